#pragma once

#include <string>

#include "mulfold/core/error.hpp"
#include "mulfold/generate/family.hpp"

namespace mulfold {

struct CountOptions {
  SearchOptions search{};
  /// Visits every member even where there is a recurrence.
  bool by_enumeration = false;
  unsigned threads = 1;
};

/// The exact number of members, in decimal. A recurrence takes the polynomial time that
/// docs/generating.md lists. Shards, and classes without one, cost as an `Enumeration` does. The
/// warning of a long run is in `notes` before the first call of `progress`. Throws `Error` for bad
/// sizes or shards, and for a run that could not finish.
[[nodiscard]] std::string count(const Family& family, const CountOptions& options = {},
                                Notes* notes = nullptr);

}  // namespace mulfold
