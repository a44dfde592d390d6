#pragma once

#include <bit>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "io/byte_scan.hpp"
#include "mulfold/core/column.hpp"

namespace mulfold {

/// The tokens of one Newick record. All delimiters are marked in one vector pass, so that finding
/// the end of a name takes no loop over its bytes. Every method may throw `SyntaxError`.
class NewickScanner {
 public:
  explicit NewickScanner(std::string_view text);

  /// The end of the text reads as `;`.
  [[nodiscard]] char peek() const { return at_ < text_.size() ? text_[at_] : ';'; }
  [[nodiscard]] std::size_t offset() const { return at_; }
  [[nodiscard]] bool at_end() const { return at_ >= text_.size(); }
  void advance() { ++at_; }

  [[nodiscard]] static bool ends_vertex(char c) { return c == ',' || c == ')'; }

  /// The bytes up to the next delimiter.
  std::string_view word() {
    const std::size_t start = at_;
    std::size_t index = at_ / 64;
    std::uint64_t marks = marks_[index] & (~std::uint64_t{0} << (at_ % 64));
    while (marks == 0) marks = marks_[++index];
    at_ = index * 64 + std::countr_zero(marks);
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

  /// Skips blanks and comments.
  void skip_gaps() {
    if (peek() <= ' ' || peek() == '[') skip_gaps_slowly();
  }

  /// The text from the first comment skipped since the last call to the end of the last one.
  std::string_view take_comments();

  /// What is inside the comment that opens at `offset`, or nothing.
  [[nodiscard]] std::string_view comment_at(std::size_t offset) const {
    if (offset >= text_.size() || text_[offset] != '[') return {};
    return text_.substr(offset + 1, text_.find(']', offset) - offset - 1);
  }

  /// Whether a comment inside the tree held annotations.
  [[nodiscard]] bool saw_annotations() const { return saw_annotations_; }

  /// The next token, for a message.
  [[nodiscard]] std::string describe_next() const;

 private:
  std::string_view quoted_name();
  std::string_view with_inner_gaps(std::string_view first);
  [[nodiscard]] bool is_at_wrapped_line() const;
  void skip_gaps_slowly();

  std::string_view text_;
  std::size_t at_ = 0;
  /// One bit for each delimiter, and one for the end.
  Column<std::uint64_t> marks_;
  std::string_view comments_;
  std::string_view first_rejoined_;
  bool saw_annotations_ = false;
  std::vector<std::unique_ptr<std::string>> unescaped_;
};

}  // namespace mulfold
