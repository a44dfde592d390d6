#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "mulfold/core/network.hpp"

namespace mulfold {

/// The most reticulations in one biconnected component. O(m log m) for m arcs.
[[nodiscard]] std::uint32_t level(const Network& network);

/// The number of distinct leaf names. Linear time.
[[nodiscard]] std::uint32_t taxon_count(const Network& network);

inline constexpr std::array<std::string_view, 7> measure_names = {
    "leaves", "taxa", "vertices", "arcs", "hybrids", "reticulations", "level"};

/// In the order of `measure_names`. Costs as `level` does.
[[nodiscard]] std::array<std::uint32_t, measure_names.size()> measures(const Network& network);

}  // namespace mulfold
