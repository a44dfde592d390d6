#include <algorithm>

#include "generate/genes.hpp"
#include "mulfold/core/subtree_table.hpp"

namespace mulfold::simulated {
namespace {

// The leaves with each name, in the order of the Newick text.
std::vector<std::vector<Vertex>> leaves_by_species(const Network& species) {
  std::vector<std::vector<Vertex>> groups;
  std::vector<std::size_t> group_of(species.names().size(), SIZE_MAX);
  for (std::vector<Vertex> stack{species.root()}; !stack.empty();) {
    const Vertex v = stack.back();
    stack.pop_back();
    stack.insert(stack.end(), species.children(v).rbegin(), species.children(v).rend());
    if (!species.is_leaf(v)) continue;
    std::size_t& group = group_of[species.name_id(v)];
    if (group == SIZE_MAX) {
      group = groups.size();
      groups.emplace_back();
    }
    groups[group].push_back(v);
  }
  return groups;
}

// What becomes of one copy. The copy with the lowest rank is the one that is never lost.
struct Fate {
  std::uint64_t rank;
  bool is_kept;
};

// For each vertex, the fate of its subgenome: that of the nearest vertex at or above it whose
// subtree has more copies than its parent's. Two leaves with one name never have the same such
// vertex.
std::vector<Fate> subgenome_fates(const Network& species, double retention, RandomStream& random) {
  SubtreeTable table;
  const Column<SubtreeId> subtree = table.add(species, {.suppress_unary = true});
  std::vector<Vertex> copies(table.size());
  for (Vertex v = 0; v < species.vertex_count(); ++v)
    copies[subtree[v]] += species.out_degree(v) == 1 ? 0 : 1;
  std::vector<Fate> fates(species.vertex_count());
  for (Vertex v = species.vertex_count(); v-- > 0;) {
    for (const Vertex child : species.children(v)) {
      const bool is_copied = copies[subtree[child]] > copies[subtree[v]];
      fates[child] = is_copied ? Fate{random.bits(), random.happens(retention)} : fates[v];
    }
  }
  return fates;
}

}  // namespace

std::vector<bool> absent_leaves(const Network& species, const GeneTreeModel& model,
                                RandomStream& random) {
  std::vector<bool> is_absent(species.vertex_count());
  if (model.retention == 1 && model.missing == 0) return is_absent;
  std::vector<Fate> fates = subgenome_fates(species, model.retention, random);
  const bool favours_first = random.happens(model.bias);
  for (const std::vector<Vertex>& copies : leaves_by_species(species)) {
    if (random.happens(0.5)) {
      for (const Vertex v : copies) fates[v] = {random.bits(), random.happens(model.retention)};
    }
    const Vertex safe = favours_first
                            ? copies[0]
                            : std::ranges::min(copies, {}, [&](Vertex v) { return fates[v].rank; });
    const bool is_missing = random.happens(model.missing);
    for (const Vertex v : copies) is_absent[v] = is_missing || (v != safe && !fates[v].is_kept);
  }
  return is_absent;
}

}  // namespace mulfold::simulated
