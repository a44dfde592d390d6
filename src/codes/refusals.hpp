#pragma once

#include "mulfold/codes/code.hpp"
#include "mulfold/core/class_table.hpp"

namespace mulfold {

/// Throws `Error`, naming the vertices at fault, unless the network has a code of this kind.
/// `classes` must come from a table that holds only this network.
void require_code_exists(const Network& network, const Column<ClassId>& classes, CodeKind kind);

}  // namespace mulfold
