#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace mulfold {

/// One array of integers in a .npy file.
struct NpyArray {
  std::vector<std::size_t> shape;
  std::size_t item_size = 1;
  bool is_signed = false;
  bool is_big_endian = false;
  bool is_fortran_order = false;
  std::string_view data;

  /// The item at this position in `data`. Throws `Error` for one of 2^63 or more.
  [[nodiscard]] std::int64_t item(std::size_t position) const;
};

/// Takes an array off the front of `bytes`. Throws `Error` unless a whole one is there.
[[nodiscard]] NpyArray take_npy_array(std::string_view& bytes);

/// What comes before the data. `type` is as in `<i4`, and `shape` as in `(2, 3)`.
[[nodiscard]] std::string npy_header(std::string_view type, const std::string& shape);

}  // namespace mulfold
