#pragma once

#include <utility>

#include "infer/families.hpp"

namespace mulfold::inference {

/// Duplicates within one copy count too, since they have a cost of their own.
[[nodiscard]] inline bool is_speciation(Node meet, Node a, Node b, const SpeciesTree& tree) {
  return tree.is_leaf(meet) || (meet != a && meet != b);
}

/// What families with copies say about the costs.
struct CostEvidence {
  explicit CostEvidence(const SpeciesTree& tree);

  void add(const Family& family, const SpeciesTree& tree, RandomStream& random);
  void add(const CostEvidence& more);

  /// What two genes' swapping their copies would change: the lineages on some arcs, and at the
  /// root's number the nodes that are no speciation.
  using Swap = std::vector<std::pair<Node, int>>;

  std::vector<Swap> swaps;
  /// By species, how often a copy is absent and present beside another. Odds for each copy would
  /// drift apart where genes can hardly tell the copies, and then pass for evidence.
  std::vector<double> absent, present;
  /// Of the species with one copy: their genes, and the duplicates that arose within one.
  double genes = 0, duplicates = 0;
};

/// The costs of a `Reconciliation` as negative logarithms of odds, fitted to the genes.
class FittedCosts {
 public:
  /// About the weights that the search uses. `ids` are the subtrees of the tree's nodes.
  FittedCosts(const SpeciesTree& tree, std::span<const SubtreeId> ids);

  /// Takes the costs by which the families as they are beat their swaps with the greatest
  /// likelihood. So species with one copy show how far a gene's place can be trusted.
  void fit(const CostEvidence& evidence);

  [[nodiscard]] double arc(Node v) const { return arc_[v]; }
  [[nodiscard]] double depth(Node v) const { return depth_[v]; }
  [[nodiscard]] double node(Node meet, Node a, Node b) const {
    return (is_speciation(meet, a, b, tree_) ? 0 : arc_.back()) - depth_[meet];
  }
  /// The odds of a second gene on one copy.
  [[nodiscard]] double duplication() const { return duplication_; }
  /// The same, where that leaves another copy without one.
  [[nodiscard]] double sharing() const;
  /// The first node that a symmetry of the tree exchanges with v. No gene can tell the two apart.
  [[nodiscard]] Node orbit(Node v) const { return orbit_[v]; }

 private:
  void sum_depths();

  const SpeciesTree& tree_;
  /// A copy's is the gain for having any gene, and the root's the cost of a node that is no
  /// speciation.
  std::vector<double> arc_, depth_;
  /// The copies of one arc of the folding have one length, and so one cost.
  std::vector<Node> first_copy_, orbit_;
  double duplication_ = 0.05;
};

}  // namespace mulfold::inference
