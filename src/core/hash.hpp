#pragma once

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <cstdint>

namespace mulfold {

/// The hash that a `HashIndex` takes, of a contiguous range of plain values.
template <class Range>
std::uint32_t index_hash(const Range& values) {
  return static_cast<std::uint32_t>(
      XXH3_64bits(values.data(), values.size() * sizeof(*values.data())));
}

}  // namespace mulfold
