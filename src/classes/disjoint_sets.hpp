#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>

#include "core/scratch.hpp"

namespace mulfold {

/// Union-find in which a set's largest member stands for it.
class DisjointSets {
 public:
  explicit DisjointSets(std::size_t size) : next_(size) {
    std::iota(next_.begin(), next_.end(), 0U);
  }

  std::uint32_t largest(std::uint32_t member) {
    while (next_[member] != member) member = next_[member] = next_[next_[member]];
    return member;
  }

  void join(std::uint32_t a, std::uint32_t b) {
    a = largest(a);
    b = largest(b);
    next_[std::min(a, b)] = std::max(a, b);
  }

 private:
  Scratch<std::uint32_t> next_;
};

}  // namespace mulfold
