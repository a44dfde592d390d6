#pragma once

#include "io/format/format.hpp"

namespace mulfold {

/// Reads one digraph. Throws `SyntaxError`.
[[nodiscard]] Record parse_dot(std::string_view text, const Piece& piece, const LeafNamer& namer,
                               Notes* notes);

}  // namespace mulfold
