#include "io/text/tokens.hpp"

#include <algorithm>

namespace mulfold {

std::size_t end_of_quote(std::string_view text, std::size_t at) {
  const char quote = text[at];
  do {
    at = text.find(quote, at + 1);
    if (at == std::string_view::npos) return not_closed;
    ++at;
  } while (at < text.size() && text[at] == quote);
  return at;
}

std::size_t end_of_escaped_string(std::string_view text, std::size_t at) {
  for (++at; at < text.size(); at += text[at] == '\\' ? 2 : 1) {
    if (text[at] == '"') return at + 1;
  }
  return not_closed;
}

std::size_t end_of_comment_or_quote(std::string_view text, std::size_t at, Quotes quotes) {
  if (text[at] == '[') return end_of_comment(text, at);
  std::size_t before = at;
  while (before > 0 && (text[before - 1] == ' ' || text[before - 1] == '\t')) --before;
  const bool opens =
      before == 0 ||
      std::string_view("(),];=\n").find(text[before - 1]) != std::string_view::npos ||
      (quotes == Quotes::after_blanks_too && before != at);
  const std::size_t end = opens ? end_of_quote(text, at) : at + 1;
  // A quote that runs past the end of a record is a stray one, and must not swallow the next
  // record.
  return text.substr(at, end - at).find(";\n") == std::string_view::npos ? end : at + 1;
}

std::size_t skip_blanks(std::string_view text, std::size_t at) {
  while (at < text.size() && is_blank(text[at])) ++at;
  return at;
}

std::size_t skip_gaps(std::string_view text, std::size_t at) {
  for (at = skip_blanks(text, at); at < text.size() && text[at] == '[';) {
    at = skip_blanks(text, end_of_comment(text, at));
  }
  return at;
}

bool starts_with_word(std::string_view text, std::string_view word) {
  static constexpr ByteSet ends_word = ByteSet("[{;\"").and_blanks();
  return lower_case(text.substr(0, word.size())) == word &&
         (text.size() == word.size() || ends_word.contains(text[word.size()]));
}

std::string unquote(std::string_view quoted) {
  std::string text;
  for (std::size_t at = 1; at + 1 < quoted.size(); ++at) {
    if (quoted[at] != '\n' && quoted[at] != '\r') text += quoted[at];
    if (quoted[at] == quoted[0]) ++at;
  }
  return text;
}

std::vector<std::string_view> split_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
    end = std::min(text.find('\n', begin), text.size());
    lines.push_back(text.substr(begin, end - begin));
  }
  return lines;
}

std::vector<std::string_view> split_words(std::string_view text) {
  std::vector<std::string_view> words;
  for (std::size_t at = skip_blanks(text, 0); at < text.size(); at = skip_blanks(text, at)) {
    const std::size_t begin = at;
    while (at < text.size() && !is_blank(text[at])) ++at;
    words.push_back(text.substr(begin, at - begin));
  }
  return words;
}

}  // namespace mulfold
