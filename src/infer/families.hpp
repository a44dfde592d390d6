#pragma once

#include "infer/sites.hpp"

namespace mulfold::inference {

/// A part of a gene tree without clear duplications.
struct Family {
  Topology tree;
  Placement at;
  /// For each leaf, the gene tree's.
  std::vector<Node> genes;
};

/// Cuts off the smaller side of each duplication. The gene tree's leaves have the first numbers.
[[nodiscard]] std::vector<Family> families_of(const Topology& gene, const Placement& at,
                                              const SpeciesTree& tree);

}  // namespace mulfold::inference
