#pragma once

#include <vector>

#include "generate/random.hpp"

// The stages of `sample_gene_tree`. One that is switched off draws no random number.

namespace mulfold::simulated {

struct Gene {
  Vertex parent;
  /// A vertex of the species' tree, or `no_vertex` within an arc.
  Vertex species;
  /// Of the arc from the parent.
  double length = 0;
};

/// A tree in which parents come before their children.
using Genes = std::vector<Gene>;

/// For each vertex: whether it is a leaf that has no gene, as a lost copy or a missing species.
[[nodiscard]] std::vector<bool> absent_leaves(const Network& species, const GeneTreeModel& model,
                                              RandomStream& random);

/// The coalescent within a tree, with one lineage from each leaf.
[[nodiscard]] Genes sort_lineages(const Genes& loci, double unit, RandomStream& random);

/// Contracts each inner arc with probability exp(-length / scale), and resolves at random.
[[nodiscard]] Genes blur_short_arcs(const Genes& genes, double scale, RandomStream& random);

}  // namespace mulfold::simulated
