#include "consensus/whole_input.hpp"

#include <algorithm>
#include <set>

#include "core/groups.hpp"
#include "core/maximum_matching.hpp"
#include "mulfold/core/interrupt.hpp"

namespace mulfold {
namespace {

// Tells which trees arise from one by removing leaves. Names may repeat, so each vertex of such a
// part has a list of homes: the lowest vertices of the whole whose subtree can be pruned to its
// own.
class PartFinder {
 public:
  explicit PartFinder(const Network& whole)
      : whole_(whole),
        named_(whole.columns().name, whole.names().size()),
        parent_(parents_in(whole)),
        first_below_(whole.vertex_count()) {
    for (Vertex v = 0; v < whole.vertex_count(); ++v)
      first_below_[v] = whole.is_leaf(v) ? v : first_below_[whole.children(v)[0]];
  }

  [[nodiscard]] bool has_part(const Network& part) const {
    std::vector<std::vector<Vertex>> homes(part.vertex_count());
    for (Vertex v = 0; v < part.vertex_count(); ++v) {
      if (part.is_leaf(v)) continue;
      allow_interrupt();
      std::vector<Homes> of_children;
      for (const Vertex child : part.children(v))
        of_children.push_back(part.is_leaf(child) ? named_[part.name_id(child)] : homes[child]);
      homes[v] = common_homes(of_children);
      if (homes[v].empty()) return false;
      for (const Vertex child : part.children(v)) homes[child] = std::vector<Vertex>();
    }
    return true;
  }

 private:
  // Ascending.
  using Homes = std::span<const Vertex>;

  [[nodiscard]] std::vector<Vertex> common_homes(std::span<const Homes> guests) const {
    std::vector<Vertex> found;
    for (std::set<Vertex> waiting(guests[0].begin(), guests[0].end()); !waiting.empty();) {
      const Vertex v = waiting.extract(waiting.begin()).value();
      if (!found.empty() && found.back() >= first_below_[v]) continue;
      if (keeps_apart(v, guests)) {
        found.push_back(v);
      } else if (v != whole_.root()) {
        waiting.insert(parent_[v]);
      }
    }
    return found;
  }

  // Whether each guest has a home at or below a different child of v.
  [[nodiscard]] bool keeps_apart(Vertex v, std::span<const Homes> guests) const {
    const auto children = whole_.children(v);
    if (children.size() < guests.size()) return false;
    std::vector<std::vector<std::uint32_t>> choices;
    for (const Homes homes : guests) {
      std::vector<std::uint32_t>& hosts = choices.emplace_back();
      auto home = std::ranges::lower_bound(homes, first_below_[v]);
      while (home != homes.end() && *home < v && hosts.size() < guests.size()) {
        const auto child = std::ranges::lower_bound(children, *home);
        hosts.push_back(static_cast<std::uint32_t>(child - children.begin()));
        home = std::ranges::upper_bound(homes, *child);
      }
      if (hosts.empty()) return false;
    }
    const std::vector<std::span<const std::uint32_t>> sets(choices.begin(), choices.end());
    return MaximumMatching(sets, children.size()).unmatched().empty();
  }

  const Network& whole_;
  Groups named_;
  std::vector<Vertex> parent_, first_below_;
};

}  // namespace

std::optional<Network> whole_input(const GeneTrees& genes, const LeafCounts& copies) {
  const auto size = [](const GeneTree& gene) { return gene.tree.leaf_count(); };
  const GeneTree& whole = *std::ranges::max_element(genes.trees, {}, size);
  const auto is_as_large = [&](const GeneTree& gene) { return size(gene) == size(whole); };
  if (std::ranges::count_if(genes.trees, is_as_large) > 1 || leaf_counts(whole.tree) != copies)
    return std::nullopt;
  const PartFinder finder(whole.tree);
  for (const GeneTree& gene : genes.trees) {
    if (&gene != &whole && !finder.has_part(gene.tree)) return std::nullopt;
  }
  return whole.tree;
}

}  // namespace mulfold
