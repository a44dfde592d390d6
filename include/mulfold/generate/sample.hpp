#pragma once

#include <cstdint>
#include <optional>

#include "mulfold/classes/network_class.hpp"
#include "mulfold/core/network.hpp"

// docs/generating.md describes each distribution. Leaves are named t1, t2, ...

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

/// Probabilities for each arc.
struct GeneTreeModel {
  double loss = 0;
  double duplication = 0;
  double rearrangement = 0;
};

/// A gene tree without lengths, its leaves named by their species. A network stands for its
/// unfolding. Each attempt is linear in the genes that arise. Throws `Error` for a probability
/// out of range, above `max_sample_size` genes, and if next to no gene tree keeps two leaves.
[[nodiscard]] Network sample_gene_tree(const Network& species, const GeneTreeModel& model,
                                       Seed seed);

struct NetworkModel {
  std::uint64_t leaves = 0;
  std::uint64_t reticulations = 0;
  /// `tree_child` or `orchard`, if set.
  std::optional<NetworkClass> within{};
};

/// A binary phylogenetic network, in expected time O(n log n). Every one of the size and class
/// can occur, though not with equal chances. Throws `Error` if there is none.
[[nodiscard]] Network sample_network(const NetworkModel& model, Seed seed);

}  // namespace mulfold
