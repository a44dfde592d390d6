#pragma once

#include "calls.hpp"
#include "mulfold/classes/network_class.hpp"
#include "mulfold/io/writer.hpp"
#include "mulfold/labeling/label.hpp"

// Arguments that several functions take, and what they mean to the library. All need the GIL.

namespace mulfold::python {

using Path = std::filesystem::path;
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

[[nodiscard]] Writer writer_of(std::string_view format, const OptionalText& program, bool lengths);

}  // namespace mulfold::python
