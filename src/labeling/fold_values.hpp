#pragma once

#include "mulfold/core/class_table.hpp"
#include "mulfold/core/network.hpp"

namespace mulfold {

/// Gives `folded`, whose vertices are the classes of `network`, the mean lengths and the agreed
/// support of the arcs merged into its own.
void fold_values(const Network& network, const Column<ClassId>& classes, NetworkColumns& folded);

}  // namespace mulfold
