#pragma once

#include <nanobind/ndarray.h>

#include "calls.hpp"
#include "mulfold/core/column.hpp"

namespace mulfold::python {

template <class T>
using Array = nb::ndarray<nb::numpy, T>;

/// Hands a column to NumPy without copying it.
template <class T>
Array<T> array_of(Column<T> values, const std::vector<std::size_t>& shape) {
  auto* const kept = new Column<T>(std::move(values));
  const nb::capsule owner(kept,
                          [](void* column) noexcept { delete static_cast<Column<T>*>(column); });
  kept->reserve(1);  // NumPy wants an address even for no entries.
  return Array<T>(kept->data(), shape.size(), shape.data(), owner);
}

template <class T>
Array<T> array_of(Column<T> values) {
  const std::size_t size = values.size();
  return array_of(std::move(values), {size});
}

}  // namespace mulfold::python
