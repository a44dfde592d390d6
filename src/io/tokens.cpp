#include "io/tokens.hpp"

#include <array>
#include <charconv>
#include <cmath>

namespace mulfold {
namespace {

// Fields are separated outside braces and quotes only.
std::optional<std::string_view> find_field(std::string_view fields, char separator,
                                           std::string_view key) {
  std::size_t start = 0;
  std::size_t depth = 0;
  bool is_quoted = false;
  for (std::size_t at = 0; at <= fields.size(); ++at) {
    if (at < fields.size()) {
      if (fields[at] == '"') is_quoted = !is_quoted;
      if (!is_quoted && fields[at] == '{') ++depth;
      if (!is_quoted && fields[at] == '}' && depth != 0) --depth;
      if (is_quoted || depth != 0 || fields[at] != separator) continue;
    }
    const std::string_view field = fields.substr(start, at - start);
    const std::size_t equals = field.find('=');
    if (equals != std::string_view::npos && trim(field.substr(0, equals)) == key) {
      const std::string_view value = trim(field.substr(equals + 1));
      const bool has_quotes = value.size() >= 2 && value.front() == '"' && value.back() == '"';
      return has_quotes ? value.substr(1, value.size() - 2) : value;
    }
    start = at + 1;
  }
  return std::nullopt;
}

// Up to 15 digits and their power of ten are exact, so one division gives the nearest double.
// Any other text gives -1.
double short_decimal(std::string_view text) {
  static constexpr std::array powers = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6, 1e7,
                                        1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14};
  if (text.empty() || text.size() > powers.size()) return -1;
  std::int64_t digits = 0;
  std::size_t at = 0;
  const auto take_digits = [&] {
    for (; at < text.size() && is_digit(text[at]); ++at) digits = 10 * digits + (text[at] - '0');
  };
  take_digits();
  if (at == text.size()) return static_cast<double>(digits);
  if (at == 0 || text[at] != '.') return -1;
  const std::size_t decimals = text.size() - ++at;
  take_digits();
  return at == text.size() ? static_cast<double>(digits) / powers[decimals] : -1;
}

}  // namespace

std::size_t end_of_comment(std::string_view text, std::size_t at) {
  for (std::size_t depth = 0; at < text.size(); ++at) {
    if (text[at] == '[') ++depth;
    if (text[at] == ']' && --depth == 0) return at + 1;
  }
  return not_closed;
}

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

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return result;
}

bool starts_with_word(std::string_view text, std::string_view word) {
  static constexpr ByteSet ends_word = ByteSet("[{;\"").and_blanks();
  return lower_case(text.substr(0, word.size())) == word &&
         (text.size() == word.size() || ends_word.contains(text[word.size()]));
}

std::string in_quotes(std::string_view name) {
  std::string quoted = "'";
  for (const char c : name) quoted.append(c == '\'' ? 2 : 1, c);
  return quoted + '\'';
}

std::string unquote(std::string_view quoted) {
  std::string text;
  for (std::size_t at = 1; at + 1 < quoted.size(); ++at) {
    if (quoted[at] != '\n' && quoted[at] != '\r') text += quoted[at];
    if (quoted[at] == quoted[0]) ++at;
  }
  return text;
}

std::optional<double> parse_number(std::string_view text) {
  if (const double value = short_decimal(text); value >= 0) return value;
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const char* end = text.data() + text.size();
  const auto result = std::from_chars(text.data(), end, value);
  if (result.ec != std::errc() || result.ptr != end || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::optional<std::string_view> find_annotation(std::string_view comments, std::string_view key) {
  constexpr std::string_view nhx = "&&NHX";
  for (std::size_t at = comments.find('['); at < comments.size(); at = comments.find('[', at)) {
    const std::size_t end = end_of_comment(comments, at);
    if (end == not_closed) break;
    const std::string_view body = comments.substr(at + 1, end - at - 2);
    at = end;
    if (!body.starts_with('&')) continue;
    const auto value = body.starts_with(nhx) ? find_field(body.substr(nhx.size()), ':', key)
                                             : find_field(body.substr(1), ',', key);
    if (value) return value;
  }
  return std::nullopt;
}

}  // namespace mulfold
