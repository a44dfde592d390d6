#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "mulfold/compare/comparison.hpp"

namespace mulfold {

enum class DistanceFormat : std::uint8_t {
  /// With a header row and column.
  tsv,
  /// One `mulfold.distances` or `mulfold.nearest` object for each row.
  json,
  /// A NumPy matrix of int32, or of float64 if the distances are normalized.
  npy,
};

struct DistanceOutput {
  DistanceFormat format = DistanceFormat::tsv;
  /// Writes only so many neighbors of each row, in place of the matrix.
  std::optional<std::uint64_t> nearest{};
  unsigned threads = 1;

  /// Throws `Error` for no neighbors, and for neighbors as `npy`.
  void validate() const;
};

/// Computes the rows and hands them to `write` in order, with the number of rows in each piece.
/// Only a few pieces exist at a time, and the bytes are the same for any number of threads.
void write_distances(const Comparison& comparison, const DistanceOutput& output,
                     const std::function<void(std::string_view bytes, std::size_t rows)>& write);

/// Calls `work` with the number of each row, in any order and on several threads at once.
void for_each_row(const Comparison& comparison, unsigned threads,
                  const std::function<void(std::size_t)>& work);

/// The whole matrix, row by row.
[[nodiscard]] Column<double> full_distances(const Comparison& comparison, unsigned threads = 1);

/// The part above the diagonal, row by row, which is SciPy's condensed form.
/// Throws `Error` unless the matrix is square.
[[nodiscard]] Column<double> condensed_distances(const Comparison& comparison,
                                                 unsigned threads = 1);

}  // namespace mulfold
