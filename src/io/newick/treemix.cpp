#include "io/newick/treemix.hpp"

#include <algorithm>
#include <unordered_map>

#include "core/arithmetic.hpp"
#include "io/format/named_graph.hpp"
#include "io/newick/parser.hpp"
#include "io/text/syntax_error.hpp"
#include "io/text/tokens.hpp"
#include "mulfold/core/subtree_table.hpp"

namespace mulfold {
namespace {

// TreeMix writes every subtree with its length.
bool is_written_subtree(std::string_view word) {
  const std::size_t colon = word.rfind(':');
  return colon != std::string_view::npos && colon != 0 && parse_number(word.substr(colon + 1));
}

bool is_whole_migration(const std::vector<std::string_view>& words) {
  return (words.size() == 3 || words.size() == 6) && is_written_subtree(words.back()) &&
         is_written_subtree(words[words.size() - 2]);
}

// A migration leaves the arc above its source, and enters its target. So each arc of the tree
// becomes a path: first the migrations that leave it, and then one hybrid for those that enter.
class TreeMixParser {
 public:
  TreeMixParser(std::string_view text, std::size_t tree_size)
      : text_(text), tree_(parse_part(text.substr(0, tree_size))), above_(tree_.vertex_count()) {
    if (!tree_.is_tree()) throw Error("TreeMix's migrations must follow a tree without hybrids");
    const Column<SubtreeId> ids = table_.add(tree_);
    for (Vertex v = 0; v < tree_.root(); ++v) {
      const auto [entry, is_new] = vertex_of_.emplace(ids[v], v);
      if (!is_new) entry->second = no_vertex;
    }
    for (Vertex v = 0; v < tree_.vertex_count(); ++v)
      graph_.set_name(new_vertex(0), std::string(tree_.name(v)), 0);
    graph_.ids_are_names = false;
    graph_.root_values = tree_.root_values();
  }

  void add_migration(const std::vector<std::string_view>& words) {
    const std::size_t offset = words[0].data() - text_.data();
    const double weight = parse_value(words[0], offset);
    const Vertex source = new_vertex(offset);
    above_[find(words[words.size() - 2])].sources.push_back(source);
    Path& target = above_[find(words.back())];
    if (target.hybrid == no_vertex) target.hybrid = new_vertex(offset);
    target.weight = round_computed(target.weight + weight);
    if (weight < 0 || target.weight > 1) {
      throw SyntaxError(offset, "the weights of the migrations into " + cite(words.back()) +
                                    " are not from 0 to 1 in all");
    }
    graph_.add_arc(source, target.hybrid, {.gamma = weight}, offset);
  }

  Network build(const LeafNamer& namer) {
    for (Vertex v = 0; v < tree_.vertex_count(); ++v) {
      for (Arc arc = tree_.first_arc(v); arc < tree_.end_arc(v); ++arc) add_path(v, arc);
    }
    return graph_.build(namer);
  }

 private:
  struct Path {
    std::vector<Vertex> sources;
    Vertex hybrid = no_vertex;
    double weight = 0;
  };

  Vertex new_vertex(std::size_t offset) { return graph_.vertex(std::to_string(count_++), offset); }

  [[nodiscard]] Network parse_part(std::string_view part) const {
    const ReadOptions as_written;
    try {
      return parse_newick(part, LeafNamer(as_written), nullptr);
    } catch (const SyntaxError& error) {
      throw SyntaxError(part.data() - text_.data() + error.offset(), error.what());
    }
  }

  Vertex find(std::string_view subtree) {
    const auto found = vertex_of_.find(table_.add(parse_part(subtree)).back());
    if (found != vertex_of_.end() && found->second != no_vertex) return found->second;
    throw SyntaxError(subtree.data() - text_.data(),
                      "this migration's subtree " + cite(subtree) + " is " +
                          (found == vertex_of_.end() ? "not below the root of" : "twice in") +
                          " the tree above it");
  }

  void add_path(Vertex tail, Arc arc) {
    const Path& path = above_[tree_.head(arc)];
    ArcValues values = tree_.values(arc);
    const auto extend = [&](Vertex head, double gamma) {
      graph_.add_arc(tail, head, {values.length, values.support, gamma}, 0);
      tail = head;
      values = {.length = has_value(values.length) ? 0 : no_value};
    };
    for (const Vertex source : path.sources) extend(source, no_value);
    if (path.hybrid != no_vertex)
      extend(path.hybrid, std::nearbyint((1 - path.weight) * 1e15) / 1e15);
    extend(tree_.head(arc), no_value);
  }

  std::string_view text_;
  Network tree_;
  std::vector<Path> above_;
  SubtreeTable table_;
  std::unordered_map<SubtreeId, Vertex> vertex_of_;
  NamedGraph graph_;
  std::size_t count_ = 0;
};

Record parse_treemix(std::string_view text, const Piece& piece, const LeafNamer& namer,
                     Notes* notes) {
  std::vector<std::string_view> lines = split_lines(text);
  const auto first = std::find_if(lines.begin(), lines.end(), is_migration_line);
  TreeMixParser parser(text, first == lines.end() ? text.size() : first->data() - text.data());
  bool has_statistics = false;
  for (auto line = first; line != lines.end(); ++line) {
    const std::vector<std::string_view> words = split_words(*line);
    if (words.empty()) continue;
    if (!is_whole_migration(words))
      throw SyntaxError(line->data() - text.data(),
                        "expected TreeMix's weight, three statistics, source and target");
    parser.add_migration(words);
    has_statistics |= words.size() == 6 && words[1] != "NA";
  }
  add_hint(notes, "migrations placed",
           std::string("TreeMix does not write where along an arc a migration leaves, so each "
                       "leaves at the lower end") +
               (has_statistics ? "; dropped the jackknife estimates, errors and p-values" : ""));
  return {parser.build(namer), piece.text};
}

}  // namespace

bool is_migration_line(std::string_view line) {
  line = trim(line);
  if (line.empty() || (!is_digit(line[0]) && line[0] != '-')) return false;
  const std::vector<std::string_view> words = split_words(line);
  if (words.size() < 3 || !parse_number(words[0])) return false;
  return is_whole_migration(words) || (words[1] == "NA" && words[2] == "NA") ||
         (words.size() >= 5 && parse_number(words[1]) && is_written_subtree(words[4]));
}

const FormatDefinition treemix_format{
    .name = "treemix", .title = "TreeMix", .splitter = nullptr, .parse = parse_treemix};

}  // namespace mulfold
