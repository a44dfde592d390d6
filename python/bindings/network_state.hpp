#pragma once

#include "calls.hpp"
#include "mulfold/io/record.hpp"

// A network as plain Python values, and back.

namespace mulfold::python {

using Values = std::vector<std::optional<double>>;
using Arcs = std::vector<std::pair<Vertex, Vertex>>;

[[nodiscard]] std::vector<std::string_view> vertex_names(const Network& network);
[[nodiscard]] Arcs arcs_of(const Network& network);
[[nodiscard]] Values values_of(const Network& network, const Column<double>& column);

void construct(Record* self, const std::vector<std::string>& names, const Arcs& arcs,
               const std::optional<Values>& lengths, const std::optional<Values>& supports,
               const std::optional<Values>& gammas, std::optional<double> root_length,
               const std::string& name, double weight);

/// For pickling. It keeps the numbers of the vertices, and starts with its format's version.
[[nodiscard]] nb::tuple state_of(const Record& record);
void restore(Record& self, const nb::tuple& state);

}  // namespace mulfold::python
