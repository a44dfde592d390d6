#pragma once

#include <bit>
#include <cstring>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/text.hpp"
#include "io/newick/written_tree.hpp"
#include "mulfold/core/column.hpp"

namespace mulfold {

/// A record with its delimiters marked, so that finding the end of a name takes no loop over its
/// bytes. A copy is small enough for registers.
struct MarkedText {
  std::string_view text;
  /// One bit for each delimiter and one for the end, and then a spare word.
  const std::uint64_t* marks;

  /// The end of the text reads as `;`.
  char operator[](std::size_t at) const { return at < text.size() ? text[at] : ';'; }

  /// The first delimiter from `at` on.
  [[nodiscard]] std::size_t word_end(std::size_t at) const {
    for (;; at += 64) {
      const std::uint64_t* const word = marks + at / 64;
      const std::uint64_t next = word[0] >> (at % 64) | word[1] << 1U << (~at % 64);
      if (next != 0) return at + std::countr_zero(next);
    }
  }

  /// How many `(` there are among the next eight bytes before any other, or 0 near the end.
  [[nodiscard]] std::size_t openings(std::size_t at) const {
    std::uint64_t bytes = 0;
    if (at + sizeof(bytes) > text.size() || std::endian::native != std::endian::little) return 0;
    std::memcpy(&bytes, &text[at], sizeof(bytes));
    return std::countr_zero(bytes ^ 0x2828282828282828U) / 8U;
  }
};

/// The tokens of one Newick record. Every method may throw `SyntaxError`.
class NewickScanner {
 public:
  /// Appends the annotations that it skips.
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
  Column<std::uint64_t> marks_;
  std::string_view comments_;
  std::string_view first_rejoined_;
  std::vector<Annotation>& annotations_;
  std::vector<std::unique_ptr<std::string>> unescaped_;
};

}  // namespace mulfold
