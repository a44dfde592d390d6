#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <string_view>
#include <utility>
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

/// What comes before the data. `type` is as in `<i4`.
[[nodiscard]] std::string npy_header(std::string_view type, const std::vector<std::size_t>& shape);

/// Appends the values as little-endian `Item`s.
template <class Item>
void append_npy_items(const auto& values, std::string& out) {
  static_assert(std::endian::native == std::endian::little);
  out.resize(out.size() + values.size() * sizeof(Item));
  char* next = out.data() + out.size() - values.size() * sizeof(Item);
  for (const auto value : values) {
    const auto item = static_cast<Item>(value);
    std::memcpy(std::exchange(next, next + sizeof(Item)), &item, sizeof(Item));
  }
}

/// An array for each list of records' numbers; or nothing if all go 1, 2, ...
[[nodiscard]] std::string npy_record_numbers(
    std::initializer_list<std::span<const std::uint64_t>> lists);

}  // namespace mulfold
