#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include "core/arithmetic.hpp"
#include "io/format/format.hpp"
#include "io/format/named_graph.hpp"
#include "io/text/annotations.hpp"
#include "io/text/syntax_error.hpp"
#include "io/text/tokens.hpp"

namespace mulfold {
namespace {

using GraphLine = std::vector<std::string_view>;

GraphLine words_before_comment(std::string_view line) {
  GraphLine words = split_words(line);
  words.erase(std::ranges::find_if(words, [](auto word) { return word.starts_with('#'); }),
              words.end());
  return words;
}

bool is_edge_keyword(std::string_view word) {
  return word == "edge" || word == "ledge" || word == "redge";
}

bool is_graph_keyword(std::string_view word) {
  return is_edge_keyword(word) || word == "root" || word == "vertex" || word == "label" ||
         word == "admix" || word == "lock" || word == "edgelock";
}

// A table of arcs may have a column `edge`, or a vertex of that name.
bool is_qpgraph_line(std::string_view line) {
  if (!line.starts_with("edge") && !line.starts_with("ledge") && !line.starts_with("admix"))
    return false;
  const GraphLine words = words_before_comment(line);
  const auto is_heading = [](std::string_view word) {
    const std::string heading = lower_case(word);
    return heading == "parent" || heading == "from" || heading == "source";
  };
  return words.size() >= 4 && is_graph_keyword(words[0]) && !parse_number(words[2]) &&
         std::ranges::none_of(words, is_heading);
}

// The whole file is one graph.
class QpGraphSplitter final : public Splitter {
 public:
  std::size_t split(std::string_view text, bool is_last, std::vector<Piece>& pieces) override {
    if (!is_last) return 0;
    for (const std::string_view line : split_lines(text)) {
      const GraphLine words = words_before_comment(line);
      if (words.empty()) continue;
      const std::size_t begin = words[0].data() - text.data();
      if (is_graph_keyword(words[0])) {
        pieces.push_back({Piece::Kind::record, begin, text.size()});
        break;
      }
      pieces.push_back(skipped_text(line, begin));
    }
    return text.size();
  }
};

class QpGraphParser {
 public:
  explicit QpGraphParser(std::string_view text) : text_(text) {
    for (const std::string_view line : split_lines(text)) {
      GraphLine words = words_before_comment(line);
      if (words.empty()) continue;
      has_vertex_lines_ |= words[0] == "vertex";
      if (words[0] == "edgelock" && words.size() > 2) locked_[words[1]] = words[2];
      lines_.push_back(std::move(words));
    }
  }

  Network parse(const LeafNamer& namer, Notes* notes) {
    for (const GraphLine& words : lines_) read(words);
    for (const auto& [v, population] : populations_) {
      if (!is_parent_.contains(v)) continue;
      add_warning(notes, "population is no leaf",
                  "the population " + cite(population) + " has descendants, so it is no leaf");
      break;
    }
    if (!dropped_.keys().empty())
      add_hint(notes, "qpGraph fields dropped", dropped_.message("qpGraph field"));
    return graph_.build(namer);
  }

 private:
  [[nodiscard]] std::size_t offset(std::string_view word) const {
    return word.data() - text_.data();
  }

  Vertex vertex(std::string_view word) { return graph_.vertex(word, offset(word)); }

  void require(bool holds, const GraphLine& words, std::string_view form) const {
    if (!holds) throw SyntaxError(offset(words[0]), "expected qpGraph's " + std::string(form));
  }

  void read(const GraphLine& words) {
    require(is_graph_keyword(words[0]) && words.size() > 1, words,
            "root, vertex, label, edge or admix, and then names");
    if (is_edge_keyword(words[0])) {
      read_edge(words);
    } else if (words[0] == "admix") {
      read_admixture(words);
    } else if (words[0] == "label") {
      read_label(words);
    } else if (words[0] == "root" || words[0] == "vertex") {
      require(words[0] != "root" || !std::exchange(has_root_, true), words,
              "root only once; give each graph a file of its own");
      vertex(words[1]);
      if (words.size() > 2 && parse_number(words[2]) != 0) dropped_.add("time");
    } else {
      dropped_.add("lock");
    }
  }

  // The files that qpGraph writes list their vertices, and have the two names the other way round.
  void read_label(const GraphLine& words) {
    require(words.size() > 2 || has_vertex_lines_, words, "'label population vertex'");
    const std::size_t second = std::min<std::size_t>(2, words.size() - 1);
    const Vertex v = vertex(words[has_vertex_lines_ ? 1 : second]);
    const std::string_view population = words[has_vertex_lines_ ? second : 1];
    graph_.set_name(v, std::string(population), offset(population));
    populations_[v] = population;
    if (words.size() > 3) dropped_.add("population size");
  }

  void add_arc(std::string_view parent, std::string_view child, const ArcValues& values) {
    const Vertex tail = vertex(parent);
    is_parent_.insert(tail);
    graph_.add_arc(tail, vertex(child), values, offset(parent));
  }

  void read_edge(const GraphLine& words) {
    require(words.size() >= 4, words, "'edge name parent child'");
    const auto locked = locked_.find(words[1]);
    std::string_view drift =
        words.size() > 4 && words[4] != "lock" ? words[4] : words[0].substr(0, 0);
    if (locked != locked_.end()) drift = locked->second;
    const std::string_view number = drift.substr(0, drift.find(':'));
    add_arc(words[2], words[3], {drift == "zero" ? 0 : parse_value(number, offset(drift))});
    dropped_.add("edge name");
    if (words.back() == "lock") {
      dropped_.add("lock");
    } else if (words.size() > 5 || number != drift) {
      dropped_.add("theta");
    }
  }

  // qpGraph scales the weights to a sum of 1, and takes a negative one to mean none.
  void read_admixture(GraphLine words) {
    if (words.back() == "lock") {
      dropped_.add("lock");
      words.pop_back();
    }
    require(words.size() >= 4, words, "'admix child parent parent'");
    const auto first_weight = std::find_if(words.begin() + 4, words.end(), is_weight);
    std::vector<double> weights;
    for (auto word = first_weight; word != words.end(); ++word)
      weights.push_back(parse_value(*word, offset(*word)));
    words.erase(first_weight, words.end());
    require(weights.empty() || weights.size() + 2 == words.size(), words,
            "admix to have a weight for each parent, or for none");
    const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
    const bool has_weights = sum > 0 && weights[0] >= 0;
    for (std::size_t i = 2; i < words.size(); ++i)
      add_arc(words[i], words[1],
              {.gamma = has_weights ? round_computed(weights[i - 2] / sum) : no_value});
  }

  static bool is_weight(std::string_view word) {
    return is_digit(word[0]) || word[0] == '.' || word[0] == '-';
  }

  std::string_view text_;
  std::vector<GraphLine> lines_;
  bool has_vertex_lines_ = false;
  bool has_root_ = false;
  std::map<std::string_view, std::string_view> locked_;
  std::map<Vertex, std::string_view> populations_;
  std::set<Vertex> is_parent_;
  NamedGraph graph_;
  DroppedKeys dropped_;
};

Record parse_qpgraph(std::string_view text, const Piece&, const LeafNamer& namer, Notes* notes) {
  return {QpGraphParser(text).parse(namer, notes)};
}

}  // namespace

extern const FormatDefinition qpgraph_format{.name = "qpgraph",
                                             .title = "qpGraph",
                                             .marks_line = is_qpgraph_line,
                                             .splitter = make_splitter<QpGraphSplitter>,
                                             .parse = parse_qpgraph};

}  // namespace mulfold
