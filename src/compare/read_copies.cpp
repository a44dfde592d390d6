#include <filesystem>

#include "io/byte_scan.hpp"
#include "io/syntax_error.hpp"
#include "io/table.hpp"
#include "io/tokens.hpp"
#include "mulfold/compare/consensus.hpp"

namespace mulfold {
namespace {

// Spreadsheets may write 3 as `3.0` or `3E+00`.
std::optional<std::uint64_t> whole_number(std::string_view text) {
  const double number = parse_number(trim(text)).value_or(-1);
  if (number < 0 || number >= 0x1p63 || number != std::floor(number)) return std::nullopt;
  return static_cast<std::uint64_t>(number);
}

void set_copies(std::string_view name, std::uint64_t count, Copies& copies) {
  const std::uint64_t known = copies.emplace(name, count).first->second;
  if (known == count) return;
  throw Error(cite(name) + " is given both " + std::to_string(known) + " and " +
              counted(count, "copy", "copies"));
}

// A name and its number, or a name alone.
std::vector<std::string> entry_fields(std::string_view line, char separator) {
  line = trim(line);
  std::size_t gap = line.starts_with("sep=") ? std::string_view::npos : line.rfind('=');
  if (gap == std::string_view::npos && separator != ' ') return split_fields(line, separator);
  if (gap == std::string_view::npos && whole_number(line.substr(line.rfind(' ') + 1)))
    gap = line.rfind(' ');
  if (gap == std::string_view::npos) return {std::string(line)};
  return {std::string(trim(line.substr(0, gap))), std::string(line.substr(gap + 1))};
}

void set_entry(const std::vector<std::string>& fields, std::string_view entry, Copies& copies) {
  const auto count = fields.size() == 2 ? whole_number(fields[1]) : std::nullopt;
  if (!count) throw Error("expected a name and a whole number of copies but found " + cite(entry));
  set_copies(fields[0], *count, copies);
}

void parse_copies(std::string_view text, Copies& copies) {
  const char separator = find_separator(text);
  const std::vector<TextLine> lines = table_lines(text);
  const bool has_numbers = std::ranges::any_of(
      lines, [&](const TextLine& line) { return entry_fields(line.text, separator).size() > 1; });
  Copies listed;
  for (const TextLine& line : lines) {
    const std::vector<std::string> fields = entry_fields(line.text, separator);
    if (fields.empty() || find_column(fields, {"copies", "copy_number", "count"}) == 1U) continue;
    if (has_numbers) {
      at_offset(line.offset, [&] { set_entry(fields, line.text, copies); });
    } else {
      ++listed[fields[0]];
    }
  }
  for (const auto& [name, count] : listed) set_copies(name, count, copies);
}

}  // namespace

void read_copies(const std::string& entry_or_path, Copies& copies, Notes* notes) {
  const std::size_t gap = entry_or_path.rfind('=');
  std::error_code ignored;
  const bool is_file = std::filesystem::exists(entry_or_path, ignored);
  if (gap == std::string::npos && !is_file) {
    throw Error(cite(entry_or_path) + " is neither NAME=K nor a file");
  }
  if (gap == std::string::npos || (is_file && !whole_number(entry_or_path.substr(gap + 1)))) {
    parse_table(Input::file(entry_or_path), notes,
                [&](std::string_view text) { parse_copies(text, copies); });
  } else {
    set_entry(entry_fields(entry_or_path, ' '), entry_or_path, copies);
  }
}

}  // namespace mulfold
