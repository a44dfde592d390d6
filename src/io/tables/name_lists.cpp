#include <algorithm>

#include "io/tables/table.hpp"
#include "io/text/syntax_error.hpp"
#include "io/text/tokens.hpp"
#include "mulfold/io/tables.hpp"
#include "mulfold/system/path.hpp"

namespace mulfold {
namespace {

// In one column, a word such as `name` is a header only at the very top.
bool heads_names(const Fields& fields) {
  return (fields.size() > 1 ? find_name_column(fields) : find_species_column(fields)).has_value();
}

enum class ListOrder : std::uint8_t { counts, is_free };

// In one column a title looks like a name, but for its blanks and the only empty row below it. That
// is worth a guess only where one name too many would shift the others.
void find_title_of_list(Table& table, ListOrder order) {
  const auto& rows = table.rows;
  if (rows.size() > 1 && rows.back().fields.size() > 1)
    return table.find_title([](const Row& row) { return row.fields.size() > 1; });
  if (order == ListOrder::counts && rows.size() > 2 && rows[1].follows_gap &&
      rows[0][0].find(' ') != std::string_view::npos &&
      std::ranges::count_if(rows, &Row::follows_gap) == 1)
    table.take_as_title(1);
}

std::size_t column_of_names(Table& table, ListOrder order, Notes* notes) {
  if (table.header) return find_name_column(table.header->fields).value_or(0);
  find_title_of_list(table, order);
  // R and pandas leave the first cell empty, above the numbers of the rows.
  if (table.rows.size() > 1 &&
      (table.rows[0][0].empty() || find_name_column(table.rows[0].fields))) {
    add_hint(notes, "", "took " + cite(table.rows[0].line.text) + " as the header");
    table.rows.erase(table.rows.begin());
  }
  const std::size_t width = table.width();
  const std::size_t column = width > 1 && table.is_numeric(0) && !table.is_numeric(1) ? 1 : 0;
  if (width > 1) {
    add_hint(notes, "",
             "took the names from column " + std::to_string(column + 1) +
                 "; a header with 'species' or 'name' can choose another");
  }
  return column;
}

// One name on each line, in a column of a table, or all on one line.
void for_each_name(const Input& input, ListOrder order, Notes* notes,
                   const std::function<void(std::string_view)>& take) {
  parse_table(input, notes, [&](std::string_view text, Notes* own_notes) {
    Table table(text, heads_names, no_separator);
    bool has_name = false;
    const auto add = [&](std::string_view name, const Row& row) {
      at_offset(row.line.offset, [&] { take(name); });
      has_name = true;
    };
    if (!table.header && table.rows.size() == 1) {
      for (const std::string& name : table.rows[0].fields) {
        if (!name.empty()) add(name, table.rows[0]);
      }
    } else {
      table.require_header_width();
      const std::size_t column = column_of_names(table, order, own_notes);
      const bool has_columns = table.width() > 1;
      for (const Row& row : table.rows) {
        if (!(has_columns ? is_missing_cell(row[column]) : row[column].empty())) {
          add(row[column], row);
        } else {
          add_warning(own_notes, "", "skipped a row without a name: " + cite(row.line.text));
        }
      }
    }
    if (!has_name) throw SyntaxError(0, "expected a name on each line, but found none");
    table.note_skipped(own_notes);
  });
}

}  // namespace

std::shared_ptr<const Taxa> read_taxa(const Input& input, Notes* notes) {
  auto taxa = std::make_shared<Taxa>();
  for_each_name(input, ListOrder::counts, notes, [&](std::string_view name) { taxa->add(name); });
  return taxa;
}

SpeciesRule read_species_list(const Input& input, Notes* notes) {
  const LeafNames species = read_names(input, notes);
  return species_from_list({species.begin(), species.end()}, input.display_name());
}

LeafNames read_names(const Input& input, Notes* notes) {
  LeafNames names;
  for_each_name(input, ListOrder::is_free, notes,
                [&](std::string_view name) { names.emplace(name); });
  return names;
}

LeafNames names_in_list_or_file(const std::string& text, Notes* notes) {
  std::error_code unknown;
  const bool is_file = std::filesystem::exists(os::to_path(text), unknown) &&
                       !std::filesystem::is_directory(os::to_path(text), unknown);
  // A mistyped path is no name.
  const std::string ending = lower_case(text.substr(std::min(text.rfind('.'), text.size())));
  if (is_file || ending == ".txt" || ending == ".csv" || ending == ".tsv")
    return read_names(Input::file(text), notes);
  const std::vector<std::string> names = split_names(text);
  return {names.begin(), names.end()};
}

}  // namespace mulfold
