#pragma once

#include <cstdint>
#include <numeric>
#include <span>

#include "mulfold/core/column.hpp"

namespace mulfold {

/// The positions of an array, grouped by the value that they hold, in linear time.
/// `Groups(network.columns().head, vertex_count)[v]` lists the arcs into v.
class Groups {
 public:
  Groups(std::span<const std::uint32_t> keys, std::size_t key_count)
      : starts_(key_count + 2, 0), members_(keys.size()) {
    for (const std::uint32_t key : keys) ++starts_[std::size_t{key} + 2];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (std::uint32_t at = 0; at < keys.size(); ++at) members_[starts_[keys[at] + 1]++] = at;
  }

  /// The same with `values[i]` in place of each position i.
  Groups(std::span<const std::uint32_t> keys, std::size_t key_count,
         std::span<const std::uint32_t> values)
      : Groups(keys, key_count) {
    for (std::uint32_t& member : members_) member = values[member];
  }

  /// In the order of their positions.
  [[nodiscard]] std::span<const std::uint32_t> operator[](std::size_t key) const {
    return {members_.data() + starts_[key], starts_[key + 1] - starts_[key]};
  }

 private:
  Column<std::uint32_t> starts_, members_;
};

}  // namespace mulfold
