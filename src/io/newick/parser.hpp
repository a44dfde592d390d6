#pragma once

#include <string_view>

#include "io/format/leaf_namer.hpp"
#include "mulfold/core/error.hpp"
#include "mulfold/core/network.hpp"

namespace mulfold {

/// Parses one record, with or without its `;`. Throws `SyntaxError`.
[[nodiscard]] Network parse_newick(std::string_view text, const LeafNamer& namer, Notes* notes);

}  // namespace mulfold
