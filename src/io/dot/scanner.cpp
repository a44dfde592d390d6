#include "io/dot/scanner.hpp"

#include <algorithm>

#include "io/text/syntax_error.hpp"
#include "io/text/tokens.hpp"

namespace mulfold {
namespace {

constexpr ByteSet ends_dot_word = ByteSet("{}[];,=\"<>:").and_blanks();

// The size of the text if a comment does not end.
std::size_t skip_dot_gaps(std::string_view text, std::size_t at) {
  for (;;) {
    at = skip_blanks(text, at);
    const std::string_view rest = text.substr(at);
    if (!rest.starts_with("//") && !rest.starts_with("/*") && !rest.starts_with('#')) return at;
    const std::string_view end = rest.starts_with("/*") ? "*/" : "\n";
    at = text.find(end, at + end.size());
    if (at == std::string_view::npos) return text.size();
    at += end.size();
  }
}

std::size_t end_of_dot_word(std::string_view text, std::size_t start) {
  std::size_t at = start;
  for (; at < text.size() && !ends_dot_word.contains(text[at]); ++at) {
    const std::string_view next = text.substr(at, 2);
    if (next == "->" || next == "--" || next == "//" || next == "/*") break;
  }
  return at;
}

// The offset after the `}` that closes the graph, or `not_closed`.
std::size_t end_of_graph(std::string_view text, std::size_t at) {
  for (std::ptrdiff_t depth = 0; (at = skip_dot_gaps(text, at)) < text.size();) {
    const char c = text[at];
    at = c == '"' ? end_of_escaped_string(text, at) : std::max(end_of_dot_word(text, at), at + 1);
    if (at == not_closed) break;
    if (c == '{') ++depth;
    if (c == '}' && --depth <= 0) return at;
  }
  return not_closed;
}

class DotSplitter final : public Splitter {
 public:
  std::size_t split(std::string_view text, bool is_last, std::vector<Piece>& pieces) override {
    for (std::size_t done = 0;;) {
      const std::size_t begin = skip_dot_gaps(text, done);
      if (begin == text.size()) return is_last ? begin : done;
      if (text[begin] == ';' || text[begin] == ',') {
        done = begin + 1;
        continue;
      }
      const std::string_view rest = text.substr(begin);
      const bool is_graph = starts_with_word(rest, "digraph") || starts_with_word(rest, "graph") ||
                            starts_with_word(rest, "strict");
      const std::size_t end = is_graph ? end_of_graph(text, begin) : text.find('\n', begin);
      if (end == not_closed && !is_last) return done;
      done = std::min(end, text.size());
      const std::string_view piece = text.substr(begin, done - begin);
      // Arcs outside a graph mean that a brace is astray, and must end in an error.
      const bool is_remark = !is_graph && piece.find("->") == std::string_view::npos &&
                             piece.find_first_of("{}") == std::string_view::npos;
      pieces.push_back(is_remark ? skipped_text(piece, begin)
                                 : Piece{Piece::Kind::record, begin, done});
    }
  }
};

}  // namespace

std::size_t DotScanner::offset() { return at_ = skip_dot_gaps(text_, at_); }

bool DotScanner::sees(std::string_view token) { return text_.substr(offset()).starts_with(token); }

bool DotScanner::takes(std::string_view token) {
  if (!sees(token)) return false;
  at_ += token.size();
  return true;
}

void DotScanner::expect(std::string_view token) {
  if (!takes(token)) fail(cite(token));
}

bool DotScanner::takes_keyword(std::string_view keyword) {
  const std::size_t end = end_of_dot_word(text_, offset());
  if (end - at_ != keyword.size() || lower_case(text_.substr(at_, end - at_)) != keyword)
    return false;
  at_ = end;
  return true;
}

void DotScanner::fail(std::string_view expected) {
  const std::string_view next = text_.substr(offset(), 20);
  throw SyntaxError(at_, "expected " + std::string(expected) + " in this DOT graph but found " +
                             (next.empty() ? "its end; is it cut off?" : cite(next)));
}

void DotScanner::append_quoted(std::string& word) {
  const std::size_t end = sees("\"") ? end_of_escaped_string(text_, at_) : not_closed;
  if (end == not_closed) fail("a closed quote");
  while (++at_ + 1 < end) {
    if (text_[at_] == '\\') {
      if (text_[++at_] == '\n') continue;
      if (text_[at_] != '"') word += '\\';
    }
    word += text_[at_];
  }
  at_ = end;
}

std::string DotScanner::word() {
  std::string result;
  if (sees("\"")) {
    append_quoted(result);
    while (takes("+")) append_quoted(result);
    return result;
  }
  if (sees("<")) throw SyntaxError(at_, "HTML labels are not read; write the label in quotes");
  const std::size_t start = at_;
  at_ = end_of_dot_word(text_, start);
  if (at_ == start) fail("a name");
  return result.assign(text_.substr(start, at_ - start));
}

std::string dot_text(std::string_view word, const std::string_view* id) {
  std::string text;
  for (std::size_t at = 0; at < word.size() && text.size() <= max_name_size; ++at) {
    const std::string_view next = word.substr(at, 2);
    if (id != nullptr && next == "\\N") {
      text += *id;
      ++at;
    } else if (id != nullptr && (next == "\\n" || next == "\\l" || next == "\\r")) {
      if (++at + 1 < word.size()) text += ' ';
    } else {
      text += word[at];
      if (next == "\\\\") ++at;
      if (word.substr(at).starts_with("&amp;")) at += 4;
    }
  }
  return text;
}

bool starts_dot_graph(std::string_view text) {
  text.remove_prefix(skip_dot_gaps(text, 0));
  return starts_with_word(text, "digraph") || is_dot_line(text.substr(0, text.find('\n')));
}

bool is_dot_line(std::string_view line) {
  DotScanner in(line);
  const bool is_strict = in.takes_keyword("strict");
  const bool is_directed = in.takes_keyword("digraph");
  return (is_strict && is_directed) ||
         ((is_directed || in.takes_keyword("graph")) && line.find('{') != std::string_view::npos);
}

std::unique_ptr<Splitter> dot_splitter() { return make_splitter<DotSplitter>(); }

}  // namespace mulfold
