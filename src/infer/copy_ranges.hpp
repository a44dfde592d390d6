#pragma once

#include <cstdint>
#include <vector>

#include "consensus/gene_trees.hpp"

namespace mulfold::inference {

/// A spare copy in a smaller share of the families shows only by its place.
inline constexpr double least_retention = 0.15;

/// The copies that a species may have.
struct CopyRange {
  std::uint32_t least = 1, likely = 1, most = 1;
  /// The share of its spare copies that a gene tree has.
  double retention = 1;
};

/// A polyploid's genes in a tree, as a multiple of what one copy gives.
struct Dosage {
  NameId species;
  double mean, error;
  /// From the variance, and rough. It is 1 where duplications hide it.
  double retention;
  /// Whether its extra genes show it, and not only their places.
  bool is_counted;
};

/// Sets the ranges of these species. Those with the lowest dosage show the rate of loss, if they
/// have the `copies` given, and at least two.
void estimate_ranges(const std::vector<Dosage>& dosages, const LeafCounts& copies,
                     std::vector<CopyRange>& ranges);

}  // namespace mulfold::inference
