#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "mulfold/codes/code.hpp"
#include "mulfold/codes/encode.hpp"

namespace mulfold {

/// Many vectors as one array of records, rows and columns. Short rows, and records with few rows,
/// are padded with 0. The padding takes no memory until the entries are asked for. Each call is
/// linear in the labels that it takes or the entries that it writes.
class VectorArray {
 public:
  explicit VectorArray(std::uint64_t max_size = default_max_code_size) : max_size_(max_size) {}

  /// Throws `Error` if the code is no vector, has gaps or counts, or has a label of 2^31 or more.
  static void require_fits(const Code& vector);

  /// Takes the blocks, not the names. Throws `Error`, and adds nothing, if the code does not fit
  /// or takes the array past `max_size` entries.
  void add(const Code& vector);

  /// There is always at least one row and one column.
  [[nodiscard]] std::array<std::size_t, 3> shape() const { return {records_, rows_, columns_}; }
  [[nodiscard]] std::size_t size() const { return records_ * rows_ * columns_; }

  /// Writes one record, row by row. Records are asked for by number, from 0.
  /// Throws `Error` unless there is such a record, and `entries` has its size.
  void fill_record(std::size_t record, std::span<std::int32_t> entries) const;

  /// All entries, with the last index running fastest.
  [[nodiscard]] Column<std::int32_t> entries() const;

 private:
  std::uint64_t max_size_;
  std::size_t records_ = 0, rows_ = 1, columns_ = 1;
  /// A 0 ends each row.
  Column<std::int32_t> labels_;
  Column<std::size_t> starts_{0};
};

/// The vector in one record of such an array, without its rows of zeros. Linear time, apart from
/// sorting each row. Throws `Error` for a negative entry, a label after a 0, or an incomplete row.
[[nodiscard]] Code vector_from_rows(std::span<const std::int64_t> entries, std::size_t columns,
                                    const std::optional<Ordering>& order = {});

}  // namespace mulfold
