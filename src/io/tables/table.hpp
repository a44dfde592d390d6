#pragma once

#include <functional>

#include "io/tables/rows.hpp"
#include "mulfold/io/bytes/source.hpp"

namespace mulfold {

struct Row {
  /// Not empty.
  Fields fields;
  TextLine line;
  /// Whether an empty row stands between it and an earlier one.
  bool follows_gap = false;

  /// Empty beyond the last field.
  [[nodiscard]] std::string_view operator[](std::size_t column) const {
    return column < fields.size() ? std::string_view(fields[column]) : std::string_view();
  }
};

/// The one reader of tables. It finds the separator and any header, and sets the title apart. It
/// refers to the text.
struct Table {
  using HeaderTest = std::function<bool(const Fields&)>;

  /// The header is the first row near the top that `is_header`. If the header does not tell the
  /// separator, and no other splits most rows, it is `otherwise`. Linear time.
  Table(std::string_view text, const HeaderTest& is_header, char otherwise = ' ');

  /// Without a header, the first rows are a title if they do not `fit`, and either an empty row
  /// follows them, or they are words in a single cell.
  void find_title(const std::function<bool(const Row&)>& fits);
  void take_as_title(std::size_t row_count);

  /// The most fields in a row.
  [[nodiscard]] std::size_t width() const;

  /// Whether a column has a number, and apart from missing values only numbers, after the first row
  /// if that may be a header.
  [[nodiscard]] bool is_numeric(std::size_t column) const;

  /// Throws `SyntaxError` for a row that is wider than the header.
  void require_header_width() const;

  /// Says what is no part of the rows.
  void note_skipped(Notes* notes) const;

  char separator;
  std::vector<Row> title;
  std::optional<Row> header;
  /// Without copies of the header, and without the units and totals that may go with one.
  std::vector<Row> rows;
  std::optional<Row> units, totals;
};

/// Runs `parse` on the whole text of a file. Its errors get their places, and its notes the file's
/// name.
void parse_table(const Input& input, Notes* notes,
                 const std::function<void(std::string_view text, Notes* notes)>& parse);

/// The column whose title says that it holds species.
[[nodiscard]] std::optional<std::size_t> find_species_column(const Fields& header);

/// The same, or else the one whose title says that it holds names.
[[nodiscard]] std::optional<std::size_t> find_name_column(const Fields& header);

}  // namespace mulfold
