#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "mulfold/core/network.hpp"
#include "mulfold/core/subtree_table.hpp"

namespace mulfold::drawing {

inline constexpr std::string_view diploid = "2x";

/// By leaf of `shown`: 2x for each path in `given` to a leaf of that name. The two are the same
/// network, or one is the other's folding.
[[nodiscard]] std::vector<std::string> ploidies(const Network& shown, const Network& given);

/// By vertex or subtree: whether all arcs into it come from one, up to those with one child.
[[nodiscard]] std::vector<bool> has_one_origin(const Network& network);
[[nodiscard]] std::vector<bool> has_one_origin(const SubtreeTable& table);

}  // namespace mulfold::drawing
