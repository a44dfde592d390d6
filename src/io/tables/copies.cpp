#include <algorithm>

#include "io/tables/table.hpp"
#include "io/text/syntax_error.hpp"
#include "io/text/tokens.hpp"
#include "mulfold/io/tables.hpp"
#include "mulfold/system/path.hpp"

namespace mulfold {
namespace {

// Reads a whole number for each name: of copies, or of chromosome sets.
struct NumberTable {
  Copies& numbers;
  bool is_ploidy;

  struct Columns {
    std::size_t name = 0, number = 1;
  };

  // Spreadsheets may write 3 as `3.0`, `3,0` or `3E+00`.
  [[nodiscard]] std::optional<std::uint64_t> whole_number(std::string_view text) const {
    text = trim(text);
    for (const std::string_view times : {"x", "X", "×"}) {
      if (is_ploidy && text.ends_with(times)) text.remove_suffix(times.size());
    }
    const double number = number_in(text, ',').value_or(-1);
    if (number < 0 || number >= 0x1p63 || number != std::floor(number)) return std::nullopt;
    return static_cast<std::uint64_t>(number);
  }

  void set(std::string_view name, std::uint64_t count) const {
    const std::uint64_t known = numbers.emplace(name, count).first->second;
    if (known == count) return;
    throw Error(
        cite(name) + " is given both " + std::to_string(known) + " and " +
        (is_ploidy ? std::to_string(count) + " as its ploidy" : counted(count, "copy", "copies")));
  }

  [[noreturn]] void refuse(std::string_view entry, const std::string& advice = "") const {
    throw Error(std::string("expected a name and ") +
                (is_ploidy ? "a ploidy such as 4 or 4x" : "a whole number of copies") +
                " but found " + cite(entry) + advice);
  }

  [[nodiscard]] std::string advice_on_header() const {
    return std::string("; a header can name the columns 'species' and ") +
           (is_ploidy ? "'ploidy'" : "'copies'");
  }

  [[nodiscard]] std::optional<std::size_t> find_number_column(const Fields& header) const {
    return is_ploidy ? find_column(header, {"ploidy", "ploidy_level"})
                     : find_column(header, {"copies", "copy_number", "n_copies", "count"});
  }

  // `NAME=K`, or a number at either end of a name that may have blanks, or a name alone.
  [[nodiscard]] Fields loose_fields(std::string_view line) const {
    line = trim(line);
    std::size_t gap = line.rfind('=');
    const std::size_t first = line.find_first_of(" \t"), last = line.find_last_of(" \t");
    if (gap == std::string_view::npos && last != std::string_view::npos) {
      const std::string_view end = line.substr(last + 1);
      gap = whole_number(end) || is_missing_cell(end) ? last
            : whole_number(line.substr(0, first))     ? first
                                                      : gap;
    }
    if (gap == std::string_view::npos) return {whole_cell(line)};
    return {whole_cell(line.substr(0, gap)), whole_cell(line.substr(gap + 1))};
  }

  static std::string whole_cell(std::string_view text) {
    const Fields fields = split_fields(text, no_separator);
    return fields.size() == 1 ? fields[0] : std::string(trim(text));
  }

  // Without titles, the numbers tell. Names may be numbers too, and then come first.
  [[nodiscard]] Columns find_columns(const Table& table) const {
    if (table.header) {
      const std::size_t number = find_number_column(table.header->fields).value_or(1);
      const auto name = find_name_column(table.header->fields);
      if (name || table.header->fields.size() == 2) return {name.value_or(1 - number), number};
      throw SyntaxError(table.header->line.offset, "no column is called 'species' or 'name'");
    }
    const Row& first = table.rows[0];
    std::vector<std::size_t> counts, names;
    for (std::size_t column = 0; column < first.fields.size(); ++column) {
      if (!first[column].empty()) (whole_number(first[column]) ? counts : names).push_back(column);
    }
    const std::size_t width = table.width();
    if (counts.size() == 1 && (width == 2 || table.separator != ' ') && !names.empty())
      return {names[0], counts[0]};
    if (width > 2)
      at_offset(first.line.offset, [&] { refuse(first.line.text, advice_on_header()); });
    return {};
  }

  void read_rows(const Table& table, Notes* notes) const {
    table.require_header_width();
    const Columns columns = find_columns(table);
    const std::size_t width = (table.header ? *table.header : table.rows[0]).fields.size();
    std::vector<std::string_view> unknown;
    for (const Row& row : table.rows) {
      const std::string_view name = row[columns.name], cell = row[columns.number];
      const auto count = row.fields.size() <= width ? whole_number(cell) : std::nullopt;
      at_offset(row.line.offset, [&] {
        if (count && !name.empty()) return set(name, *count);
        if (!name.empty() && is_missing_cell(cell) && (table.header || !cell.empty()))
          return unknown.push_back(name);
        refuse(row.line.text, !table.header && &row == table.rows.data() ? advice_on_header() : "");
      });
    }
    if (unknown.empty()) return;
    add_hint(notes, "",
             "left out " + counted(unknown.size(), "name") + " without a number, such as " +
                 cite(unknown[0]));
  }

  void parse(std::string_view text, Notes* notes) const {
    Table table(text, [&](const Fields& fields) {
      return fields.size() > 1 && find_number_column(fields) &&
             std::ranges::none_of(
                 fields, [&](const auto& field) { return whole_number(field).has_value(); });
    });
    const bool is_loose =
        table.separator == ' ' && (!table.header || table.header->fields.size() == 2);
    for (Row& row : table.rows) {
      const bool is_entry = !table.header && row.line.text.find('=') != std::string_view::npos;
      if (is_loose || is_entry) row.fields = loose_fields(row.line.text);
    }
    const auto has_columns = [](const Row& row) { return row.fields.size() > 1; };
    table.find_title(has_columns);
    if (table.rows.empty()) throw SyntaxError(0, "the table has no rows");
    if (is_ploidy || table.header || std::ranges::any_of(table.rows, has_columns)) {
      read_rows(table, notes);
    } else {
      Copies listed;
      for (const Row& row : table.rows) ++listed[row.fields[0]];
      for (const auto& [name, count] : listed) set(name, count);
    }
    table.note_skipped(notes);
  }

  void read(const std::string& entry_or_path, Notes* notes) const {
    const std::size_t gap = entry_or_path.rfind('=');
    std::error_code ignored;
    const bool is_file = std::filesystem::exists(os::to_path(entry_or_path), ignored);
    if (gap == std::string::npos && !is_file) {
      throw Error(cite(entry_or_path) + " is neither NAME=" + (is_ploidy ? "X" : "K") +
                  " nor a file");
    }
    const auto count =
        gap == std::string::npos ? std::nullopt : whole_number(entry_or_path.substr(gap + 1));
    if (count) return set(trim(std::string_view(entry_or_path).substr(0, gap)), *count);
    if (!is_file) refuse(entry_or_path);
    read_table(Input::file(entry_or_path), notes);
  }

  void read_table(const Input& input, Notes* notes) const {
    parse_table(input, notes,
                [&](std::string_view text, Notes* own_notes) { parse(text, own_notes); });
  }
};

}  // namespace

void read_copies(const std::string& entry_or_path, Copies& copies, Notes* notes) {
  NumberTable{copies, false}.read(entry_or_path, notes);
}

void read_copies_table(const Input& input, Copies& copies, Notes* notes) {
  NumberTable{copies, false}.read_table(input, notes);
}

void read_ploidy_table(const Input& input, Copies& ploidy, Notes* notes) {
  NumberTable{ploidy, true}.read_table(input, notes);
}

void read_ploidy(const std::string& entry_or_path, Copies& ploidy, Notes* notes) {
  NumberTable{ploidy, true}.read(entry_or_path, notes);
}

}  // namespace mulfold
