#pragma once

#include <cstddef>
#include <new>
#include <utility>
#include <vector>

#include "mulfold/system/memory.hpp"

namespace mulfold {
namespace detail {

template <class T>
struct ColumnAllocator {
  using value_type = T;

  ColumnAllocator() = default;
  template <class U>
  explicit ColumnAllocator(const ColumnAllocator<U>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocate_column(count * sizeof(T))); }
  void deallocate(T* memory, std::size_t count) noexcept { free_column(memory, count * sizeof(T)); }

  template <class U>
  void construct(U* element) {
    ::new (static_cast<void*>(element)) U;
  }

  bool operator==(const ColumnAllocator&) const = default;
};

}  // namespace detail

/// A vector for large arrays of plain values. It asks for huge pages, and `Column(n)` and
/// `resize(n)` leave numbers uninitialized, so memory that is never written costs nothing.
/// Write `Column(n, 0)` for zeros.
template <class T>
using Column = std::vector<T, detail::ColumnAllocator<T>>;

}  // namespace mulfold
