#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "mulfold/core/network.hpp"

// Each function returns a new network in linear time, and keeps the order of children.

namespace mulfold {

/// Suppresses vertices with one parent and one child, adding lengths, and then splits hybrids.
[[nodiscard]] Network tidy(const Network& network);

/// Gives each hybrid exactly one child: a new hybrid takes over the parents of a hybrid that has
/// none or several, and the arc below it has length 0.
[[nodiscard]] Network split_hybrids(const Network& network);

/// Suppresses every vertex with one child, hybrids and the root too, and drops gamma.
/// The unfolding stays the same apart from those vertices.
[[nodiscard]] Network suppress_unary(const Network& network);

/// Turns each hybrid with p > 2 parents into a chain of p - 1 hybrids with two. Gamma is rescaled
/// so that each parent keeps its share. The order along the chain means nothing.
[[nodiscard]] Network binary_hybrids(const Network& network);

/// Joins networks under one new root. Throws `Error` if there are none.
[[nodiscard]] Network forest(std::span<const Network> networks);

/// Renames each leaf. `rename` is called once for each distinct name.
[[nodiscard]] Network rename_leaves(const Network& network,
                                    const std::function<std::string(std::string_view)>& rename);

}  // namespace mulfold
