#pragma once

#include <string_view>

#include "io/leaf_namer.hpp"
#include "mulfold/io/record.hpp"

// Each parses one record, and throws `SyntaxError`.

namespace mulfold {

/// `layout` is the separator, and then the header line if there is one.
[[nodiscard]] Record parse_edges(std::string_view text, std::string_view layout,
                                 const LeafNamer& namer);
[[nodiscard]] Record parse_json(std::string_view text, const LeafNamer& namer);
[[nodiscard]] Record parse_dot(std::string_view text, const LeafNamer& namer);

}  // namespace mulfold
