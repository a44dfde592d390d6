#pragma once

#include "mulfold/core/network.hpp"

namespace mulfold {

/// Appends a network's arcs and the names of its leaves, in up to twice the bytes of its Newick,
/// but much faster. It is no stored form. Both take linear time.
void pack_topology(const Network& network, Column<char>& bytes);
[[nodiscard]] Network unpack_topology(const char* bytes);

}  // namespace mulfold
