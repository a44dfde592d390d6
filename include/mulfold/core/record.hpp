#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "mulfold/core/error.hpp"
#include "mulfold/core/network.hpp"

namespace mulfold {

/// The most bytes in one record, after any decompression, unless the caller sets another limit.
inline constexpr std::size_t default_max_record_size = std::size_t{1} << 30U;

/// The highest limit that a caller can set.
inline constexpr std::size_t highest_max_record_size = (std::size_t{4} << 30U) - (1U << 20U);

/// A gene tree twice, with the same vertices.
struct GeneNames {
  Network by_gene, by_species;
};

/// One tree or network of a file.
struct Record {
  Network network;
  /// Empty unless the file names it.
  std::string name{};
  /// From `[&W ...]`.
  double weight = 1;
  /// Counts from 1, across all files of one reader.
  std::uint64_t number = 1;
  Place place{};
  /// From `[&R]` or `[&U]`, or because it was given a root. Empty if nothing says.
  std::optional<bool> rooted{};
  /// Set under `ReadOptions::keeps_genes`, and not stored. It is pruned and collapsed, not rooted.
  std::shared_ptr<const GeneNames> genes{};

  /// Programs write an unrooted tree with three children at its root.
  [[nodiscard]] bool looks_unrooted() const {
    return rooted ? !*rooted : network.out_degree(network.root()) == 3;
  }
};

/// A hint for work whose result depends on the root. Constant time for a tree, and else linear.
void note_if_unrooted(const Record& record, Notes* notes);

}  // namespace mulfold
