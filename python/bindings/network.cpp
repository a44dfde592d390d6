#include "arguments.hpp"
#include "mulfold/core/network_builder.hpp"
#include "mulfold/draw/draw.hpp"
#include "mulfold/folding/canonical.hpp"
#include "mulfold/io/canon.hpp"
#include "mulfold/io/newick.hpp"

namespace mulfold::python {
namespace {

using Values = std::vector<std::optional<double>>;
using Arcs = std::vector<std::pair<Vertex, Vertex>>;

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
               const std::string& name, double weight, std::optional<bool> rooted) {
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
  new (self) Record{.network = builder.build(), .name = name, .weight = weight, .rooted = rooted};
}

// For pickling. It keeps the numbers of the vertices, and starts with its format's version.
nb::tuple state_of(const Record& record) {
  const NetworkColumns& columns = record.network.columns();
  std::map<Vertex, std::string_view> tags;
  for (const HybridTag tag : columns.tags) tags[tag.vertex] = (*columns.names)[tag.tag];
  const auto [length, support, gamma] = columns.root_values;
  return nb::make_tuple(state_version, vertex_names(record.network), list_of(columns.first_arc),
                        list_of(columns.head), list_of(columns.length), list_of(columns.support),
                        list_of(columns.gamma), length, support, gamma, tags, record.name,
                        record.weight, record.rooted);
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
  // Pickles of 0.1.0 end before it.
  const auto rooted = state.size() > 13 ? part_of<std::optional<bool>>(state, 13) : std::nullopt;
  new (&self) Record{.network = Network(std::move(columns)),
                     .name = part_of<std::string>(state, 11),
                     .weight = part_of<double>(state, 12),
                     .rooted = rooted};
}

std::string newick_of(const Record& record, bool lengths, const OptionalText& program) {
  const Writer writer = writer_of("newick", program, lengths);
  return unlocked([&](Notes* notes) {
    std::string text;
    writer.write({record.network}, text, notes);
    text.pop_back();
    return text;
  });
}

std::vector<Vertex> children_of(const Record& record, Vertex v) {
  if (v > record.network.root())
    throw Error("there is no vertex " + std::to_string(v) + "; the last is " +
                std::to_string(record.network.root()));
  return {record.network.children(v).begin(), record.network.children(v).end()};
}

std::vector<std::string_view> leaf_names_of(const Record& record) {
  std::vector<std::string_view> names;
  for (Vertex v = 0; v < record.network.vertex_count(); ++v) {
    if (record.network.is_leaf(v)) names.push_back(record.network.name(v));
  }
  return names;
}

std::string describe(const Record& record) {
  constexpr Arc most_arcs_shown = 40;
  const Network& network = record.network;
  if (network.arc_count() <= most_arcs_shown)
    return "<Network " + printable(to_newick(network, {.lengths = false})) + '>';
  return "<Network with " + counted(network.leaf_count(), "leaf", "leaves") + " and " +
         counted(network.reticulation_count(), "reticulation") + '>';
}

OptionalText notebook_picture(const Record& record) {
  try {
    return unlocked([&](Notes*) { return draw(record.network); });
  } catch (const Error&) {
    return std::nullopt;  // Too large to read, so the notebook shows `repr`.
  }
}

template <auto member>
auto of_network(const Record& record) {
  return (record.network.*member)();
}

template <auto column>
Values arc_values(const Record& record) {
  return values_of(record.network, record.network.columns().*column);
}

Values support_values(const Record& record) {
  Column<double> values(record.network.arc_count());
  for (Arc arc = 0; arc < values.size(); ++arc) values[arc] = record.network.supports()[arc].value;
  return values_of(record.network, values);
}

}  // namespace

void bind_network(nb::module_& module) {
  nb::class_<Record>(
      module, "Network", nb::is_final(),
      "A tree or network, which never changes. Two are equal if they are isomorphic.\n\n"
      "Vertices are numbered from 0, children before their parents.")
      .def("__init__", construct, "names"_a, "arcs"_a, nb::kw_only(), "lengths"_a = nb::none(),
           "supports"_a = nb::none(), "gammas"_a = nb::none(), "root_length"_a = nb::none(),
           "name"_a = "", "weight"_a = 1.0, "rooted"_a = nb::none(),
           "Builds one from each vertex's name and (parent, child) pairs, and renumbers it.")
      .def_ro("name", &Record::name, "The record's name in its file, or an empty string.")
      .def_ro("weight", &Record::weight, "The record's weight in a consensus.")
      .def_ro("number", &Record::number, "Its place among the records that were read, from 1.")
      .def_ro("rooted", &Record::rooted, "From [&R] or [&U], or True after rooting; else None.")
      .def_prop_ro("looks_unrooted", &Record::looks_unrooted,
                   "It is marked so, or has no mark and three children at its root.")
      .def_prop_ro("vertex_count", of_network<&Network::vertex_count>, "Leaves included.")
      .def_prop_ro("arc_count", of_network<&Network::arc_count>, "Parallel arcs count separately.")
      .def_prop_ro("leaf_count", of_network<&Network::leaf_count>, "Copies count separately.")
      .def_prop_ro("hybrid_count", of_network<&Network::hybrid_count>,
                   "The vertices with more than one parent.")
      .def_prop_ro("reticulation_count", of_network<&Network::reticulation_count>,
                   "The sum of (in-degree - 1) over the hybrids.")
      .def_prop_ro("is_tree", of_network<&Network::is_tree>, "Whether it has no hybrid.")
      .def_prop_ro("root", of_network<&Network::root>, "The last vertex.")
      .def_prop_ro(
          "names", [](const Record& self) { return vertex_names(self.network); },
          "Each vertex's name, or an empty string.")
      .def_prop_ro("leaf_names", leaf_names_of, "Each leaf's name.")
      .def_prop_ro(
          "arcs", [](const Record& self) { return arcs_of(self.network); },
          "Each arc, as (parent, child).")
      .def_prop_ro("lengths", arc_values<&NetworkColumns::length>, "Each arc's length.")
      .def_prop_ro("supports", arc_values<&NetworkColumns::support>,
                   "Each arc's field after the length. A value written after ')' is a name.")
      .def_prop_ro("support_values", support_values, "Each arc's support, wherever it was written.")
      .def_prop_ro("gammas", arc_values<&NetworkColumns::gamma>,
                   "Each arc's inheritance probability.")
      .def_prop_ro(
          "root_length",
          [](const Record& self) {
            const double length = self.network.root_values().length;
            return has_value(length) ? std::optional(length) : std::nullopt;
          },
          "The length that the input gave after the root.")
      .def("children", children_of, "vertex"_a, "A vertex's children, one for each arc.")
      .def("newick", newick_of, nb::kw_only(), "lengths"_a = true, "for_program"_a = nb::none(),
           "Extended Newick; with `for_program`, as that program can open it.")
      .def("__str__", [](const Record& self) { return newick_of(self, true, {}); })
      .def("__repr__", describe)
      .def("_repr_svg_", notebook_picture)
      .def(
          "__eq__",
          [](const Record& a, const Record& b) {
            return unlocked([&](Notes*) { return isomorphic(a.network, b.network); });
          },
          nb::is_operator(), nb::sig("def __eq__(self, other: object, /) -> bool"))
      .def("__hash__",
           [](const Record& self) {
             return unlocked(
                 [&](Notes*) { return std::hash<std::string>()(canon(self.network).text); });
           })
      .def("__getstate__", state_of, nb::sig("def __getstate__(self) -> object"))
      .def("__setstate__", restore, nb::sig("def __setstate__(self, state: object, /) -> None"));
}

}  // namespace mulfold::python
