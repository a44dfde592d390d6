#pragma once

#include <bit>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/scratch.hpp"
#include "core/text.hpp"
#include "core/word.hpp"
#include "io/newick/written_tree.hpp"

namespace mulfold {

/// A record with its delimiters marked, so that finding the end of a name takes no loop over its
/// bytes. A copy is small enough for registers.
struct MarkedText {
  /// It ends in `;`, or one follows it, and no token goes past that.
  std::string_view text;
  /// One bit for each delimiter and one for the end, and then a spare word.
  const std::uint64_t* marks;

  // NOLINTNEXTLINE(readability-simplify-subscript-expr): it may be the byte after the text.
  char operator[](std::size_t at) const { return text.data()[at]; }

  /// The first delimiter from `at` on.
  [[nodiscard]] std::size_t word_end(std::size_t at) const {
    for (;; at = (at | 63U) + 1) {
      const std::uint64_t next = marks_from(at);
      if (next != 0) [[likely]]
        return at + static_cast<unsigned>(std::countr_zero(next));
    }
  }

  /// How many `(` there are among the next seven bytes before any other, or 0 near the end.
  [[nodiscard]] std::size_t openings(std::size_t at) const {
    if (at + 8 > text.size()) return 0;
    const std::uint64_t others = (word_at(&text[at]) ^ eight_times('(')) | std::uint64_t{1} << 56U;
    return static_cast<unsigned>(std::countr_zero(others)) / 8U;
  }

 private:
  // Those up to the end of the word, and where one load gives them, at least 57.
  [[nodiscard]] std::uint64_t marks_from(std::size_t at) const {
    if (std::endian::native != std::endian::little) return marks[at / 64] >> (at % 64);
    return word_at(reinterpret_cast<const char*>(marks) + at / 8) >> (at % 8);
  }
};

/// The tokens of one Newick record. Every method may throw `SyntaxError`.
class NewickScanner {
 public:
  /// The text is as in `MarkedText`. Appends the annotations that it skips.
  NewickScanner(std::string_view text, std::vector<Annotation>& annotations);

  [[nodiscard]] MarkedText marked() const { return {text_, marks_.data()}; }
  [[nodiscard]] char peek() const { return marked()[at_]; }
  [[nodiscard]] std::size_t offset() const { return at_; }
  [[nodiscard]] bool at_end() const { return at_ >= text_.size(); }
  void advance() { ++at_; }
  void go_to(std::size_t offset) { at_ = offset; }

  [[nodiscard]] static bool ends_vertex(char c) { return c == ',' || c == ')'; }

  [[nodiscard]] static bool may_start_gap(char c) {
    return static_cast<unsigned char>(c) <= ' ' || c == '[';
  }

  /// The bytes up to the next delimiter.
  std::string_view word() {
    const std::size_t start = at_;
    at_ = marked().word_end(at_);
    return {text_.data() + start, at_ - start};
  }

  /// A name, quoted or not, which may be empty. It stays valid as long as the scanner.
  std::string_view name() {
    if (peek() == '\'' || peek() == '"') return quoted_name();
    const std::string_view first = word();
    return peek() == ' ' || peek() == '\n' ? with_inner_gaps(first) : first;
  }

  std::string_view number() {
    const std::string_view first = word();
    return peek() == '\n' ? with_inner_gaps(first) : first;
  }

  /// The first name or number that went on after a line break, or nothing.
  [[nodiscard]] std::string_view first_rejoined() const { return first_rejoined_; }

  /// Skips blanks and comments, which belong to the vertex.
  void skip_gaps(Vertex v = no_vertex) {
    if (may_start_gap(peek())) skip_gaps_slowly(v);
  }

  /// The text from the first comment skipped since the last call to the end of the last one.
  std::string_view take_comments() { return std::exchange(comments_, {}); }

  /// What is inside the comment that opens at `offset`, or nothing.
  [[nodiscard]] std::string_view comment_at(std::size_t offset) const {
    if (offset >= text_.size() || text_[offset] != '[') return {};
    return text_.substr(offset + 1, text_.find(']', offset) - offset - 1);
  }

  /// The next token, for a message.
  [[nodiscard]] std::string describe_next() const;

 private:
  std::string_view quoted_name();
  std::string_view with_inner_gaps(std::string_view first);
  [[nodiscard]] bool is_at_wrapped_line() const;
  void skip_gaps_slowly(Vertex v);

  std::string_view text_;
  std::size_t at_ = 0;
  Scratch<std::uint64_t> marks_;
  std::string_view comments_;
  std::string_view first_rejoined_;
  std::vector<Annotation>& annotations_;
  std::vector<std::unique_ptr<std::string>> unescaped_;
};

}  // namespace mulfold
