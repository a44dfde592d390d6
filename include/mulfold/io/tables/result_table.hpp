#pragma once

#include <string>

#include "mulfold/core/result_table.hpp"

namespace mulfold {

/// One TSV field, in linear time. A list of names has commas, and any other list semicolons; in a
/// name those two are `\x2C` and `\x3B`. No value is `NA`.
[[nodiscard]] std::string tsv_field(const Cell& cell);

/// Appends a line for each row, in linear time.
void write_tsv(const ResultTable& table, std::string& out, bool has_header = true);

}  // namespace mulfold
