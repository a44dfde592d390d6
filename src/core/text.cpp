#include "core/text.hpp"

namespace mulfold {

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

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return result;
}

bool needs_quotes(std::string_view text, Quoting quoting) {
  // Unquoted, `*LOST` is one of Notung's lost genes, and `$` is PAML's clade mark.
  static constexpr ByteSet in_newick = ByteSet("()[]{},:;#'\"=\\$*").and_blanks();
  static constexpr ByteSet in_nexus = ByteSet("()[]{},:;#'\"=\\$*/`+-<>").and_blanks();
  if (quoting == Quoting::nexus) return find_byte(text, in_nexus) != text.size();
  std::size_t at = find_byte(text, in_newick);
  while (at != text.size() && text[at] == '*' && !text.substr(at).starts_with("*LOST"))
    at = find_byte(text, in_newick, at + 1);
  return at != text.size();
}

std::string in_quotes(std::string_view name) {
  std::string quoted = "'";
  for (const char c : name) quoted.append(c == '\'' ? 2 : 1, c);
  return quoted + '\'';
}

std::string newick_name(std::string_view name, Quoting quoting) {
  return needs_quotes(name, quoting) ? in_quotes(name) : std::string(name);
}

std::size_t end_of_comment(std::string_view text, std::size_t at) {
  for (std::size_t depth = 0; at < text.size(); ++at) {
    if (text[at] == '[') ++depth;
    if (text[at] == ']' && --depth == 0) return at + 1;
  }
  return not_closed;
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
