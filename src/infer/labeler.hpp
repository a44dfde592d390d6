#pragma once

#include "infer/sites.hpp"

namespace mulfold::inference {

/// Gives each gene a copy of its species, at random, by how well the gene tree then fits.
class Labeler {
 public:
  /// `sharing` is the weight of a second gene on one copy, from 0 to 1.
  Labeler(const SpeciesTree& tree, const Names& species, double sharing)
      : tree_(tree), sharing_(sharing), genes_(species), sites_(genes_, tree, sharing) {}

  /// The gene tree's leaves must have the first numbers.
  [[nodiscard]] Placement place(const Topology& gene, RandomStream& random);

 private:
  const SpeciesTree& tree_;
  double sharing_;
  GeneSubtrees genes_;
  Sites sites_;
};

/// The lineages beyond one on each arc of the species tree, and a cost for the genes beyond one on
/// each copy, after steps from this placement that hardly ever add to that.
[[nodiscard]] double least_misfit(const SpeciesTree& tree, const Topology& gene, Placement at,
                                  double sharing, RandomStream& random);

}  // namespace mulfold::inference
