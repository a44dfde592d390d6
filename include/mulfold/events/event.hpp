#pragma once

#include <string>
#include <vector>

#include "mulfold/core/network.hpp"

namespace mulfold {

/// The lineage that gave a hybrid one of its genomes.
struct Parent {
  /// Its nearest species, sorted. Other hybrids count only where gamma is above a half, or if no
  /// other species is there.
  std::vector<std::string> relatives;
  /// It left only hybrids, or it split off before another of the parents did. Either way no
  /// sampled species descends from it alone.
  bool is_unsampled = false;
  double gamma = no_value;
};

/// A hybrid. Hybrids in a row, with nothing else between them, are one.
struct Event {
  /// The species below it, sorted.
  std::vector<std::string> taxa;
  /// Whether all its genomes come from one lineage.
  bool is_auto = false;
  /// The paths to it from the root, in decimal.
  std::string copies{};
  /// In the order of their relatives.
  std::vector<Parent> parents{};
  /// For the hybrid, and for the hybrid with these relatives.
  double support = no_value, relatives_support = no_value;

  /// Linear time.
  [[nodiscard]] bool has_relatives_of(const Event& other) const;
};

}  // namespace mulfold
