#include "io/newick/parser.hpp"

#include <array>

#include "core/trusted_network.hpp"
#include "io/newick/dialects.hpp"
#include "io/newick/name_queue.hpp"
#include "io/newick/scanner.hpp"
#include "io/newick/tree_shape.hpp"
#include "io/text/syntax_error.hpp"
#include "io/text/tokens.hpp"

namespace mulfold {
namespace {

// Reads the text as a tree, in which each occurrence of a hybrid is still a vertex of its own.
class Parser {
 public:
  Parser(std::string_view text, const LeafNamer& namer)
      : text_(text),
        in_(text, extras_.annotations),
        namer_(namer),
        doubts_names_(may_have_false_names(text)),
        keeps_names_(namer.keeps_names() && !doubts_names_),
        first_interior_(count_bytes(text, comma) + 1),
        tree_(unset_tree(first_interior_ + count_bytes(text, opening))),
        stack_(tree_.name.size() + TreeShape::most_opened),
        queue_(
            names_, tree_.name.data(), std::min(first_interior_, text.size() / 4), text.size(),
            keeps_names_ && namer.options().threads > 1 && text.size() > smallest_for_two_threads) {
    std::ranges::fill(tree_.name, no_name);
  }

  Network parse(Notes* notes) {
    read_tree();
    expect_end();
    if (!in_.first_rejoined().empty()) {
      add_warning(
          notes, "lines joined",
          cite(in_.first_rejoined()) + " was broken across two lines, and is read as one word");
    }
    if (!split_number_.empty()) {
      add_warning(
          notes, "decimal comma",
          cite(split_number_) +
              " is read as a number and then a leaf; if it is one number, write it with a point");
    }
    complete_columns();
    Network network = finish(notes);
    if (has_interior_words_ && notes != nullptr)
      warn_of_untagged_hybrid(network, namer_.options(), notes);
    return network;
  }

 private:
  static constexpr ByteSet comma{","}, opening{"("};
  static constexpr std::size_t smallest_for_two_threads = std::size_t{1} << 20U;

  enum Field : std::uint8_t { length, support, gamma };
  static constexpr std::array<const char*, 3> field_names = {"length", "support", "gamma"};

  static NetworkColumns unset_tree(std::size_t vertices) {
    return unset_columns(vertices, vertices);
  }

  // The position stays out of the scanner, and in a register, until something takes more care.
  [[gnu::noinline]] void read_tree() {
    const MarkedText text = in_.marked();
    TreeShape shape(tree_, first_interior_, stack_.data());
    std::size_t at = 0;
    for (;; ++at) {
      const std::size_t count = text.openings(at);
      shape.open(count);
      at += count;
      std::size_t end = text.word_end(at);
      if (end == at && text[at] != '#') [[unlikely]] {
        at = after_gaps(at);
        if (text[at] == '(') {
          shape.open(1);
          continue;
        }
        end = text.word_end(at);
      }
      const Vertex leaf = shape.add_leaf();
      if (NewickScanner::ends_vertex(text[end]) && is_plain_name(at, end)) [[likely]] {
        queue_.push(leaf, {&text.text[at], end - at});
        at = end;
      } else {
        stack_end_ = shape.stack_end();
        at = read_label<true>(leaf, at, end);
      }
      while (text[at] == ')') {
        if (shape.is_at_root()) refuse_closing(at);
        const Vertex v = shape.close();
        if (NewickScanner::ends_vertex(text[++at])) continue;
        at = read_label<false>(v, at, text.word_end(at));
      }
      if (text[at] != ',' || shape.is_at_root()) break;
    }
    in_.go_to(at);
    stack_end_ = shape.stack_end();
    leaf_count_ = shape.leaf_count();
    vertex_end_ = shape.vertex_end();
  }

  [[noreturn, gnu::noinline]] static void refuse_closing(std::size_t at) {
    throw SyntaxError(at, "this ')' has no '(' before it");
  }

  [[gnu::noinline]] std::size_t after_gaps(std::size_t at) {
    in_.go_to(at);
    in_.skip_gaps();
    return in_.offset();
  }

  // Whether the word is a name that needs no closer look. Both quotes come before '('.
  [[nodiscard]] bool is_plain_name(std::size_t at, std::size_t end) const {
    return end - at - 1 < longest_plain_name_ && static_cast<unsigned char>(text_[at]) > '(';
  }

  // The label's first word ends at `end`. Returns where the label does.
  template <bool IsLeaf>
  [[gnu::noinline]] std::size_t read_label(Vertex v, std::size_t at, std::size_t end) {
    const char next = in_.marked()[end];
    if (is_plain_name(at, end)) {
      if (next == ':' || next == '#' || NewickScanner::ends_vertex(next)) {
        keep_name<IsLeaf>(v, {&text_[at], end - at});
        return next == ':' ? read_values(v, end) : next == '#' ? read_tag(v, at, end) : end;
      }
    } else if (at == end) {
      if (!IsLeaf && next == ';') return end;
      if (keeps_names_ && next == '#') return read_tag(v, at, end);
      if (keeps_names_ && !IsLeaf && next == ':') return read_values(v, end);
    }
    in_.go_to(at);
    read_any_label<IsLeaf>(v);
    return in_.offset();
  }

  template <bool IsLeaf>
  void keep_name(Vertex v, std::string_view name) {
    queue_.push(v, name);
    if (!IsLeaf) has_interior_words_ |= !is_digit(name[0]);
  }

  template <bool IsLeaf>
  [[gnu::noinline]] void read_any_label(Vertex v) {
    if (!IsLeaf || !keeps_names_) in_.take_comments();
    in_.skip_gaps(v);
    const std::size_t offset = in_.offset();
    std::string_view name = in_.name();
    if (doubts_names_) [[unlikely]]
      name = without_clade_mark(name, offset, IsLeaf);
    if (name.size() > max_name_size) at_offset(offset, [&] { check_name_size(name); });
    const bool is_tagged = !NewickScanner::ends_vertex(in_.peek()) && read_after_name(v, offset);
    if (IsLeaf && !is_tagged && (!keeps_names_ || name.empty())) {
      name_leaf(v, name, offset);
    } else if (!name.empty()) {
      keep_name<IsLeaf>(v, name);
    }
  }

  // PAML's `$1`.
  std::string_view without_clade_mark(std::string_view name, std::size_t offset, bool is_leaf) {
    const std::size_t at = name.rfind('$');
    if (at == std::string_view::npos || is_quote(text_[offset]) ||
        !is_mark_number(name.substr(at + 1)) || (at == 0 ? is_leaf : name[at - 1] != ' ')) {
      return name;
    }
    extras_.mark = name.substr(at);
    return trim(name.substr(0, at));
  }

  [[gnu::noinline]] void skip_mark_after_length(Vertex v) {
    const std::size_t offset = in_.offset();
    in_.advance();
    if (!is_mark_number(in_.word())) {
      throw SyntaxError(offset, "expected ',' or ')' but found " +
                                    cite(text_.substr(offset, in_.offset() - offset)) +
                                    "; a hybrid's tag goes before the ':'");
    }
    extras_.mark = text_.substr(offset, in_.offset() - offset);
    in_.skip_gaps(v);
  }

  void name_leaf(Vertex v, std::string_view name, std::size_t offset) {
    // A stray character or a cut-off record is the better explanation of a missing name.
    if (name.empty() && !NewickScanner::ends_vertex(in_.peek())) expect_end();
    if (doubts_names_) {
      tree_.name[v] = names_.intern(name);
      return extras_.pending_leaves.push_back({v, {}, offset, in_.take_comments()});
    }
    tree_.name[v] =
        at_offset(offset, [&] { return names_.intern(namer_(name, in_.take_comments())); });
  }

  // Returns whether the vertex has a tag.
  bool read_after_name(Vertex v, std::size_t offset) {
    in_.skip_gaps(v);
    const bool is_tagged = in_.peek() == '#';
    in_.go_to(is_tagged ? read_tag(v, offset, in_.offset()) : read_values(v, in_.offset()));
    return is_tagged;
  }

  // This and the next take the position, and return the new one.
  [[gnu::noinline]] std::size_t read_values(Vertex v, std::size_t at) {
    const MarkedText text = in_.marked();
    if (text[at] == ':' && !values_[length].empty()) {
      const std::size_t end = text.word_end(at + 1);
      const std::string_view number(&text_[at] + 1, end - at - 1);
      // Without a point, it may be the start of a number with a comma.
      const bool is_alone = NewickScanner::ends_vertex(text[end]) &&
                            (number.size() > 3 || text[end] == ')' || !is_digit(text[end + 1]));
      if (is_alone && (values_[length][v] = short_decimal(number)) >= 0) return end;
      values_[length][v] = no_value;
    }
    return read_any_values(v, at);
  }

  [[gnu::noinline]] std::size_t read_tag(Vertex v, std::size_t offset, std::size_t tag_offset) {
    const MarkedText text = in_.marked();
    std::size_t start = tag_offset + 1;
    while (text[start] == '#') ++start;
    std::size_t end = text.word_end(start);
    if (end == start)
      throw SyntaxError(tag_offset, "'#' starts a hybrid tag; quote a name that holds one");
    const std::string_view tag(&text_[start], end - start);
    has_numbered_tags_ |= is_digit(tag[0]);
    if (keeps_names_) in_.take_comments();
    if (!NewickScanner::ends_vertex(text[end])) end = read_fields_after_tag(v, end);
    if (extras_.tags.empty()) extras_.tags.reserve(16);
    extras_.tags.push_back({v, tag, offset, in_.take_comments()});
    return end;
  }

  [[gnu::noinline]] std::size_t read_any_values(Vertex v, std::size_t at) {
    in_.go_to(at);
    read_fields(v);
    if (in_.peek() == '#' || in_.peek() == '$') skip_mark_after_length(v);
    return in_.offset();
  }

  [[gnu::noinline]] std::size_t read_fields_after_tag(Vertex v, std::size_t at) {
    in_.go_to(at);
    in_.skip_gaps(v);
    read_fields(v);
    return in_.offset();
  }

  void read_fields(Vertex v) {
    for (std::size_t field = length; in_.peek() == ':'; ++field) {
      if (field > gamma) {
        throw SyntaxError(in_.offset(), "too many ':'; a vertex takes :length:support:gamma");
      }
      in_.advance();
      in_.skip_gaps(v);
      const std::size_t offset = in_.offset();
      const std::string_view number = in_.number();
      if (!number.empty()) set_value(static_cast<Field>(field), v, number, offset);
      in_.skip_gaps(v);
      if (number.size() < 4 && in_.peek() == ',') check_decimal_comma(number);
      if (field == length) read_bracketed_support(v, offset + number.size());
    }
  }

  // `a:0,5` is also a leaf with the length 0, and then the leaf 5.
  void check_decimal_comma(std::string_view number) {
    const std::size_t start = in_.offset() + 1;
    std::size_t end = start;
    while (end < text_.size() && is_digit(text_[end])) ++end;
    if (end == start || end == text_.size() || !NewickScanner::ends_vertex(text_[end]) ||
        number.empty() || number.find('.') != std::string_view::npos || !split_number_.empty()) {
      return;
    }
    split_number_ = std::string(number) + ',' + std::string(text_.substr(start, end - start));
  }

  // RAxML writes support as `:0.1[58]`.
  void read_bracketed_support(Vertex v, std::size_t offset) {
    const std::string_view comment = in_.comment_at(offset);
    if (comment.empty() || !parse_number(comment)) return;
    set_value(support, v, comment, offset);
    if (extras_.annotations.back().text.data() == &text_[offset]) extras_.annotations.pop_back();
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
    if (in_.peek() == ';' && stack_end_ == stack_.data() + 1) return;
    const std::size_t offset = in_.offset();
    const std::size_t depth =
        std::count<const Vertex*>(stack_.data(), stack_end_, TreeShape::opening);
    if (in_.peek() == ',') {
      throw SyntaxError(offset, "this ',' is outside all parentheses; is a '(' missing?");
    }
    if (in_.peek() != ';') {
      throw SyntaxError(offset, depth == 0 ? "expected ';' but found " + in_.describe_next()
                                           : "expected ',' or ')' but found " +
                                                 in_.describe_next() + "; is a comma missing?");
    }
    if (depth != 0) {
      throw SyntaxError(offset, "the record ends with " +
                                    counted(depth, "parenthesis", "parentheses") +
                                    " still open; is it cut off?");
    }
  }

  Network finish(Notes* notes) {
    const bool is_plain = !has_numbered_tags_ && !doubts_names_ && extras_.annotations.empty() &&
                          extras_.mark.empty() && namer_.options().support_key.empty();
    if (is_plain && !extras_.tags.empty())
      return join_hybrids(tree_, names_, extras_.tags, namer_, notes);
    tree_.names = names_.release();
    Network tree = TrustedNetwork::tree(std::move(tree_), leaf_count_);
    if (is_plain) return tree;
    return interpret(text_, tree, extras_, namer_, notes);
  }

  void complete_columns() {
    cut_columns(tree_, vertex_end_);
    if (!values_[length].empty()) move_to_arcs(length, tree_.length, tree_.root_values.length);
    if (!values_[support].empty()) move_to_arcs(support, tree_.support, tree_.root_values.support);
    if (!values_[gamma].empty()) move_to_arcs(gamma, tree_.gamma, tree_.root_values.gamma);
    queue_.finish();
    if (leaf_count_ != first_interior_) close_gap();
  }

  void move_to_arcs(Field field, Column<double>& by_arc, double& of_root) {
    const Column<double> by_vertex = std::move(values_[field]);
    by_arc.resize(tree_.head.size());
    for (Arc arc = 0; arc < by_arc.size(); ++arc) by_arc[arc] = by_vertex[tree_.head[arc]];
    of_root = by_vertex[by_arc.empty() ? 0 : vertex_end_ - 1];
  }

  // Commas in quotes and comments were counted as leaves.
  void close_gap() {
    const auto renumber = [&](Vertex& v) {
      v -= v < first_interior_ ? 0 : first_interior_ - leaf_count_;
    };
    for (Vertex& child : tree_.head) renumber(child);
    for (TagOccurrence& occurrence : extras_.tags) renumber(occurrence.vertex);
    for (Annotation& annotation : extras_.annotations) {
      if (annotation.vertex != no_vertex) renumber(annotation.vertex);
    }
    for (Column<std::uint32_t>* column : {&tree_.first_arc, &tree_.name}) {
      column->erase(column->begin() + leaf_count_, column->begin() + first_interior_);
    }
  }

  std::string_view text_;
  Extras extras_;
  NewickScanner in_;
  const LeafNamer& namer_;
  bool doubts_names_;
  bool keeps_names_;
  std::size_t longest_plain_name_ = keeps_names_ ? max_name_size : 0;
  bool has_numbered_tags_ = false;
  bool has_interior_words_ = false;
  std::string split_number_;
  std::size_t first_interior_;
  NetworkColumns tree_;
  Scratch<Vertex> stack_;
  const Vertex* stack_end_ = nullptr;
  Vertex leaf_count_ = 0, vertex_end_ = 0;
  // The second thread writes to it, so it shares no cache line with the counters.
  alignas(128) NameTable names_;
  NameQueue queue_;
  std::array<Column<double>, 3> values_;
};

}  // namespace

Network parse_newick(std::string_view text, const LeafNamer& namer, Notes* notes) {
  const std::string ended = text.ends_with(';') ? std::string() : std::string(text) + ';';
  return Parser({ended.empty() ? text.data() : ended.data(), text.size()}, namer).parse(notes);
}

}  // namespace mulfold
