#include "compare/nesting.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "mulfold/core/interrupt.hpp"
#include "mulfold/core/network_builder.hpp"

namespace mulfold {
namespace {

// All leaves start as children of the root. Clusters come largest first, and each takes its leaves
// from one earlier vertex, which becomes its parent. Vertex 0 is the root, and vertex i + 1 is
// cluster i.
class NestingSearch {
 public:
  NestingSearch(std::span<const Cluster* const> clusters, const LeafCounts& leaves)
      : clusters_(clusters),
        steps_(clusters.size()),
        first_leaf_(leaves.size() + 1, 0),
        held_(clusters.size() + 1, 0) {
    std::partial_sum(leaves.begin(), leaves.end(), first_leaf_.begin() + 1);
    holder_.resize(first_leaf_.back(), 0);
    for (NameId name = 0; name < leaves.size(); ++name) held_[0] += leaves[name] * scrambled(name);
  }

  enum class Outcome : std::uint8_t { found, none, undecided };

  Outcome run(std::uint64_t budget) {
    for (std::size_t at = 0; at < steps_.size(); ++at) {
      allow_interrupt();
      steps_[at] = {.parents = possible_parents(at)};
      if (steps_[at].parents.empty()) {
        if (!back_up(at)) return Outcome::none;
        if (budget-- == 0) return Outcome::undecided;
      }
      move_leaves(at, steps_[at].parents.back(), vertex_of(at));
    }
    return Outcome::found;
  }

  [[nodiscard]] Network tree(const std::shared_ptr<const Names>& names) const {
    NetworkBuilder builder(names);
    builder.add_vertex(no_name);
    for (const Step& step : steps_)
      builder.add_arc(step.parents.back(), builder.add_vertex(no_name));
    for (NameId name = 0; name + 1 < first_leaf_.size(); ++name) {
      for (std::uint32_t leaf = first_leaf_[name]; leaf < first_leaf_[name + 1]; ++leaf) {
        builder.add_arc(holder_[leaf], builder.add_vertex(name));
      }
    }
    return builder.build();
  }

 private:
  struct Step {
    // Those not yet ruled out. The last is in use.
    std::vector<Vertex> parents;
    // The names that the failures after this step were about.
    std::vector<bool> blamed{};
  };

  static Vertex vertex_of(std::size_t step) { return static_cast<Vertex>(step + 1); }

  std::span<Vertex> holders(NameId name) {
    return {holder_.data() + first_leaf_[name], first_leaf_[name + 1] - first_leaf_[name]};
  }

  bool can_hold(Vertex parent, const Cluster& cluster) {
    if (parent != 0 && clusters_[parent - 1]->id == cluster.id) return false;
    return std::all_of(cluster.members.begin(), cluster.members.end(), [&](Cluster::Member member) {
      const auto of_name = holders(member.name);
      return std::count(of_name.begin(), of_name.end(), parent) >= member.count;
    });
  }

  // Of several vertices that hold the same leaves, one is enough.
  std::vector<Vertex> possible_parents(std::size_t step) {
    const auto of_name = holders(clusters_[step]->members[0].name);
    std::vector<Vertex> candidates(of_name.begin(), of_name.end()), parents;
    std::sort(candidates.begin(), candidates.end());
    candidates.erase(std::unique(candidates.begin(), candidates.end()), candidates.end());
    for (const Vertex v : candidates) {
      const auto is_alike = [&](Vertex other) { return held_[other] == held_[v]; };
      if (std::none_of(parents.begin(), parents.end(), is_alike) && can_hold(v, *clusters_[step])) {
        parents.push_back(v);
      }
    }
    return parents;
  }

  void move_leaves(std::size_t step, Vertex from, Vertex to) {
    for (auto [name, count] : clusters_[step]->members) {
      held_[from] -= count * scrambled(name);
      held_[to] += count * scrambled(name);
      for (auto holder = holders(name).begin(); count > 0; ++holder) {
        if (*holder != from) continue;
        *holder = to;
        --count;
      }
    }
  }

  // Undoes steps up to the last one that has another parent to try and could mend the failure at
  // `at`. A step that moves none of the blamed names cannot.
  bool back_up(std::size_t& at) {
    std::vector<bool> blamed(first_leaf_.size());
    for (const auto member : clusters_[at]->members) blamed[member.name] = true;
    while (at-- > 0) {
      Step& step = steps_[at];
      const auto& members = clusters_[at]->members;
      move_leaves(at, vertex_of(at), step.parents.back());
      if (std::none_of(members.begin(), members.end(), [&](auto m) { return blamed[m.name]; })) {
        continue;
      }
      for (NameId name = 0; name < step.blamed.size(); ++name) {
        if (step.blamed[name]) blamed[name] = true;
      }
      step.parents.pop_back();
      if (!step.parents.empty()) {
        step.blamed = std::move(blamed);
        return true;
      }
      for (const auto member : members) blamed[member.name] = true;
    }
    return false;
  }

  std::span<const Cluster* const> clusters_;
  std::vector<Step> steps_;
  // The leaves are numbered by name, and each has a parent.
  std::vector<std::uint32_t> first_leaf_;
  std::vector<Vertex> holder_;
  // A hash of the names of each vertex's leaves.
  std::vector<std::uint64_t> held_;
};

}  // namespace

Nesting nest(std::vector<const Cluster*> clusters, const LeafCounts& leaves,
             const std::shared_ptr<const Names>& names, std::uint64_t budget) {
  std::sort(clusters.begin(), clusters.end(), [](const Cluster* a, const Cluster* b) {
    return std::tie(b->size, a->id) < std::tie(a->size, b->id);
  });
  NestingSearch search(clusters, leaves);
  const NestingSearch::Outcome outcome = search.run(budget);
  if (outcome == NestingSearch::Outcome::found) return {search.tree(names)};
  return {.is_undecided = outcome == NestingSearch::Outcome::undecided};
}

InputNesting::InputNesting(std::span<const ClassId> clusters, LeafCounts leaves,
                           ClusterTable& table)
    : wanted_(table.classes.size(), 0),
      wanted_count_(clusters.size()),
      leaves_(std::move(leaves)),
      table_(table) {
  for (const ClassId cluster : clusters) ++wanted_[cluster];
}

std::optional<Network> InputNesting::as_in(const Network& input) {
  allow_interrupt();
  if (leaf_counts(input) != leaves_) return std::nullopt;
  const Column<ClassId> clusters = table_.add(input);
  std::vector<bool> is_kept(clusters.size());
  std::size_t kept = 0;
  for (Vertex v = 0; v < clusters.size(); ++v) {
    if (wanted_[clusters[v]] == 0) continue;
    is_kept[v] = true;
    --wanted_[clusters[v]];
    ++kept;
  }
  for (Vertex v = 0; v < clusters.size(); ++v) wanted_[clusters[v]] += is_kept[v] ? 1 : 0;
  return kept == wanted_count_ ? std::optional(contracted(input, is_kept)) : std::nullopt;
}

}  // namespace mulfold
