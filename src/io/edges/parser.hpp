#pragma once

#include "io/format/format.hpp"

namespace mulfold {

/// The piece's text is the separator, and then the header if there is one. Throws `SyntaxError`.
[[nodiscard]] Record parse_edges(std::string_view text, const Piece& piece, const LeafNamer& namer,
                                 Notes* notes);

}  // namespace mulfold
