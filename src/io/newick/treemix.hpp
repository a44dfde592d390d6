#pragma once

#include "io/format/format.hpp"

namespace mulfold {

/// Whether the line is a weight, perhaps three statistics, and a source and a target subtree, or
/// what is left of such a line.
[[nodiscard]] bool is_migration_line(std::string_view line);

/// A tree and its migration lines. The Newick splitter finds such records.
extern const FormatDefinition treemix_format;

}  // namespace mulfold
