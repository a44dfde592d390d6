#pragma once

#include <algorithm>
#include <cstddef>

namespace mulfold {

/// So many vertices or names lie in a core's cache, where prefetching only costs time.
inline constexpr std::size_t most_in_cache = 10'000;

/// The element `distance` after `at`, or the last one: what a loop will come to soon, so that it
/// can prefetch where that element points. The column must not be empty. A function that only
/// prefetches must be `always_inline`, or GCC drops its calls as having no effect.
template <class Values>
const auto& ahead_of(const Values& values, std::size_t at, std::size_t distance = 32) {
  return values[std::min(at + distance, values.size() - 1)];
}

}  // namespace mulfold
