#include "network_state.hpp"

#include "mulfold/core/network_builder.hpp"

namespace mulfold::python {
namespace {

constexpr int state_version = 1;

template <class T>
nb::object list_of(const Column<T>& column) {
  return nb::cast(std::vector<T>(column.begin(), column.end()));
}

template <class T>
T part_of(const nb::tuple& state, std::size_t at) {
  T part{};
  if (at < state.size() && nb::try_cast(state[at], part)) return part;
  throw Error("this is not a pickled network");
}

template <class T>
Column<T> column_in(const nb::tuple& state, std::size_t at) {
  const auto values = part_of<std::vector<T>>(state, at);
  return {values.begin(), values.end()};
}

double value_at(const std::optional<Values>& values, std::size_t arc, std::size_t arc_count) {
  if (!values) return no_value;
  if (values->size() == arc_count) return (*values)[arc].value_or(no_value);
  throw Error("expected " + counted(arc_count, "value") + ", one for each arc, but found " +
              std::to_string(values->size()));
}

}  // namespace

std::vector<std::string_view> vertex_names(const Network& network) {
  std::vector<std::string_view> names(network.vertex_count());
  for (Vertex v = 0; v < names.size(); ++v) names[v] = network.name(v);
  return names;
}

Arcs arcs_of(const Network& network) {
  Arcs arcs;
  arcs.reserve(network.arc_count());
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    for (const Vertex child : network.children(v)) arcs.emplace_back(v, child);
  }
  return arcs;
}

Values values_of(const Network& network, const Column<double>& column) {
  Values values(network.arc_count());
  for (Arc arc = 0; arc < column.size(); ++arc) {
    if (has_value(column[arc])) values[arc] = column[arc];
  }
  return values;
}

void construct(Record* self, const std::vector<std::string>& names, const Arcs& arcs,
               const std::optional<Values>& lengths, const std::optional<Values>& supports,
               const std::optional<Values>& gammas, std::optional<double> root_length,
               const std::string& name, double weight) {
  if (!(weight >= 0) || std::isinf(weight))
    throw Error("a weight must be a finite number, 0 or more");
  require_storable_name(name);
  NetworkBuilder builder;
  for (const std::string& each : names) builder.add_vertex(each);
  for (std::size_t i = 0; i < arcs.size(); ++i) {
    const ArcValues values{value_at(lengths, i, arcs.size()), value_at(supports, i, arcs.size()),
                           value_at(gammas, i, arcs.size())};
    if (values.gamma < 0 || values.gamma > 1) throw Error("a gamma is not a number from 0 to 1");
    builder.add_arc(arcs[i].first, arcs[i].second, values);
  }
  builder.set_root_values({.length = root_length.value_or(no_value)});
  new (self) Record{builder.build(), name, weight};
}

nb::tuple state_of(const Record& record) {
  const NetworkColumns& columns = record.network.columns();
  std::map<Vertex, std::string_view> tags;
  for (const HybridTag tag : columns.tags) tags[tag.vertex] = (*columns.names)[tag.tag];
  const auto [length, support, gamma] = columns.root_values;
  return nb::make_tuple(state_version, vertex_names(record.network), list_of(columns.first_arc),
                        list_of(columns.head), list_of(columns.length), list_of(columns.support),
                        list_of(columns.gamma), length, support, gamma, tags, record.name,
                        record.weight);
}

void restore(Record& self, const nb::tuple& state) {
  if (part_of<int>(state, 0) != state_version)
    throw Error("this network was pickled by a later version of mulfold");
  NetworkColumns columns;
  NameTable names;
  for (const auto& name : part_of<std::vector<std::string>>(state, 1))
    columns.name.push_back(names.intern(name));
  columns.first_arc = column_in<Arc>(state, 2);
  columns.head = column_in<Vertex>(state, 3);
  columns.length = column_in<double>(state, 4);
  columns.support = column_in<double>(state, 5);
  columns.gamma = column_in<double>(state, 6);
  columns.root_values = {part_of<double>(state, 7), part_of<double>(state, 8),
                         part_of<double>(state, 9)};
  for (const auto& [v, tag] : part_of<std::map<Vertex, std::string>>(state, 10))
    columns.tags.push_back({v, names.intern(tag)});
  columns.names = names.release();
  new (&self) Record{Network(std::move(columns)), part_of<std::string>(state, 11),
                     part_of<double>(state, 12)};
}

}  // namespace mulfold::python
