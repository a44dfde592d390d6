#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "mulfold/core/column.hpp"
#include "mulfold/folding/ordering.hpp"

namespace mulfold {

/// A set of numbers below a limit that finds its least in a few steps. Each bit of a level says
/// whether a word of the level below has any.
class LeastFirstSet {
 public:
  explicit LeastFirstSet(std::size_t limit) {
    std::size_t words = 0;
    do {
      starts_[levels_++] = words;
      words += limit = limit / 64 + 1;
    } while (limit > 1);
    bits_.assign(words, 0);
  }

  [[nodiscard]] bool empty() const { return bits_.back() == 0; }
  [[nodiscard]] bool contains(std::size_t x) const { return (bits_[x / 64] >> x % 64 & 1U) != 0; }

  [[nodiscard]] std::size_t least() const {
    std::size_t x = 0;
    for (std::size_t level = levels_; level-- > 0;)
      x = 64 * x + std::countr_zero(bits_[starts_[level] + x]);
    return x;
  }

  void insert(std::size_t x) {
    for (std::size_t level = 0; level < levels_; ++level, x /= 64)
      bits_[starts_[level] + x / 64] |= std::uint64_t{1} << x % 64;
  }

  void erase(std::size_t x) {
    for (std::size_t level = 0; level < levels_; ++level, x /= 64) {
      if ((bits_[starts_[level] + x / 64] &= ~(std::uint64_t{1} << x % 64)) != 0) return;
    }
  }

 private:
  std::array<std::size_t, 11> starts_{};
  std::size_t levels_ = 0;
  Column<std::uint64_t> bits_;
};

/// The blocks that wait for a label, least first. They are known by numbers below `count`, and
/// `block_of` gives their labels. One label decides most comparisons, so each label up to a limit
/// has a skew heap, and only blocks in one heap are ever fetched. O(log n) each, amortized.
template <class BlockOf>
class ReadyBlocks {
 public:
  ReadyBlocks(const Ordering& order, std::size_t count, Label limit, BlockOf block_of)
      : order_(order),
        block_of_(block_of),
        limit_(order.kind() == Ordering::Kind::custom ? 0 : limit),
        in_use_(limit_ + 1),
        tops_(limit_ + 1),
        below_(count) {}

  [[nodiscard]] bool empty() const { return in_use_.empty(); }

  /// The largest rank among the labels of a block is its own.
  [[nodiscard]] std::uint32_t rank_of(Label label) const {
    label = std::min(label, limit_);
    return order_.kind() == Ordering::Kind::antilex ? label : limit_ - label;
  }

  void push(std::uint32_t item, std::uint32_t rank) {
    const std::size_t heap = order_.kind() == Ordering::Kind::dict ? limit_ - rank : rank;
    below_[item] = {none, none};
    tops_[heap] = in_use_.contains(heap) ? merged(tops_[heap], item) : item;
    in_use_.insert(heap);
  }

  /// The least block. For prefetching, `far` and later `near` are told of some that come soon.
  template <class Far, class Near>
  std::uint32_t pop(Far far, Near near) {
    const std::size_t heap = in_use_.least();
    for (; limit_ > most_heaps_in_cache && foreseen_ < std::min<Label>(heap + 128, limit_);
         ++foreseen_) {
      if (in_use_.contains(foreseen_)) {
        __builtin_prefetch(&below_[tops_[foreseen_]]);
        far(tops_[foreseen_]);
      }
      if (in_use_.contains(foreseen_ - 64)) near(tops_[foreseen_ - 64]);
    }
    const std::uint32_t item = tops_[heap];
    tops_[heap] = merged(below_[item][0], below_[item][1]);
    if (tops_[heap] == none) in_use_.erase(heap);
    return item;
  }

  std::uint32_t pop() {
    const auto ignore = [](std::uint32_t) {};
    return pop(ignore, ignore);
  }

 private:
  static constexpr std::uint32_t none = UINT32_MAX;
  static constexpr Label most_heaps_in_cache = 4096;

  std::uint32_t merged(std::uint32_t a, std::uint32_t b) {
    std::uint32_t top = none;
    std::uint32_t* place = &top;
    while (a != none && b != none) {
      if (order_.before(block_of_(b), block_of_(a))) std::swap(a, b);
      *place = a;
      place = below_[a].data();
      a = std::exchange(below_[a][1], below_[a][0]);
    }
    *place = std::min(a, b);
    return top;
  }

  const Ordering& order_;
  BlockOf block_of_;
  Label limit_;
  std::size_t foreseen_ = 64;
  LeastFirstSet in_use_;
  Column<std::uint32_t> tops_;
  Column<std::array<std::uint32_t, 2>> below_;
};

}  // namespace mulfold
