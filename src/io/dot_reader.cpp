#include <algorithm>
#include <map>

#include "io/named_graph.hpp"
#include "io/record_parsers.hpp"
#include "io/syntax_error.hpp"
#include "io/tokens.hpp"

namespace mulfold {
namespace {

// Reads what `write_dot` writes, and plain graphs like it: vertices, chains of arcs, attributes.
class DotParser {
 public:
  explicit DotParser(std::string_view text) : text_(text) {}

  Record parse(const LeafNamer& namer) {
    if (lower_case(word()) == "strict") word();
    std::string name = sees("{") ? "" : word();
    expect("{");
    for (std::size_t depth = 1; depth != 0;) {
      if (takes("{")) {
        ++depth;
      } else if (takes("}")) {
        --depth;
      } else if (!takes(";")) {
        statement();
      }
    }
    if (std::all_of(name.begin(), name.end(), is_digit)) name.clear();
    return {graph_.build(namer), name};
  }

 private:
  using Attributes = std::map<std::string, std::string>;

  bool sees(std::string_view token) {
    for (;;) {
      at_ = skip_blanks(text_, at_);
      const std::string_view rest = text_.substr(at_);
      if (!rest.starts_with("//") && !rest.starts_with("/*") && !rest.starts_with('#'))
        return rest.starts_with(token);
      const std::string_view end = rest.starts_with("/*") ? "*/" : "\n";
      at_ = std::min(text_.find(end, at_ + 1), text_.size() - end.size()) + end.size();
    }
  }

  bool takes(std::string_view token) {
    if (!sees(token)) return false;
    at_ += token.size();
    return true;
  }

  [[noreturn]] void fail(std::string_view expected) const {
    throw SyntaxError(at_, "expected " + std::string(expected) + " in this DOT graph but found " +
                               cite(text_.substr(at_, 20)));
  }

  void expect(std::string_view token) {
    if (!takes(token)) fail(cite(token));
  }

  std::string quoted_word() {
    const std::size_t end = end_of_escaped_string(text_, at_);
    if (end == not_closed) fail("a closed quote");
    std::string result;
    while (++at_ + 1 < end) {
      if (text_[at_] == '\\' && (text_[at_ + 1] == '"' || text_[at_ + 1] == '\\')) ++at_;
      result += text_[at_];
      if (text_.substr(at_).starts_with("&amp;")) at_ += 4;
    }
    at_ = end;
    return result;
  }

  std::string word() {
    static constexpr ByteSet ends_word = ByteSet("{}[];,=\"<>:").and_blanks();
    if (sees("\"")) return quoted_word();
    const std::size_t start = at_;
    at_ = find_byte(text_, ends_word, at_);
    if (at_ > start && text_.substr(at_ - 1).starts_with("->")) --at_;
    if (at_ == start || text_.substr(start).starts_with("--")) fail("a name");
    return std::string(text_.substr(start, at_ - start));
  }

  Attributes attributes() {
    Attributes result;
    while (takes("[")) {
      while (!takes("]")) {
        const std::string key = word();
        expect("=");
        result[key] = word();
        if (!takes(",")) takes(";");
      }
    }
    return result;
  }

  void statement() {
    const std::size_t offset = at_;
    const bool is_quoted = sees("\"");
    const std::string id = word();
    const std::string keyword = is_quoted ? "" : lower_case(id);
    if (takes("=") || (keyword == "subgraph" && !sees("{"))) {
      word();
    } else if (keyword == "node" || keyword == "edge" || keyword == "graph" ||
               keyword == "subgraph") {
      const Attributes defaults = attributes();
      if (keyword == "node" && defaults.contains("label") && defaults.at("label").empty())
        graph_.ids_are_names = false;
    } else {
      vertices_and_arcs(id, offset);
    }
  }

  void vertices_and_arcs(const std::string& first, std::size_t offset) {
    std::vector<Vertex> chain = {graph_.vertex(first, offset)};
    while (takes("->")) chain.push_back(graph_.vertex(word(), offset));
    Attributes given = attributes();
    const ArcValues values{parse_value(given["length"], offset),
                           parse_value(given["support"], offset),
                           parse_value(given["gamma"], offset)};
    for (std::size_t i = 1; i < chain.size(); ++i)
      graph_.add_arc(chain[i - 1], chain[i], values, offset);
    if (chain.size() > 1) return;
    const std::string& name = given["label"].empty() ? given["xlabel"] : given["label"];
    if (!name.empty()) graph_.set_name(chain[0], name, offset);
    if (has_value(values.length) || has_value(values.support) || has_value(values.gamma))
      graph_.root_values = values;
  }

  std::string_view text_;
  std::size_t at_ = 0;
  NamedGraph graph_;
};

}  // namespace

Record parse_dot(std::string_view text, const LeafNamer& namer) {
  return DotParser(text).parse(namer);
}

}  // namespace mulfold
