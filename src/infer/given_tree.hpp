#pragma once

#include <optional>

#include "infer/topology.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold::inference {

/// A gene tree without the genes of other species, and for each of its leaves the original one.
struct KnownGenes {
  std::optional<Network> tree;
  std::vector<Vertex> leaves;
};

/// A species' tree that genes are to be placed on. Its leaves keep the order of its Newick.
struct GivenTree {
  /// Unfolds a network. Throws `Error` for an unnamed leaf, and above `max_inferred_leaves`.
  GivenTree(const Network& given, Notes* notes);

  /// Takes a tree whose leaves are named by species.
  [[nodiscard]] KnownGenes known_genes(const Network& genes) const;

  NameTable species;
  SpeciesTree tree;
  std::shared_ptr<const Names> names;
};

}  // namespace mulfold::inference
