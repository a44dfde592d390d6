#pragma once

#include <string>

#include "mulfold/core/error.hpp"
#include "mulfold/generate/family.hpp"

namespace mulfold {

struct CountOptions {
  SearchOptions search{};
  /// Visits every member even where there is a formula.
  bool by_enumeration = false;
  unsigned threads = 1;
};

/// The exact number of members, in decimal. A formula takes O(m^2) big products for MUL-trees with
/// m leaves, for each label if all must occur, and O(k^4) for networks with k interior vertices.
/// Shards, and networks that are binary or in a class, are counted by enumeration.
/// Throws `Error` for sizes that mean nothing, and for a run that could not finish.
[[nodiscard]] std::string count(const Family& family, const CountOptions& options = {},
                                Notes* notes = nullptr);

}  // namespace mulfold
