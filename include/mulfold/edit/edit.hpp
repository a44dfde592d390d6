#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "mulfold/core/record.hpp"

// Each function returns a new network, and keeps the order of children.

namespace mulfold {

/// Suppresses vertices with one parent and child, adding lengths; then splits hybrids. Linear time.
[[nodiscard]] Network tidy(const Network& network);

/// Gives each hybrid exactly one child: a new hybrid takes over the parents of a hybrid that has
/// none or several, and the arc below it has length 0. Linear time.
[[nodiscard]] Network split_hybrids(const Network& network);

/// Suppresses every vertex with one child, hybrids and the root too, and drops gamma.
/// The unfolding stays the same apart from those vertices. Linear time.
[[nodiscard]] Network suppress_unary(const Network& network);

/// Turns each hybrid with p > 2 parents into a chain of p - 1 hybrids with two. Gamma is rescaled
/// so that each parent keeps its share. The order along the chain means nothing. Linear time.
[[nodiscard]] Network binary_hybrids(const Network& network);

/// Joins networks under one new root, in linear time. Throws `Error` if there are none.
[[nodiscard]] Network forest(std::span<const Network> networks);

/// Costs and throws as `forest`. The result is rooted, and has the place of the first record.
[[nodiscard]] Record forest_of(std::span<const Record> records);

/// Renames each leaf, in linear time. `rename` is called once for each distinct name.
/// Throws as `require_storable_name`.
[[nodiscard]] Network rename_leaves(const Network& network,
                                    const std::function<std::string(std::string_view)>& rename);

}  // namespace mulfold
