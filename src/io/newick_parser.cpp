#include "io/newick_parser.hpp"

#include <array>

#include "core/trusted_network.hpp"
#include "io/name_queue.hpp"
#include "io/newick_scanner.hpp"
#include "io/syntax_error.hpp"
#include "io/tokens.hpp"

namespace mulfold {
namespace {

// Reads the text as a tree, in which each occurrence of a hybrid is still a vertex of its own.
// The leaves are numbered first, so that later loops can predict what kind of vertex comes next.
// Interior vertices follow in the order in which they end.
class Parser {
 public:
  Parser(std::string_view text, const LeafNamer& namer)
      : in_(text),
        namer_(namer),
        keeps_names_(namer.keeps_names()),
        queue_(
            names_, tree_.name,
            keeps_names_ && namer.options().threads > 1 && text.size() > smallest_for_two_threads) {
    static constexpr ByteSet comma(",");
    static constexpr ByteSet opening("(");
    const std::size_t leaves = count_bytes(text, comma) + 1;
    const std::size_t interior = count_bytes(text, opening);
    tree_.first_arc.resize(leaves + interior + 1);
    tree_.head.resize(leaves + interior);
    tree_.name.resize(leaves + interior);
    std::fill_n(tree_.first_arc.begin(), leaves + 1, 0);
    first_interior_ = vertex_end_ = leaves;
    waiting_.resize(leaves);
    open_.resize(interior);
    queue_.reserve(std::min(leaves, text.size() / 4), text.size());
  }

  Network parse(Notes* notes) {
    for (;; in_.advance()) {
      for (in_.skip_gaps(); in_.peek() == '('; in_.skip_gaps()) {
        open_[depth_++] = waiting_count_;
        in_.advance();
      }
      read_vertex<true>();
      while (in_.peek() == ')') {
        close_parenthesis();
        read_vertex<false>();
      }
      if (in_.peek() != ',' || depth_ == 0) break;
    }
    expect_end();
    if (!in_.first_rejoined().empty()) {
      add_warning(
          notes, "lines joined",
          cite(in_.first_rejoined()) + " was broken across two lines, and is read as one word");
    }
    if (in_.saw_annotations() && keeps_names_) {
      add_hint(notes, "annotations dropped",
               "annotations in [&...] are not kept; --species nhx names each leaf by NHX's S");
    }
    const Network tree = finish();
    return occurrences_.empty() ? tree : join_hybrids(tree, occurrences_, namer_, notes);
  }

 private:
  static constexpr std::size_t smallest_for_two_threads = std::size_t{1} << 20U;

  enum Field : std::uint8_t { length, support, gamma };
  static constexpr std::array<const char*, 3> field_names = {"length", "support", "gamma"};

  void close_parenthesis() {
    if (depth_ == 0) throw SyntaxError(in_.offset(), "this ')' has no '(' before it");
    in_.advance();
    const Vertex first = open_[--depth_];
    for (Vertex i = first; i < waiting_count_; ++i) tree_.head[arc_count_++] = waiting_[i];
    waiting_count_ = first;
  }

  template <bool IsLeaf>
  void read_vertex() {
    const Vertex v = IsLeaf ? leaf_count_++ : vertex_end_++;
    if (!IsLeaf) tree_.first_arc[v + 1] = arc_count_;
    tree_.name[v] = no_name;
    waiting_[waiting_count_++] = v;
    if (!IsLeaf && NewickScanner::ends_vertex(in_.peek())) return;

    if (!IsLeaf || !keeps_names_) in_.take_comments();
    in_.skip_gaps();
    const std::size_t offset = in_.offset();
    const std::string_view name = in_.name();
    if (name.size() > max_name_size) at_offset(offset, [&] { check_name_size(name); });
    const bool is_tagged = !NewickScanner::ends_vertex(in_.peek()) && read_after_name(v, offset);
    if (IsLeaf && !is_tagged && (!keeps_names_ || name.empty())) {
      name_leaf(v, name, offset);
    } else if (!name.empty()) {
      queue_.push(v, name);
    }
  }

  void name_leaf(Vertex v, std::string_view name, std::size_t offset) {
    // A stray character or a cut-off record is the better explanation of a missing name.
    if (name.empty() && !NewickScanner::ends_vertex(in_.peek())) expect_end();
    tree_.name[v] =
        at_offset(offset, [&] { return names_.intern(namer_(name, in_.take_comments())); });
  }

  // Returns whether the vertex has a tag.
  bool read_after_name(Vertex v, std::size_t offset) {
    in_.skip_gaps();
    if (in_.peek() != '#') {
      read_fields(v);
      return false;
    }
    const std::size_t tag_offset = in_.offset();
    while (in_.peek() == '#') in_.advance();
    const std::string_view tag = in_.word();
    if (tag.empty())
      throw SyntaxError(tag_offset, "'#' starts a hybrid tag; quote a name that holds one");
    if (keeps_names_) in_.take_comments();
    in_.skip_gaps();
    read_fields(v);
    const std::string_view comments = in_.take_comments();
    if (const auto value = find_annotation(comments, "gamma")) set_value(gamma, v, *value, offset);
    occurrences_.push_back({v, tag, offset, comments});
    return true;
  }

  void read_fields(Vertex v) {
    for (std::size_t field = length; in_.peek() == ':'; ++field) {
      if (field > gamma) {
        throw SyntaxError(in_.offset(), "too many ':'; a vertex takes :length:support:gamma");
      }
      in_.advance();
      in_.skip_gaps();
      const std::size_t offset = in_.offset();
      const std::string_view number = in_.number();
      if (!number.empty()) set_value(static_cast<Field>(field), v, number, offset);
      in_.skip_gaps();
      if (field == length) read_bracketed_support(v, offset + number.size());
    }
  }

  // RAxML writes support as `:0.1[58]`.
  void read_bracketed_support(Vertex v, std::size_t offset) {
    const std::string_view comment = in_.comment_at(offset);
    if (!comment.empty() && parse_number(comment)) set_value(support, v, comment, offset);
  }

  void set_value(Field field, Vertex v, std::string_view text, std::size_t offset) {
    const std::optional<double> value = parse_number(text);
    if (!value || (field == gamma && (*value < 0 || *value > 1))) refuse_value(field, text, offset);
    if (values_[field].empty()) values_[field].assign(tree_.name.size(), no_value);
    values_[field][v] = *value;
  }

  [[noreturn]] static void refuse_value(Field field, std::string_view text, std::size_t offset) {
    throw SyntaxError(
        offset, std::string("the ") + field_names[field] + ' ' + cite(text) +
                    (field == gamma ? " is not a number from 0 to 1"
                                    : " is not a finite number; quote a name that holds ':'"));
  }

  void expect_end() {
    const std::size_t offset = in_.offset();
    if (in_.peek() == ',') {
      throw SyntaxError(offset, "this ',' is outside all parentheses; is a '(' missing?");
    }
    if (in_.peek() != ';') {
      throw SyntaxError(offset, depth_ == 0 ? "expected ';' but found " + in_.describe_next()
                                            : "expected ',' or ')' but found " +
                                                  in_.describe_next() + "; is a comma missing?");
    }
    if (depth_ != 0) {
      throw SyntaxError(offset, "the record ends with " +
                                    counted(depth_, "parenthesis", "parentheses") +
                                    " still open; is it cut off?");
    }
  }

  Network finish() {
    queue_.finish();
    tree_.names = names_.release();
    waiting_ = Column<Vertex>();
    open_ = Column<Vertex>();
    tree_.head.resize(arc_count_);
    move_to_arcs(length, tree_.length, tree_.root_values.length);
    move_to_arcs(support, tree_.support, tree_.root_values.support);
    move_to_arcs(gamma, tree_.gamma, tree_.root_values.gamma);
    tree_.first_arc.resize(vertex_end_ + 1);
    tree_.name.resize(vertex_end_);
    if (leaf_count_ != first_interior_) close_gap();
    return TrustedNetwork::tree(std::move(tree_), leaf_count_);
  }

  void move_to_arcs(Field field, Column<double>& by_arc, double& of_root) {
    const Column<double> by_vertex = std::move(values_[field]);
    if (by_vertex.empty()) return;
    by_arc.resize(arc_count_);
    for (Arc arc = 0; arc < arc_count_; ++arc) by_arc[arc] = by_vertex[tree_.head[arc]];
    of_root = by_vertex[arc_count_ == 0 ? 0 : vertex_end_ - 1];
  }

  // Commas in quotes and comments were counted as leaves.
  void close_gap() {
    const auto renumber = [&](Vertex& v) {
      v -= v < first_interior_ ? 0 : first_interior_ - leaf_count_;
    };
    for (Vertex& child : tree_.head) renumber(child);
    for (TagOccurrence& occurrence : occurrences_) renumber(occurrence.vertex);
    for (Column<std::uint32_t>* column : {&tree_.first_arc, &tree_.name}) {
      column->erase(column->begin() + leaf_count_, column->begin() + first_interior_);
    }
  }

  NewickScanner in_;
  const LeafNamer& namer_;
  bool keeps_names_;
  // The columns have room for the most vertices that the text could hold.
  NetworkColumns tree_;
  std::size_t leaf_count_ = 0;
  std::size_t first_interior_ = 0;
  std::size_t vertex_end_ = 0;
  std::size_t arc_count_ = 0;
  // The second thread writes to it, so it shares no cache line with the counters.
  alignas(128) NameTable names_;
  NameQueue queue_;
  // Vertices whose parent has not ended, and where the children of each open '(' start among them.
  Column<Vertex> waiting_, open_;
  std::size_t waiting_count_ = 0;
  std::size_t depth_ = 0;
  std::array<Column<double>, 3> values_;
  std::vector<TagOccurrence> occurrences_;
};

}  // namespace

Network parse_newick(std::string_view text, const LeafNamer& namer, Notes* notes) {
  return Parser(text, namer).parse(notes);
}

}  // namespace mulfold
