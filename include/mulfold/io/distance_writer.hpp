#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "mulfold/distance/comparison.hpp"

namespace mulfold {

enum class DistanceFormat : std::uint8_t {
  /// With a header row and column.
  tsv,
  /// One `mulfold.distances` or `mulfold.nearest` object for each row.
  json,
  /// A NumPy matrix of int32, or of float64 if the distances are normalized. Unless the records
  /// are numbered 1, 2, ..., the numbers of the rows and of the columns follow as two more arrays.
  npy,
};

struct DistanceOutput {
  DistanceFormat format = DistanceFormat::tsv;
  /// Writes only so many neighbors of each row, in place of the matrix.
  std::optional<std::uint64_t> nearest{};
  unsigned threads = 1;

  /// Throws `Error` for no neighbors, and for neighbors as `npy`. Constant time.
  void validate() const;
};

/// Hands the rows to `write` in order, a few pieces at a time, with the number of rows in each. The
/// bytes are the same for any number of threads. Costs as `Comparison::row` or
/// `Comparison::nearest` for each row, and throws as `DistanceOutput::validate`.
void write_distances(const Comparison& comparison, const DistanceOutput& output,
                     const std::function<void(std::string_view bytes, std::size_t rows)>& write);

}  // namespace mulfold
