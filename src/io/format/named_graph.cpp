#include "io/format/named_graph.hpp"

#include <utility>

#include "core/support.hpp"
#include "io/bytes/decoder.hpp"
#include "io/text/syntax_error.hpp"
#include "io/text/tokens.hpp"
#include "mulfold/core/network_builder.hpp"

namespace mulfold {

Vertex NamedGraph::vertex(std::string_view id, std::size_t offset) {
  if (id.empty()) throw SyntaxError(offset, "a vertex has an empty id");
  const Vertex v = ids_.intern(id) - 1;
  if (v == vertices_.size()) vertices_.push_back({offset});
  return v;
}

void NamedGraph::set_name(Vertex v, std::string name, std::size_t offset) {
  // Escapes can spell what decoding would have changed, had it stood in the file.
  at_offset(offset, [&] { Decoder("").decode(std::exchange(name, ""), true, name, nullptr); });
  std::optional<std::string>& known = vertices_[v].name;
  if (known && *known != name) {
    throw SyntaxError(offset, "the vertex " + cite(ids_.names()[v + 1]) + " has two names, " +
                                  cite(*known) + " and " + cite(name));
  }
  known = std::move(name);
}

void NamedGraph::add_arc(Vertex parent, Vertex child, const ArcValues& values, std::size_t offset) {
  if (values.gamma < 0 || values.gamma > 1)
    throw SyntaxError(offset, "a gamma is not a number from 0 to 1");
  vertices_[parent].has_children = true;
  arcs_.push_back({parent, child, values});
}

Network NamedGraph::build(const LeafNamer& namer) const {
  if (root_values.gamma < 0 || root_values.gamma > 1)
    throw SyntaxError(0, "the root's gamma is not a number from 0 to 1");
  NetworkBuilder builder;
  for (Vertex v = 0; v < vertices_.size(); ++v) {
    const ListedVertex& listed = vertices_[v];
    const std::string_view name =
        listed.name ? *listed.name : ids_.names()[ids_are_names ? v + 1 : no_name];
    at_offset(listed.offset, [&] {
      check_name_size(name);
      builder.add_vertex(listed.has_children ? std::string(name) : namer(name));
    });
  }
  for (const ListedArc& arc : arcs_) builder.add_arc(arc.parent, arc.child, arc.values);
  builder.set_root_values(root_values);
  try {
    const Network network = builder.build();
    const std::string& key = namer.options().support_key;
    return key.empty() || has_chosen_support ? network
                                             : choose_support(network, key, {}, namer.notes());
  } catch (const GraphError& error) {
    throw SyntaxError(vertices_[error.vertex()].offset, error.what());
  }
}

double parse_value(std::string_view text, std::size_t offset) {
  if (text.empty() || text == "NA") return no_value;
  if (const std::optional<double> value = parse_number(text)) return *value;
  throw SyntaxError(
      offset,
      cite(text) + " is not a finite number" +
          (text.find(',') == std::string_view::npos ? "" : "; write decimals with a point"));
}

}  // namespace mulfold
