#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <type_traits>

#include "mulfold/system/memory.hpp"

namespace mulfold {

/// An array of plain values for the length of one call. A short one lies on the stack, so a small
/// record allocates nothing for it. A long one is allocated as a `Column` is.
template <class T>
class Scratch {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  /// The values are not set.
  explicit Scratch(std::size_t size)
      : size_(size),
        data_(static_cast<T*>(is_short() ? room_.data() : detail::allocate_column(bytes()))) {}
  Scratch(std::size_t size, const T& value) : Scratch(size) { std::fill_n(data_, size, value); }

  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    if (!is_short()) detail::free_column(data_, bytes());
  }

  T& operator[](std::size_t at) { return data_[at]; }
  const T& operator[](std::size_t at) const { return data_[at]; }
  [[nodiscard]] T* data() const { return data_; }
  [[nodiscard]] T* begin() const { return data_; }
  [[nodiscard]] T* end() const { return data_ + size_; }
  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  // AddressSanitizer finds overruns only in memory of the exact size.
#ifdef MULFOLD_SANITIZE
  static constexpr std::size_t room_size = 0;
#else
  static constexpr std::size_t room_size = 1024;
#endif

  [[nodiscard]] std::size_t bytes() const { return size_ * sizeof(T); }
  [[nodiscard]] bool is_short() const { return bytes() <= room_size; }

  alignas(T) std::array<std::byte, room_size> room_;
  std::size_t size_;
  T* data_;
};

}  // namespace mulfold
