#include "mulfold/io/dot.hpp"

#include "core/number_text.hpp"
#include "io/dot/parser.hpp"
#include "io/dot/scanner.hpp"

namespace mulfold {
namespace {

// Graphviz expands backslash codes and HTML entities in labels.
std::string dot_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') quoted += '\\';
    quoted += c;
    if (c == '&') quoted += "amp;";
  }
  return quoted + '"';
}

class DotAttributes {
 public:
  void add(std::string_view key, std::string_view value) {
    if (!value.empty())
      list_.append(list_.empty() ? "" : ", ").append(key) += '=' + dot_string(value);
  }

  void add(const ArcValues& values, bool lengths) {
    if (lengths && has_value(values.length)) add("length", exact_number(values.length));
    if (has_value(values.support)) add("support", exact_number(values.support));
    if (has_value(values.gamma)) add("gamma", exact_number(values.gamma));
  }

  [[nodiscard]] std::string statement_end() const {
    return list_.empty() ? ";\n" : " [" + list_ + "];\n";
  }

 private:
  std::string list_;
};

DotAttributes vertex_attributes(const Network& network, Vertex v, const DotOptions& options) {
  DotAttributes attributes;
  if (network.is_leaf(v) && network.name_id(v) != no_name) {
    attributes.add("shape", "plaintext");
    attributes.add("label", network.name(v));
  } else if (network.is_leaf(v) || options.labels.empty()) {
    attributes.add("xlabel", network.name(v));
  } else {
    attributes.add("xlabel", std::to_string(options.labels[v]));
  }
  if (v == network.root()) attributes.add(network.root_values(), options.lengths);
  return attributes;
}

}  // namespace

void write_dot(const Record& record, std::string& out, const DotOptions& options) {
  const Network& network = record.network;
  for (const std::size_t size : {options.labels.size(), options.colors.size()}) {
    if (size != 0 && size != network.vertex_count()) {
      throw Error("expected one label or colour for each of " +
                  counted(network.vertex_count(), "vertex", "vertices") + " but got " +
                  std::to_string(size));
    }
  }
  out += "digraph " +
         dot_string(record.name.empty() ? std::to_string(record.number) : record.name) +
         " {\n  rankdir=LR;\n  node [shape=point, label=\"\", height=0.05];\n  edge "
         "[arrowhead=none];\n";
  std::string leaves;
  for (Vertex v = network.vertex_count(); v-- > 0;) {
    out += "  " + std::to_string(v) + vertex_attributes(network, v, options).statement_end();
    if (network.is_leaf(v)) leaves += "; " + std::to_string(v);
  }
  for (Vertex v = network.vertex_count(); v-- > 0;) {
    for (Arc arc = network.first_arc(v); arc < network.end_arc(v); ++arc) {
      const Vertex child = network.head(arc);
      DotAttributes attributes;
      if (network.is_hybrid(child)) attributes.add("arrowhead", "vee");
      if (!options.colors.empty()) attributes.add("color", options.colors[child]);
      attributes.add(network.values(arc), options.lengths);
      out += "  " + std::to_string(v) + " -> " + std::to_string(child) + attributes.statement_end();
    }
  }
  out += "  { rank=same" + leaves + " }\n}";
}

namespace {

void write_digraph(const Record& record, std::string& out, const WriteRequest& request, Notes*) {
  write_dot(record, out, {request.lengths, request.labels});
}

}  // namespace

extern const FormatDefinition dot_format{.name = "dot",
                                         .title = "DOT",
                                         .marks_start = starts_dot_graph,
                                         .marks_line = is_dot_line,
                                         .splitter = dot_splitter,
                                         .parse = parse_dot,
                                         .write = write_digraph};

}  // namespace mulfold
