#include "io/tables/rows.hpp"

#include <algorithm>
#include <array>

#include "io/text/tokens.hpp"

namespace mulfold {
namespace {

// A hybrid's tag and a spreadsheet's `#N/A` start like a comment, and are none.
bool is_table_comment(std::string_view line) {
  line = trim(line);
  const bool is_tag = line.size() > 2 && line[1] == 'H' && is_digit(line[2]);
  return line.empty() || line.starts_with("sep=") || line.starts_with("```") ||
         (line[0] == '#' && !is_tag && !line.starts_with("#N/A") && !line.starts_with("#DIV/") &&
          !line.starts_with("#VALUE!") && !line.starts_with("#REF!"));
}

bool separates(char c, char separator) { return c == separator || (separator == ' ' && c == '\t'); }

// The offset after the quotes that enclose the field at `at`, or `not_closed`.
std::size_t end_of_quoted_field(std::string_view text, std::size_t at, char separator) {
  if (at == text.size() || !(text[at] == '"' || (text[at] == '\'' && separator != '\t')))
    return not_closed;
  const std::size_t end = end_of_quote(text, at);
  std::size_t next = end;
  while (next < text.size() && text[next] == ' ' && separator != ' ') ++next;
  const bool ends_field = next >= text.size() || is_blank(text[next]) || text[next] == separator;
  return ends_field ? end : not_closed;
}

std::size_t start_of_field(std::string_view line, std::size_t at, char separator) {
  while (at < line.size() && is_blank(line[at]) && (separator == ' ' || line[at] != separator))
    ++at;
  return at;
}

std::size_t end_of_field(std::string_view line, std::size_t at, char separator) {
  while (at < line.size() && line[at] != '\n' && !separates(line[at], separator)) ++at;
  return at;
}

// A line break in a cell separates words.
std::string inside_quotes(std::string_view field) {
  std::string text(field);
  std::ranges::replace(text, '\n', ' ');
  return std::string(trim(unquote(text)));
}

std::string column_title(std::string_view field) {
  if (field.ends_with(')')) field = trim(field.substr(0, field.rfind('(')));
  std::string title = lower_case(field);
  std::ranges::replace_if(
      title, [](char c) { return c == ' ' || c == '.' || c == '-'; }, '_');
  return title;
}

}  // namespace

TextLine row_at(std::string_view text, std::size_t offset, char separator) {
  text.remove_prefix(offset);
  const std::string_view line = text.substr(0, text.find('\n'));
  if (std::ranges::count(line, '"') % 2 == 0 || is_table_comment(line)) return {line, offset};
  text = text.substr(0, line.size() + longest_row_overhang);
  for (std::size_t at = 0; at < text.size(); ++at) {
    while (at < text.size() && text[at] == ' ') ++at;
    const bool is_quoted = at < text.size() && text[at] == '"';
    const std::size_t quote_end = is_quoted ? end_of_quoted_field(text, at, separator) : not_closed;
    at = end_of_field(text, quote_end == not_closed ? at : quote_end, separator);
    const bool is_cut_short = at == line.size() + longest_row_overhang;
    if (!is_cut_short && (at == text.size() || text[at] == '\n'))
      return {text.substr(0, at), offset};
  }
  return {line, offset};
}

char find_separator(std::string_view text) {
  constexpr std::string_view separators = "\t;, ";
  std::array<std::size_t, separators.size()> lines_split{};
  text = text.substr(0, 1U << 14U);
  for (std::size_t i = 0; i < separators.size(); ++i) {
    for (std::size_t at = 0; at < text.size();) {
      const std::string_view row = row_at(text, at, separators[i]).text;
      lines_split[i] += split_fields(row, separators[i]).size() > 1 ? 1 : 0;
      at += row.size() + 1;
    }
  }
  const std::size_t most = std::ranges::max(lines_split);
  std::size_t chosen = 0;
  while (2 * lines_split[chosen] <= most && chosen + 1 < separators.size()) ++chosen;
  return separators[chosen];
}

Fields split_fields(std::string_view line, char separator) {
  Fields fields;
  if (is_table_comment(line)) return fields;
  // A spreadsheet may pad one column with empty ones.
  if (separator == no_separator) line = line.substr(0, line.find_last_not_of(",;\t ") + 1);
  for (std::size_t at = 0; at < line.size(); ++at) {
    at = start_of_field(line, at, separator);
    const std::size_t quote_end = end_of_quoted_field(line, at, separator);
    const std::size_t end = end_of_field(line, quote_end == not_closed ? at : quote_end, separator);
    const std::string_view field = trim(line.substr(at, end - at));
    fields.push_back(quote_end == at + field.size() ? inside_quotes(field) : std::string(field));
    at = end;
  }
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
  return fields;
}

bool replace_no_break_spaces(std::string& text) {
  constexpr std::string_view space = "\xC2\xA0";
  if (text.find(space) == std::string::npos) return false;
  std::size_t size = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool is_space = std::string_view(text).substr(at).starts_with(space);
    text[size++] = is_space ? ' ' : text[at];
    at += is_space ? 1 : 0;
  }
  text.resize(size);
  return true;
}

std::optional<std::size_t> find_column(const Fields& header,
                                       std::initializer_list<std::string_view> names) {
  Fields titles(header.size());
  std::ranges::transform(header, titles.begin(), column_title);
  for (const std::string_view name : names) {
    if (const auto found = std::ranges::find(titles, name); found != titles.end())
      return found - titles.begin();
  }
  return std::nullopt;
}

bool names_totals(std::string_view cell) {
  return find_column({std::string(cell)}, {"total", "totals", "total:", "sum", "grand_total"})
      .has_value();
}

bool is_missing_cell(std::string_view cell) {
  return cell.empty() || std::ranges::count(missing_words, cell) != 0;
}

std::optional<double> number_in(std::string_view cell, char separator) {
  const std::size_t comma = cell.find(',');
  if (comma == std::string_view::npos) return parse_number(cell);
  const std::size_t digit = cell.find_first_not_of("+-");
  const bool may_group_thousands =
      cell.size() - comma == 4 && comma - digit <= 3 && cell[digit] != '0';
  if (may_group_thousands && separator != ';') return std::nullopt;
  std::string text(cell);
  text[comma] = '.';
  return parse_number(text);
}

}  // namespace mulfold
