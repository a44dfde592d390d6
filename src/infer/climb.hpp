#pragma once

#include "infer/triplets.hpp"

namespace mulfold::inference {

/// Rearranges the tree to agree with more triplets. A move that adds a hybrid to the folding must
/// gain more than chance would, and one that removes a hybrid may lose that much. `table` is from
/// `species_table`. `precision` multiplies the counts, for the purpose of judging chance.
void climb(Topology& tree, Triplets& triplets, SubtreeTable table, double precision);

/// A second place for a subtree. Lineage sorting makes the two minor resolutions of a triplet
/// equally common, and genes from elsewhere make one of them the more common.
struct Pull {
  /// The node above which the place is.
  Node place = no_node;
  /// The share of the genes that belong there.
  double share = 0;
  /// The difference between the minor resolutions, in standard errors, and their ratio.
  double z = 0, ratio = 1;
  /// The highest such ratio on the way there. Another hybrid nearby can blur the first.
  double clearest_ratio = 1;
  /// The two places are beside copies of one species, and mixing up those gives a pull too.
  bool is_between_copies = false;
  /// How many nodes lie between the two places, and a half if both are beside other species.
  double distance = 0;
};

[[nodiscard]] Pull pull_on(Topology tree, Node v, const Triplets& triplets);

/// One for each reticulation of the folding, and a constant for the species.
[[nodiscard]] std::size_t distinct_subtrees(const Topology& tree, SubtreeTable& table);

}  // namespace mulfold::inference
