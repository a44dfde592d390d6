#pragma once

#include "mulfold/core/network.hpp"

namespace mulfold {

/// The product of two binary trees relative to a third (Francis and Jarvis).
///
/// A tree's matching is a Brauer diagram with its n leaves in the upper row, and the n - 2 interior
/// labels in the lower. The product stacks `left`, `sandwich` upside down, and `right`, and drops
/// closed loops. For each `sandwich` it is associative. Only topologies and leaf names count.
///
/// O(n log n). Throws `Error` unless all three are binary trees with the same, distinct, names.
[[nodiscard]] Network brauer_product(const Network& left, const Network& right,
                                     const Network& sandwich);

}  // namespace mulfold
