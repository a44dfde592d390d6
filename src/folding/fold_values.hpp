#pragma once

#include "mulfold/core/network.hpp"
#include "mulfold/core/subtree_table.hpp"

namespace mulfold {

/// Gives `folded`, which has a vertex for each subtree of `network`, the mean lengths and the
/// agreed support of the arcs merged into its own.
void fold_values(const Network& network, const Column<SubtreeId>& subtrees, NetworkColumns& folded);

}  // namespace mulfold
