#pragma once

#include <cstdint>
#include <optional>

#include "mulfold/classes/network_class.hpp"
#include "mulfold/core/network.hpp"

// docs/sampling.md describes each distribution. Leaves are named t1, t2, ...

namespace mulfold {

/// Fixes a sample on every platform. Samples with different indices are independent.
struct Seed {
  std::uint64_t value = 1;
  std::uint64_t index = 0;
};

/// The most leaves, and the most reticulations, in a sample.
inline constexpr std::uint64_t max_sample_size = 100'000'000;

/// Rates are relative to that of speciation. With the defaults, about 30% of leaves are copies.
struct MulTreeModel {
  std::uint64_t leaves = 0;
  double allopolyploidy = 0.2;
  double autopolyploidy = 0.02;
  /// Whether arcs get their durations. The topology is the same either way.
  bool lengths = true;
};

/// A binary MUL-tree with exactly `leaves` leaves, in expected linear time.
/// Throws `Error` for a size or a rate out of range.
[[nodiscard]] Network sample_multree(const MulTreeModel& model, Seed seed);

/// With the defaults, a gene tree is the species' tree.
struct GeneTreeModel {
  /// Probabilities for each arc.
  double loss = 0;
  double duplication = 0;
  double rearrangement = 0;
  /// Events for each gene and unit of length.
  double loss_rate = 0;
  double duplication_rate = 0;
  /// The length in which two lineages coalesce at rate 1. With 0 there is no lineage sorting.
  double coalescent_unit = 0;
  /// The chance that a spare copy of a polyploid is kept; one copy always is.
  double retention = 1;
  /// The chance that this safe copy is the first in the input, and not any.
  double bias = 0;
  /// The chance that a species is not sampled.
  double missing = 0;
  /// An inner arc of length t is resolved at random with probability exp(-t / error_length).
  double error_length = 0;
  /// The chance that the root moves to a random arc.
  double misroot = 0;

  bool operator==(const GeneTreeModel&) const = default;
};

/// A gene tree without lengths, its leaves named by their species; a network is unfolded first.
/// Each attempt takes O(n log n) for the n genes that arise. Throws `Error` as `unfold` does, for a
/// number out of range, if the model needs a length that an arc lacks, above `max_sample_size`
/// genes, and if two leaves hardly ever remain.
[[nodiscard]] Network sample_gene_tree(const Network& species, const GeneTreeModel& model,
                                       Seed seed);

struct NetworkModel {
  std::uint64_t leaves = 0;
  std::uint64_t reticulations = 0;
  /// `tree_child` or `orchard`, if set.
  std::optional<NetworkClass> within{};
};

/// A binary phylogenetic network, in expected O(n log n). Every one of the size and class can
/// occur, though not with equal chances. Throws `Error` for a size out of range, or another class.
[[nodiscard]] Network sample_network(const NetworkModel& model, Seed seed);

}  // namespace mulfold
