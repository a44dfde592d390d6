#include "io/tables/table.hpp"

#include <algorithm>

#include "io/text/syntax_error.hpp"
#include "io/text/tokens.hpp"
#include "mulfold/core/record.hpp"

namespace mulfold {
namespace {

constexpr std::size_t most_title_rows = 30;

std::vector<Row> rows_of(std::string_view text, char separator, std::size_t most = SIZE_MAX) {
  std::vector<Row> rows;
  bool has_gap = false;
  for (std::size_t at = 0; at < text.size() && rows.size() < most;) {
    const TextLine line = row_at(text, at, separator);
    at += line.text.size() + 1;
    if (Fields fields = split_fields(line.text, separator); !fields.empty()) {
      rows.push_back({std::move(fields), line, has_gap && !rows.empty()});
      has_gap = false;
    } else {
      has_gap |= line.text.find_first_not_of(",;\t\" ") == std::string_view::npos;
    }
  }
  return rows;
}

// A title such as `Ploidy, by species` may hold a header's words too, but no tab.
std::optional<std::size_t> find_header(std::string_view text, char separator,
                                       const Table::HeaderTest& is_header) {
  const std::vector<Row> rows = rows_of(text, separator, most_title_rows);
  const auto heads = [&](const Row& row) { return is_header(row.fields); };
  const auto first = std::ranges::find_if(rows, heads);
  if (first == rows.end()) return std::nullopt;
  const auto next = first + 1;
  const bool is_title = separator != '\t' && next != rows.end() && heads(*next) &&
                        (next->follows_gap || next->fields.size() != first->fields.size());
  return (is_title ? next : first) - rows.begin();
}

bool is_unit(const std::string& cell) {
  return cell.empty() || cell == "-" || (cell.starts_with('(') && cell.ends_with(')')) ||
         (cell.starts_with('[') && cell.ends_with(']'));
}

}  // namespace

Table::Table(std::string_view text, const HeaderTest& is_header, char otherwise)
    : separator(find_separator(text)) {
  if (separator == ' ') separator = otherwise;
  // A long title can outvote a short table, so only a header is sure to show the separator.
  std::optional<std::size_t> header_at;
  const std::string_view candidates = "\t;,";
  for (const char each : (separator == ' ' ? std::string(candidates) + ' '
                                           : separator + std::string(candidates) + otherwise)) {
    const auto is_whole_header = [&](const Fields& fields) {
      return (fields.size() > 1 || each == separator || each == no_separator) && is_header(fields);
    };
    if (each == ' ' && separator != ' ') break;
    if (!(header_at = find_header(text, each, is_whole_header))) continue;
    separator = each;
    break;
  }
  rows = rows_of(text, separator);
  if (!header_at) return;
  take_as_title(*header_at);
  header = rows[0];
  std::erase_if(rows, [&](const Row& row) { return row.fields == header->fields; });
  if (rows.size() < 2 || header->fields.size() < 2) return;
  if (std::ranges::all_of(rows[0].fields, is_unit)) {
    units = std::move(rows[0]);
    rows.erase(rows.begin());
  }
  if (rows.size() < 2 || std::ranges::none_of(rows.back().fields, names_totals)) return;
  totals = std::move(rows.back());
  rows.pop_back();
}

void Table::find_title(const std::function<bool(const Row&)>& fits) {
  const auto first = std::ranges::find_if(rows, fits);
  if (header || first == rows.end() || first - rows.begin() > std::ptrdiff_t{most_title_rows})
    return;
  const auto is_prose = [&](const Row& row) {
    return row.fields.size() == 1 && row[0].find(' ') != std::string_view::npos;
  };
  if (first->follows_gap || std::all_of(rows.begin(), first, is_prose))
    take_as_title(first - rows.begin());
}

void Table::take_as_title(std::size_t row_count) {
  title.insert(title.end(), rows.begin(), rows.begin() + row_count);
  rows.erase(rows.begin(), rows.begin() + row_count);
}

std::size_t Table::width() const {
  std::size_t widest = 0;
  for (const Row& row : rows) widest = std::max(widest, row.fields.size());
  return widest;
}

bool Table::is_numeric(std::size_t column) const {
  bool has_number = false;
  for (std::size_t i = header || rows.size() == 1 ? 0 : 1; i < rows.size(); ++i) {
    if (is_missing_cell(rows[i][column])) continue;
    if (!number_in(rows[i][column], ';')) return false;
    has_number = true;
  }
  return has_number;
}

void Table::require_header_width() const {
  for (const Row& row : rows) {
    if (!header || row.fields.size() <= header->fields.size()) continue;
    throw SyntaxError(row.line.offset,
                      "the header has " + counted(header->fields.size(), "column") + ", but " +
                          cite(row.line.text) + " has " + std::to_string(row.fields.size()) +
                          "; a cell that holds the separator needs quotes");
  }
}

void Table::note_skipped(Notes* notes) const {
  // Only a header proves that what stands above it is a title.
  if (!title.empty()) {
    (header ? add_hint : add_warning)(
        notes, "",
        "skipped " + counted(title.size(), "line") +
            " above the table as its title: " + cite(title[0].line.text));
  }
  if (units) add_hint(notes, "", "skipped the row of units: " + cite(units->line.text));
  if (totals) add_hint(notes, "", "skipped the row of totals: " + cite(totals->line.text));
}

void parse_table(const Input& input, Notes* notes,
                 const std::function<void(std::string_view, Notes*)>& parse) {
  const auto source = open_text(input);
  std::string text;
  const auto place = [&](std::size_t offset) {
    return Place{input.display_name(), Position().after(std::string_view(text).substr(0, offset))};
  };
  Notes own;
  try {
    std::vector<char> buffer(std::size_t{1} << 16U);
    while (const std::size_t count = source->read(buffer)) {
      text.append(buffer.data(), count);
      if (text.size() > default_max_record_size) throw Error("the table is larger than 2^30 bytes");
    }
    own = source->take_notes();
    if (replace_no_break_spaces(text)) add_hint(&own, "", "took no-break spaces as blanks");
    if (trim(text).empty()) throw Error("the file is empty");
    parse(text, &own);
  } catch (const SyntaxError& error) {
    throw InputError(place(error.offset()), error.what());
  } catch (const Error& error) {
    throw InputError(place(text.size()), error.what());
  }
  for (std::size_t i = 0; notes != nullptr && i < own.size(); ++i)
    notes->push_back({own[i].kind, "", printable(input.display_name()) + ": " + own[i].text});
}

std::optional<std::size_t> find_species_column(const Fields& header) {
  return find_column(header, {"species", "species_name", "species_id", "taxon", "taxon_name",
                              "taxa", "organism", "scientific_name"});
}

std::optional<std::size_t> find_name_column(const Fields& header) {
  if (const auto column = find_species_column(header)) return column;
  return find_column(header, {"name", "names", "leaf", "tip", "tip_label", "label", "sample",
                              "accession", "individual"});
}

}  // namespace mulfold
