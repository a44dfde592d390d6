#pragma once

#include <utility>

#include "infer/sites.hpp"

namespace mulfold::inference {

/// A placement that knows how its cost changes. A lineage pays for each arc that it passes, unless
/// it is the first there. `Costs` has that as `arc(v)`, its sum from the root as `depth(copy)`, and
/// as `node(meet, a, b)` what a node of the gene tree adds, which is less than nothing.
template <class Costs>
class Reconciliation {
 public:
  /// The gene tree's leaves must have the first numbers.
  Reconciliation(const SpeciesTree& tree, const Costs& costs, const Topology& gene, Placement at)
      : tree_(tree), costs_(costs), gene_(gene), at_(std::move(at)), used_(tree.size(), 0) {
    for (Node v = 0; v < gene.leaf_count(); ++v) enter(at_[v]);
    for (Node v = gene.leaf_count(); v < gene.size(); ++v)
      cost_ += costs.node(at_[v], at_[gene.left(v)], at_[gene.right(v)]);
  }

  [[nodiscard]] Node at(Node v) const { return at_[v]; }
  [[nodiscard]] const Placement& placement() const& { return at_; }
  [[nodiscard]] Placement placement() && { return std::move(at_); }
  [[nodiscard]] auto cost() const { return cost_; }
  /// The genes beyond the first on each copy.
  [[nodiscard]] std::int64_t shared() const { return shared_; }
  [[nodiscard]] std::uint32_t genes_on(Node copy) const { return used_[copy]; }

  void move(Node leaf, Node copy) {
    Node old = at_[leaf];
    leave(old);
    enter(at_[leaf] = copy);
    for (Node child = leaf, v = gene_.parent(leaf); v != no_node; child = v, v = gene_.parent(v)) {
      const Node other = at_[gene_.sibling(child)], meet = tree_.meet(at_[child], other);
      cost_ += costs_.node(meet, at_[child], other) - costs_.node(at_[v], old, other);
      if ((old = std::exchange(at_[v], meet)) == meet) break;
    }
  }

 private:
  void enter(Node copy) {
    shared_ += used_[copy] > 0 ? 1 : 0;
    cost_ += costs_.depth(copy);
    for (Node v = copy; v != tree_.root() && used_[v]++ == 0; v = tree_.parent(v))
      cost_ -= costs_.arc(v);
  }

  void leave(Node copy) {
    for (Node v = copy; v != tree_.root() && --used_[v] == 0; v = tree_.parent(v))
      cost_ += costs_.arc(v);
    cost_ -= costs_.depth(copy);
    shared_ -= used_[copy] > 0 ? 1 : 0;
  }

  const SpeciesTree& tree_;
  const Costs& costs_;
  const Topology& gene_;
  Placement at_;
  // For a copy, its genes; for another node, its children that have any.
  std::vector<std::uint32_t> used_;
  decltype(costs_.arc(0)) cost_ = 0;
  std::int64_t shared_ = 0;
};

}  // namespace mulfold::inference
