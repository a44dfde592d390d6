#pragma once

#include <functional>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "mulfold/io/source.hpp"

// Tables as people and spreadsheets save them.

namespace mulfold {

/// Runs `parse` on the whole text of a file, and gives its errors their places.
void parse_table(const Input& input, Notes* notes,
                 const std::function<void(std::string_view)>& parse);

struct TextLine {
  /// Without its line break.
  std::string_view text;
  std::size_t offset;
};

/// The line that starts at `offset`.
[[nodiscard]] TextLine line_at(std::string_view text, std::size_t offset);

/// The lines that are neither blank nor start with `#`.
[[nodiscard]] std::vector<TextLine> table_lines(std::string_view text);

/// Tab, comma, semicolon or blank: the first that splits about as many of the first lines as any.
[[nodiscard]] char find_separator(std::string_view text);

/// The fields, trimmed and unquoted, without empty ones at the end. A blank as the separator
/// stands for any run of blanks. A comment, or a spreadsheet's `sep=` line, has no fields.
[[nodiscard]] std::vector<std::string> split_fields(std::string_view line, char separator);

/// The first field that is one of `names`, ignoring case, and blanks against underscores.
[[nodiscard]] std::optional<std::size_t> find_column(const std::vector<std::string>& header,
                                                     std::initializer_list<std::string_view> names);

}  // namespace mulfold
