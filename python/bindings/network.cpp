#include "arguments.hpp"
#include "mulfold/draw/draw.hpp"
#include "mulfold/io/canon.hpp"
#include "mulfold/io/newick.hpp"
#include "mulfold/labeling/canonical.hpp"
#include "network_state.hpp"

namespace mulfold::python {
namespace {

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

}  // namespace

void bind_network(nb::module_& module) {
  nb::class_<Record>(
      module, "Network", nb::is_final(),
      "A tree or network, which never changes. Two are equal if they are isomorphic.\n\n"
      "Vertices are numbered from 0, children before their parents.")
      .def("__init__", construct, "names"_a, "arcs"_a, nb::kw_only(), "lengths"_a = nb::none(),
           "supports"_a = nb::none(), "gammas"_a = nb::none(), "root_length"_a = nb::none(),
           "name"_a = "", "weight"_a = 1.0,
           "Builds one from each vertex's name and (parent, child) pairs, and renumbers it.")
      .def_ro("name", &Record::name, "The record's name in its file, or an empty string.")
      .def_ro("weight", &Record::weight, "The record's weight in a consensus.")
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
                   "Each arc's support. A value written after ')' is a name instead.")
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
