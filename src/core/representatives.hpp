#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace mulfold {

/// Sets of numbers below `universe`.
struct SetFamily {
  std::vector<std::span<const std::uint32_t>> sets;
  std::size_t universe = 0;
};

/// Hall's theorem: the sets have distinct representatives unless some k of them hold only k - 1
/// members in all. Returns the positions of such sets, ascending, or none. O(m sqrt k).
[[nodiscard]] std::vector<std::uint32_t> crowded_sets(const SetFamily& family);

/// The distinct members of the sets at `positions`, ascending.
[[nodiscard]] std::vector<std::uint32_t> members_of(const SetFamily& family,
                                                    std::span<const std::uint32_t> positions);

}  // namespace mulfold
