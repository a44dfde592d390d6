#pragma once

#include <memory>

#include "mulfold/core/error.hpp"
#include "mulfold/generate/family.hpp"
#include "mulfold/generate/sample.hpp"

namespace mulfold {

class Recurrence;

/// Draws from a family that `count` has a recurrence for, and gives each member the same chance.
/// Copies share their tables, and threads may share a sampler.
class UniformSampler {
 public:
  /// Networks without `interior` are binary. Builds the tables, at the cost of the polynomial time
  /// and memory that docs/generating.md lists. Throws `Error` for bad sizes, a shard, a family
  /// without a recurrence or without members, and tables that could not be finished.
  explicit UniformSampler(Family family, const SearchOptions& options = {}, Notes* notes = nullptr);

  /// Leaves are named as by `Enumeration`. For n vertices it expects O(n) operations on big numbers
  /// for a binary network, and at most O(n^3 log n) for the other families.
  [[nodiscard]] Network sample(Seed seed) const;

 private:
  std::shared_ptr<const Recurrence> recurrence_;
};

}  // namespace mulfold
