#include "io/newick/scanner.hpp"

#include "io/text/annotations.hpp"
#include "io/text/syntax_error.hpp"
#include "io/text/tokens.hpp"

namespace mulfold {
namespace {

constexpr ByteSet delimiters = ByteSet("(),:;[]#").and_blanks();

}  // namespace

NewickScanner::NewickScanner(std::string_view text, std::vector<Annotation>& annotations)
    : text_(text), marks_(text.size() / 64 + 2), annotations_(annotations) {
  marks_[text.size() / 64] = marks_[marks_.size() - 1] = 0;
  mark_bytes(text, delimiters, marks_.data());
  marks_[text.size() / 64] |= std::uint64_t{1} << (text.size() % 64);
}

std::string_view NewickScanner::quoted_name() {
  const std::size_t start = at_;
  const std::size_t end = end_of_quote(text_, start);
  const std::string_view quoted = text_.substr(start, end - start);
  // A name that runs past the end of a record would join two records without a word.
  if (end == not_closed || quoted.find(";\n") != std::string_view::npos) {
    throw SyntaxError(start, "this quote is not closed");
  }
  at_ = end;
  const std::string_view inside = quoted.substr(1, quoted.size() - 2);
  if (inside.find_first_of("'\"\n\r") == std::string_view::npos) return inside;
  return *unescaped_.emplace_back(std::make_unique<std::string>(unquote(quoted)));
}

// Some programs break long lines anywhere. After a short line, a comma is more likely missing.
bool NewickScanner::is_at_wrapped_line() const {
  constexpr std::size_t shortest_wrapped = 50;
  return peek() == '\n' && at_ >= shortest_wrapped && at_ + 1 < text_.size() &&
         !delimiters.contains(text_[at_ + 1]) && !is_quote(text_[at_ + 1]) &&
         text_.substr(at_ - shortest_wrapped, shortest_wrapped).find('\n') ==
             std::string_view::npos;
}

std::string_view NewickScanner::with_inner_gaps(std::string_view first) {
  const std::size_t start = at_ - first.size();
  std::size_t end = at_;
  while (!first.empty() && (peek() == ' ' || is_at_wrapped_line())) {
    advance();
    if (!word().empty()) end = at_;
  }
  const std::string_view whole = text_.substr(start, end - start);
  if (whole.find('\n') == std::string_view::npos) return whole;
  std::string& joined = *unescaped_.emplace_back(std::make_unique<std::string>(whole));
  std::erase(joined, '\n');
  if (first_rejoined_.empty()) first_rejoined_ = joined;
  return joined;
}

void NewickScanner::skip_gaps_slowly(Vertex v) {
  for (;;) {
    while (is_blank(peek())) advance();
    if (peek() != '[') return;
    const std::size_t end = end_of_comment(text_, at_);
    if (end == not_closed) throw SyntaxError(at_, "this comment is not closed");
    const std::string_view comment = text_.substr(at_, end - at_);
    if (is_annotation(comment)) annotations_.push_back({v, comment});
    comments_ = {comments_.empty() ? text_.data() + at_ : comments_.data(), text_.data() + end};
    at_ = end;
  }
}

std::string NewickScanner::describe_next() const {
  if (at_end()) return "the end of the record";
  const std::size_t end = std::max(find_byte(text_, delimiters, at_), at_ + 1);
  return cite(text_.substr(at_, end - at_));
}

}  // namespace mulfold
