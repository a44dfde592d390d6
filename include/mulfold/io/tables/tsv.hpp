#pragma once

#include <string>
#include <string_view>

namespace mulfold {

/// Users' text as one TSV field. A backslash, a control code, and a blank at either end are
/// escaped as `\\` or `\xNN`. Text that a spreadsheet would take for a formula or a quoted field,
/// or that starts with `'`, gets a `'` in front. Linear time.
[[nodiscard]] std::string tsv_field(std::string_view text);

/// The inverse of `tsv_field`. Linear time.
[[nodiscard]] std::string from_tsv_field(std::string_view field);

}  // namespace mulfold
