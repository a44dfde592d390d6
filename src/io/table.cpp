#include "io/table.hpp"

#include <algorithm>
#include <array>

#include "io/syntax_error.hpp"
#include "io/tokens.hpp"
#include "mulfold/io/limits.hpp"

namespace mulfold {
namespace {

bool is_table_comment(std::string_view line) {
  line = trim(line);
  return line.empty() || line == "#" || line.starts_with("# ") || line.starts_with("sep=") ||
         (line[0] == '#' && !(line.size() > 2 && line[1] == 'H' && is_digit(line[2])));
}

}  // namespace

TextLine line_at(std::string_view text, std::size_t offset) {
  return {text.substr(offset, text.find('\n', offset) - offset), offset};
}

std::vector<TextLine> table_lines(std::string_view text) {
  std::vector<TextLine> lines;
  for (std::size_t at = 0; at < text.size();) {
    const TextLine line = line_at(text, at);
    if (!is_table_comment(line.text)) lines.push_back(line);
    at += line.text.size() + 1;
  }
  return lines;
}

char find_separator(std::string_view text) {
  constexpr std::string_view separators = "\t;, ";
  std::array<std::size_t, separators.size()> lines_split{};
  for (const TextLine& line : table_lines(text.substr(0, 1U << 14U))) {
    for (std::size_t i = 0; i < separators.size(); ++i) {
      lines_split[i] += split_fields(line.text, separators[i]).size() > 1 ? 1 : 0;
    }
  }
  const std::size_t most = *std::max_element(lines_split.begin(), lines_split.end());
  std::size_t chosen = 0;
  while (2 * lines_split[chosen] <= most && chosen + 1 < separators.size()) ++chosen;
  return separators[chosen];
}

std::vector<std::string> split_fields(std::string_view line, char separator) {
  std::vector<std::string> fields;
  if (is_table_comment(line)) return fields;
  const std::string separators = separator == ' ' ? " \t" : std::string(1, separator);
  for (std::size_t at = 0; at < line.size(); ++at) {
    while (at < line.size() && is_blank(line[at]) && (separator == ' ' || line[at] != separator))
      ++at;
    const bool may_be_quoted =
        at < line.size() && (line[at] == '"' || (line[at] == '\'' && separator != '\t'));
    const std::size_t quote_end = may_be_quoted ? end_of_quote(line, at) : not_closed;
    const std::size_t end = std::min(
        line.find_first_of(separators, quote_end == not_closed ? at : quote_end), line.size());
    const std::string_view field = trim(line.substr(at, end - at));
    fields.push_back(quote_end == at + field.size() ? std::string(trim(unquote(field)))
                                                    : std::string(field));
    at = end;
  }
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
  return fields;
}

std::optional<std::size_t> find_column(const std::vector<std::string>& header,
                                       std::initializer_list<std::string_view> names) {
  for (const std::string_view name : names) {
    for (std::size_t column = 0; column < header.size(); ++column) {
      std::string title = lower_case(header[column]);
      std::replace(title.begin(), title.end(), ' ', '_');
      if (title == name) return column;
    }
  }
  return std::nullopt;
}

void parse_table(const Input& input, Notes* notes,
                 const std::function<void(std::string_view)>& parse) {
  const auto source = open_text(input);
  std::string text;
  const auto place = [&](std::size_t offset) {
    return Place{input.display_name(), Position().after(std::string_view(text).substr(0, offset))};
  };
  try {
    std::vector<char> buffer(std::size_t{1} << 16U);
    while (const std::size_t count = source->read(buffer)) {
      text.append(buffer.data(), count);
      if (text.size() > default_max_record_size) throw Error("the table is larger than 2^30 bytes");
    }
    if (trim(text).empty()) throw Error("the file is empty");
    parse(text);
  } catch (const SyntaxError& error) {
    throw InputError(place(error.offset()), error.what());
  } catch (const Error& error) {
    throw InputError(place(text.size()), error.what());
  }
  for (const Note& note : source->take_notes())
    add_warning(notes, "", printable(input.display_name()) + ": " + note.text);
}

}  // namespace mulfold
