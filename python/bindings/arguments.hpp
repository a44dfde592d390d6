#pragma once

#include <nanobind/ndarray.h>

#include "calls.hpp"
#include "mulfold/classes/network_class.hpp"
#include "mulfold/core/column.hpp"
#include "mulfold/folding/label.hpp"
#include "mulfold/io/writer.hpp"
#include "path.hpp"

// Arguments that several functions take, and what they mean to the library. All need the GIL.

namespace mulfold::python {

using OptionalText = std::optional<std::string>;
using OptionalSize = std::optional<std::uint64_t>;

/// One string with commas, as on the command line, or a list.
using Words = std::variant<std::string, std::vector<std::string>>;
[[nodiscard]] std::string with_commas(const Words& words);
[[nodiscard]] std::vector<std::string> names_in(const Words& words);
[[nodiscard]] std::vector<NetworkClass> classes_of(const std::optional<Words>& names);

using BlockTuple = nb::typed<nb::tuple, int, nb::ellipsis>;
[[nodiscard]] BlockTuple tuple_of(Block block);

/// An ordering's name, or a key function on blocks.
using Order = std::variant<std::string, std::function<nb::object(BlockTuple)>>;
[[nodiscard]] Ordering ordering_of(const Order& order);
[[nodiscard]] std::optional<Ordering> ordering_of(const std::optional<Order>& order);

/// The names in order, or a file of them.
using TaxaList = std::optional<std::variant<Path, std::vector<std::string>>>;
[[nodiscard]] std::shared_ptr<const Taxa> taxa_of(const TaxaList& taxa);

[[nodiscard]] Writer writer_of(std::string_view format, const OptionalText& program, bool lengths,
                               unsigned threads = 1);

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
