#pragma once

#include "io/format/format.hpp"
#include "io/newick/lines.hpp"
#include "mulfold/io/newick.hpp"

// What NEXUS and other formats that hold Newick take from it.

namespace mulfold {

[[nodiscard]] std::unique_ptr<Splitter> newick_splitter();

/// With the weight and rootedness from the comments before it. Throws `SyntaxError`.
[[nodiscard]] Record parse_newick_record(std::string_view text, const Piece& piece,
                                         const LeafNamer& namer, Notes* notes);

}  // namespace mulfold
