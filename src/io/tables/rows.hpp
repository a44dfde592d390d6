#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Rows and cells, as people and spreadsheets save them.

namespace mulfold {

using Fields = std::vector<std::string>;

struct TextLine {
  /// Without its line break.
  std::string_view text;
  std::size_t offset;
};

/// The separator of a table with one column. A blank as the separator stands for any run of blanks.
inline constexpr char no_separator = '\n';

/// How far beyond its first line a row may go on.
inline constexpr std::size_t longest_row_overhang = 4096;

/// The line at `offset`, and those that follow while a cell in double quotes is open.
[[nodiscard]] TextLine row_at(std::string_view text, std::size_t offset, char separator);

/// Tab, semicolon, comma or blank: the first that splits about as many of the first lines as any.
[[nodiscard]] char find_separator(std::string_view text);

/// The fields, trimmed and unquoted, without empty ones at the end. A comment, a Markdown fence and
/// a spreadsheet's `sep=` line have none.
[[nodiscard]] Fields split_fields(std::string_view line, char separator);

/// Turns no-break spaces into blanks, and returns whether there was one.
bool replace_no_break_spaces(std::string& text);

/// The first field that is one of `names`, which are in lower case and have `_` between words. A
/// field may have a blank, `.` or `-` there, and a unit in parentheses at its end.
[[nodiscard]] std::optional<std::size_t> find_column(const Fields& header,
                                                     std::initializer_list<std::string_view> names);

/// Whether it is what starts a row of totals.
[[nodiscard]] bool names_totals(std::string_view cell);

inline constexpr std::string_view missing_words[]{"NA", "NaN", "nan", "N/A", "n/a", "#N/A"};

/// Empty, or one of those.
[[nodiscard]] bool is_missing_cell(std::string_view cell);

/// A finite number, also with a decimal comma. Only beside semicolons is `1,234` one.
[[nodiscard]] std::optional<double> number_in(std::string_view cell, char separator);

}  // namespace mulfold
