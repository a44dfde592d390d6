#include "io/dot/graph.hpp"

#include <algorithm>
#include <utility>

#include "core/arithmetic.hpp"
#include "io/dot/scanner.hpp"
#include "io/format/named_graph.hpp"
#include "io/text/syntax_error.hpp"
#include "io/text/tokens.hpp"

namespace mulfold {
namespace {

class DotInterpreter {
 public:
  explicit DotInterpreter(const DotGraph& dot) : dot_(dot), parents_(dot.nodes.size()) {
    for (const DotGraph::Edge& edge : dot.edges) {
      if (!is_invisible(edge)) ++parents_[edge.head];
      graph_.has_chosen_support |= !word(edge.attributes, DotGraph::chosen).empty();
    }
    has_drift_ = dot.has_admixtools_size || std::ranges::any_of(dot.edges, [&](const auto& edge) {
                   return percent(edge).has_value();
                 });
  }

  Network build(const LeafNamer& namer, Notes* notes) {
    for (Vertex v = 0; v < dot_.nodes.size(); ++v) add_vertex(v, notes);
    for (const DotGraph::Edge& edge : dot_.edges) {
      if (!is_invisible(edge)) {
        graph_.add_arc(edge.tail, edge.head, arc_values(edge), edge.offset);
      } else {
        invisible_ = true;
      }
    }
    add_notes(notes);
    return graph_.build(namer);
  }

 private:
  [[nodiscard]] std::string_view word(const DotGraph::Attributes& given, DotGraph::Key key) const {
    return dot_.words.names()[given[key].value_or(no_name)];
  }

  [[nodiscard]] bool is_invisible(const DotGraph::Edge& edge) const {
    return word(edge.attributes, DotGraph::style).starts_with("invis");
  }

  [[nodiscard]] std::optional<double> percent(const DotGraph::Edge& edge) const {
    const std::string_view label = trim(word(edge.attributes, DotGraph::label));
    if (!label.ends_with('%') || parents_[edge.head] < 2) return std::nullopt;
    return parse_number(trim(label.substr(0, label.size() - 1)));
  }

  [[nodiscard]] ArcValues values_of(const DotGraph::Attributes& given, std::size_t offset) const {
    const auto value = [&](DotGraph::Key key) {
      std::string_view text = trim(word(given, key));
      if (key == DotGraph::chosen && text.ends_with('%')) text.remove_suffix(1);
      return parse_value(text, offset);
    };
    return {value(DotGraph::length),
            value(graph_.has_chosen_support ? DotGraph::chosen : DotGraph::support),
            value(DotGraph::gamma)};
  }

  void add_vertex(Vertex v, Notes* notes) {
    const auto& [offset, given] = dot_.nodes[v];
    const std::string_view id = dot_.ids.names()[v + 1];
    graph_.vertex(id, offset);
    std::string_view label = given[DotGraph::label] ? word(given, DotGraph::label) : "\\N";
    const std::string_view outside = word(given, DotGraph::xlabel);
    if (!outside.empty() && (label.empty() || label == "\\N")) label = outside;
    std::string name = dot_text(label, &id);
    // One long default label is enough for every vertex.
    if ((name_bytes_ += name.size()) > default_max_record_size)
      throw SyntaxError(offset, "the labels together have more than 2^30 bytes");
    graph_.set_name(v, std::move(name), offset);
    const ArcValues values = values_of(given, offset);
    if (!has_value(values.length) && !has_value(values.support) && !has_value(values.gamma)) return;
    if (parents_[v] == 0) {
      graph_.root_values = values;
    } else if (!std::exchange(has_vertex_values_, true)) {
      add_warning(notes, "values of vertices dropped",
                  "dropped the length, support or gamma of vertices such as " + cite(id) +
                      "; they belong on arcs");
    }
  }

  ArcValues arc_values(const DotGraph::Edge& edge) {
    ArcValues values = values_of(edge.attributes, edge.offset);
    const std::string_view label = trim(word(edge.attributes, DotGraph::label));
    if (label.empty()) return values;
    const std::optional<double> share = percent(edge);
    const std::optional<double> drift = has_drift_ ? parse_number(label) : std::nullopt;
    if (share && !has_value(values.gamma)) {
      values.gamma = round_computed(*share / 100);
    } else if (drift && !has_value(values.length)) {
      values.length = *drift;
      took_drift_ = true;
    } else if (dropped_label_.empty()) {
      dropped_label_ = label;
    }
    return values;
  }

  void add_notes(Notes* notes) const {
    if (invisible_)
      add_warning(notes, "invisible arcs dropped", "dropped the arcs with style=invis");
    if (took_drift_) {
      add_hint(notes, "drift as length",
               "numbers on arcs are read as lengths; in ADMIXTOOLS they are drift times 1000");
    }
    if (!dropped_label_.empty()) {
      add_hint(notes, "arc labels dropped",
               "dropped the labels of arcs, such as " + cite(dropped_label_) +
                   "; the attributes length, support and gamma are read");
    }
    if (!dot_.dropped.keys().empty())
      add_hint(notes, "attributes dropped", dot_.dropped.message("attribute"));
  }

  const DotGraph& dot_;
  std::vector<std::size_t> parents_;
  NamedGraph graph_;
  std::size_t name_bytes_ = 0;
  bool has_drift_ = false;
  bool took_drift_ = false;
  bool invisible_ = false;
  bool has_vertex_values_ = false;
  std::string_view dropped_label_;
};

}  // namespace

Network DotGraph::to_network(const LeafNamer& namer, Notes* notes) const {
  return DotInterpreter(*this).build(namer, notes);
}

}  // namespace mulfold
