#include "io/dot/parser.hpp"

#include <algorithm>
#include <map>

#include "io/dot/graph.hpp"
#include "io/dot/scanner.hpp"
#include "io/text/syntax_error.hpp"

namespace mulfold {
namespace {

// Those that only say how to draw, and are no loss.
bool is_dot_styling(std::string_view key) {
  constexpr std::array<std::string_view, 22> starts = {
      "arrow", "color",  "constraint", "dir",   "fill",   "fixedsize", "font", "group",
      "head",  "height", "label",      "lp",    "margin", "minlen",    "pen",  "peripheries",
      "pos",   "shape",  "tail",       "width", "xlp",    "_"};
  return std::ranges::any_of(starts,
                             [&](std::string_view start) { return key.starts_with(start); });
}

// Subgraphs nest on a stack, and an arc statement waits there while one of its ends is read.
class DotParser {
 public:
  DotParser(std::string_view text, const ReadOptions& options)
      : in_(text), support_key_(options.support_key), work_left_(4 * text.size() + 100'000) {}

  Record parse(const LeafNamer& namer, Notes* notes) {
    is_strict_ = in_.takes_keyword("strict");
    if (in_.takes_keyword("graph"))
      throw SyntaxError(0, "this DOT graph has no directions; a network is a digraph, with ->");
    if (!in_.takes_keyword("digraph")) in_.fail("'digraph'");
    std::string name = in_.sees("{") ? "" : dot_text(in_.word());
    in_.expect("{");
    scopes_.emplace_back();
    while (scopes_.size() > 1 || !in_.takes("}")) step();
    if (std::all_of(name.begin(), name.end(), is_digit)) name.clear();
    return {graph_.to_network(namer, notes), name};
  }

 private:
  using Attributes = DotGraph::Attributes;

  /// One end of an arc statement, as a stretch of `mentions_`.
  struct End {
    std::size_t begin, end;
    bool is_subgraph;
  };
  struct Defaults {
    Attributes node{}, edge{};
  };
  struct Scope {
    Defaults defaults{};
    std::string name{};
    std::size_t first_mention = 0;
    /// Of the statement being read.
    std::vector<End> ends{};
    std::size_t offset = 0;
  };

  static void override_with(Attributes& attributes, const Attributes& given) {
    for (std::size_t key = 0; key < given.size(); ++key) {
      if (given[key]) attributes[key] = given[key];
    }
  }

  void step() {
    if (scopes_.back().ends.empty()) {
      scopes_.back().offset = in_.offset();
      if (in_.takes(";") || takes_defaults()) return;
      if (in_.takes("}")) return close_subgraph();
    }
    const bool has_keyword = in_.takes_keyword("subgraph");
    if (has_keyword || in_.sees("{")) return open_subgraph(in_.sees("{") ? "" : in_.word());
    const std::string id = in_.word();
    if (scopes_.back().ends.empty() && in_.takes("=")) return set_graph_attribute(id, in_.word());
    const std::size_t begin = mentions_.size();
    mention(id);
    while (in_.takes(",") && !in_.sees("}")) mention(in_.word());
    add_end({begin, mentions_.size(), false});
  }

  bool takes_defaults() {
    Defaults& defaults = scopes_.back().defaults;
    if (in_.takes_keyword("node")) {
      override_with(defaults.node, attributes(false));
    } else if (in_.takes_keyword("edge")) {
      override_with(defaults.edge, attributes(true));
    } else if (in_.takes_keyword("graph")) {
      each_attribute([&](const auto& key, const auto& value) { set_graph_attribute(key, value); });
    } else {
      return false;
    }
    return true;
  }

  void set_graph_attribute(const std::string& key, const std::string& value) {
    graph_.has_admixtools_size |= key == "size" && value == "7.5,10";
  }

  void open_subgraph(const std::string& name) {
    in_.expect("{");
    const auto known = named_defaults_.find(name);
    const Defaults defaults =
        known != named_defaults_.end() ? known->second : scopes_.back().defaults;
    scopes_.push_back({defaults, name, mentions_.size()});
  }

  void close_subgraph() {
    const Scope closed = std::move(scopes_.back());
    scopes_.pop_back();
    if (!closed.name.empty()) named_defaults_[closed.name] = closed.defaults;
    add_end({closed.first_mention, mentions_.size(), true});
  }

  // Defaults reach only the vertices that are new. A port only says where to draw the arc.
  void mention(const std::string& id) {
    if (id.empty()) throw SyntaxError(scopes_.back().offset, "a vertex has an empty id");
    const Vertex v = graph_.ids.intern(dot_text(id)) - 1;
    if (v == graph_.nodes.size()) {
      graph_.nodes.push_back({scopes_.back().offset, scopes_.back().defaults.node});
      own_label_.push_back(no_name);
    }
    mentions_.push_back(v);
    while (in_.takes(":")) in_.word();
  }

  template <class Visit>
  void each_attribute(Visit visit) {
    while (in_.takes("[")) {
      while (!in_.takes("]")) {
        const std::string key = in_.word();
        in_.expect("=");
        visit(key, in_.word());
        if (!in_.takes(",")) in_.takes(";");
      }
    }
  }

  Attributes attributes(bool are_of_arcs) {
    constexpr std::array<std::string_view, DotGraph::chosen> keys = {"label",   "xlabel", "length",
                                                                     "support", "gamma",  "style"};
    Attributes result;
    each_attribute([&](const std::string& key, const std::string& value) {
      const std::size_t known = std::find(keys.begin(), keys.end(), key) - keys.begin();
      if (are_of_arcs && key == support_key_) {
        result[DotGraph::chosen] = graph_.words.intern(value);
      } else if (known != keys.size() && !(are_of_arcs && known == DotGraph::xlabel)) {
        result[known] = graph_.words.intern(value);
      } else if (!is_dot_styling(key)) {
        graph_.dropped.add(key);
      }
    });
    return result;
  }

  void add_end(const End& end) {
    Scope& scope = scopes_.back();
    scope.ends.push_back(end);
    if (in_.takes("->")) return;
    if (in_.sees("--")) in_.fail("'->'");
    const Attributes given = attributes(scope.ends.size() > 1);
    if (scope.ends.size() == 1 && !end.is_subgraph) {
      for (const Vertex v : vertices_of(end)) describe_vertex(v, given);
    }
    for (std::size_t i = 1; i < scope.ends.size(); ++i) {
      const std::vector<Vertex> heads = vertices_of(scope.ends[i]);
      for (const Vertex tail : vertices_of(scope.ends[i - 1])) {
        spend(heads.size());
        for (const Vertex head : heads) add_arc(tail, head, given);
      }
    }
    scope.ends.clear();
  }

  // Arcs between subgraphs multiply.
  void spend(std::size_t work) {
    if (work > work_left_)
      throw SyntaxError(scopes_.back().offset, "these subgraphs stand for too many arcs");
    work_left_ -= work;
  }

  std::vector<Vertex> vertices_of(const End& end) {
    spend(end.end - end.begin);
    std::vector<Vertex> vertices(mentions_.begin() + end.begin, mentions_.begin() + end.end);
    if (!end.is_subgraph) return vertices;
    std::sort(vertices.begin(), vertices.end());
    vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
    return vertices;
  }

  void describe_vertex(Vertex v, const Attributes& given) {
    const NameId label = given[DotGraph::label].value_or(no_name);
    if (label != no_name && own_label_[v] != no_name && label != own_label_[v]) {
      const Names& words = graph_.words.names();
      throw SyntaxError(scopes_.back().offset, "the vertex " + cite(graph_.ids.names()[v + 1]) +
                                                   " has two names, " + cite(words[own_label_[v]]) +
                                                   " and " + cite(words[label]));
    }
    if (label != no_name) own_label_[v] = label;
    override_with(graph_.nodes[v].attributes, given);
  }

  void add_arc(Vertex tail, Vertex head, const Attributes& given) {
    std::size_t arc = graph_.edges.size();
    if (is_strict_) arc = arc_between_.emplace(std::pair(tail, head), arc).first->second;
    if (arc == graph_.edges.size())
      graph_.edges.push_back({tail, head, scopes_.back().offset, scopes_.back().defaults.edge});
    override_with(graph_.edges[arc].attributes, given);
  }

  DotScanner in_;
  std::string_view support_key_;
  std::size_t work_left_;
  bool is_strict_ = false;
  DotGraph graph_;
  std::vector<Scope> scopes_;
  std::vector<Vertex> mentions_;
  std::vector<NameId> own_label_;
  std::map<std::string, Defaults> named_defaults_;
  std::map<std::pair<Vertex, Vertex>, std::size_t> arc_between_;
};

}  // namespace

Record parse_dot(std::string_view text, const Piece&, const LeafNamer& namer, Notes* notes) {
  return DotParser(text, namer.options()).parse(namer, notes);
}

}  // namespace mulfold
