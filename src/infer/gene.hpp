#pragma once

#include <array>

#include "consensus/gene_trees.hpp"
#include "infer/labeler.hpp"

namespace mulfold::inference {

/// A gene tree whose root may move.
class Gene {
 public:
  /// Resolves polytomies at random, which favors no species tree. The tree must be in postorder.
  /// With `merges_alleles`, a clade of one species becomes one gene.
  Gene(const Network& tree, bool may_be_rooted, bool merges_alleles, RandomStream& random);

  [[nodiscard]] const Topology& tree() const { return tree_; }

  struct Rooting {
    bool has_moved = false;
    /// How well the given root fits, over how well a random one does.
    double given_odds = 1;
  };

  /// Draws a root by how well it fits. `trust` is the chance that a given root means something.
  Rooting draw_root(const SpeciesTree& species, const Placement& at, double trust,
                    RandomStream& random);

 private:
  [[nodiscard]] Node given_root() const;

  Topology tree_;
  /// The ends of the arc that had the root in the input, if one had.
  std::array<Node, 2> given_{no_node, no_node};
};

/// Up to `count` of the numbers below `all`, in random order.
[[nodiscard]] std::vector<std::size_t> random_sample(std::size_t all, std::size_t count,
                                                     RandomStream& random);

/// The likeliest `trust`, from the `given_odds` of all genes.
[[nodiscard]] double estimate_trust(std::span<const double> given_odds);

/// Takes a tree in postorder, and joins the children of each vertex in random pairs, with leaves of
/// one species first. Linear time, apart from sorting children.
[[nodiscard]] Topology resolved(const Network& tree, RandomStream& random);

[[nodiscard]] Network as_network(const Topology& tree, std::shared_ptr<const Names> species);

}  // namespace mulfold::inference
