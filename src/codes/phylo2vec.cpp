#include <array>
#include <bit>

#include "codes/numbered.hpp"

// Phylo2Vec (Penn et al.) attaches the leaves in order, as steps do, and differs in how it names an
// arc. It keeps the interior vertices in a list. Leaf i goes above leaf x < i as entry x, and its
// parent to the front of the list; or above the vertex at place p as entry i + p, and its parent
// right behind that vertex. Here interior vertex i is the one that was made with leaf i.

namespace mulfold {
namespace {

// A set of places that counts those before any. It has a bit for each place, and above the words
// a tree of running sums. That is wide and of one depth, so no branch depends on the place.
class PlaceSet {
 public:
  explicit PlaceSet(std::size_t size) : words_(size / 64 + 1, 0) {
    for (std::size_t last = size / 64; last != 0; last /= width)
      levels_.emplace_back(last / width + 1, Sums{});
  }

  /// Adds a place that is missing, or takes one away that is there.
  void toggle(std::uint32_t place) {
    const std::uint64_t bit = std::uint64_t{1} << (place % 64);
    const std::int32_t change = ((words_[place / 64] ^= bit) & bit) != 0 ? 1 : -1;
    std::uint32_t at = place / 64;
    for (std::vector<Sums>& level : levels_) {
      Sums& sums = level[at / width];
      const auto part = static_cast<std::int32_t>(at % width);
      for (std::int32_t i = 0; i < width; ++i) sums[i] += change & ((part - i) >> 31);
      at /= width;
    }
  }

  [[nodiscard]] std::uint32_t count_before(std::uint32_t place) const {
    std::uint32_t at = place / 64;
    std::uint32_t count = std::popcount(words_[at] & ((std::uint64_t{1} << (place % 64)) - 1));
    for (const std::vector<Sums>& level : levels_) {
      count += level[at / width][at % width];
      at /= width;
    }
    return count;
  }

  /// The place in the set that has `count` before it.
  [[nodiscard]] std::uint32_t with_before(std::int32_t count) const {
    std::uint32_t at = 0;
    for (auto level = levels_.rbegin(); level != levels_.rend(); ++level) {
      const Sums& sums = (*level)[at];
      std::uint32_t part = 0;
      for (std::int32_t i = 1; i < width; ++i) part += sums[i] <= count ? 1 : 0;
      count -= sums[part];
      at = at * width + part;
    }
    std::uint64_t bits = words_[at];
    for (; count != 0; --count) bits &= bits - 1;
    return 64 * at + std::countr_zero(bits);
  }

 private:
  static constexpr std::int32_t width = 16;
  /// How many places the parts before each part hold.
  using Sums = std::array<std::int32_t, width>;

  Column<std::uint64_t> words_;
  std::vector<std::vector<Sums>> levels_;
};

// The interior vertex below an arc, or 0 for a leaf.
std::uint32_t interior_below(std::uint32_t arc) { return arc / 2 * (1 - arc % 2); }

// Each vertex's place in the finished list, in which 0 stands for the front. A vertex is followed
// by all that were put behind it, the latest first, each with its own followers.
Column<std::uint32_t> final_places(std::span<const std::uint32_t> steps) {
  Column<std::uint32_t> sizes(steps.size(), 1), places(steps.size(), 0);
  for (std::size_t i = steps.size(); i-- > 1;) {
    std::uint32_t& size_so_far = sizes[interior_below(steps[i])];
    places[i] = size_so_far;
    size_so_far += sizes[i];
  }
  for (std::size_t i = 1; i < steps.size(); ++i) places[i] += places[interior_below(steps[i])];
  return places;
}

}  // namespace

Column<std::uint32_t> phylo2vec_of_steps(Column<std::uint32_t> steps) {
  const Column<std::uint32_t> places = final_places(steps);
  PlaceSet listed(steps.size());
  for (std::uint32_t i = 1; i < steps.size(); ++i) {
    const std::array<std::uint32_t, 2> if_leaf_or_not{(steps[i] + 1) / 2,
                                                      i + listed.count_before(places[i]) - 1};
    steps[i - 1] = if_leaf_or_not[interior_below(steps[i]) == 0 ? 0 : 1];
    listed.toggle(places[i]);
  }
  steps.pop_back();
  return steps;
}

Column<std::uint32_t> steps_of_phylo2vec(std::span<const std::uint32_t> entries) {
  const auto n = static_cast<std::uint32_t>(entries.size() + 1);
  PlaceSet listed(n);
  for (std::uint32_t place = 0; place + 1 < n; ++place) listed.toggle(place);
  // Going back in time gives each vertex its final place, and that of the vertex before it.
  Column<std::uint32_t> steps(n, 0), vertex_at(n);
  for (std::uint32_t i = n; i-- > 1;) {
    const std::uint32_t entry = entries[i - 1];
    if (entry >= i) steps[i] = listed.with_before(entry - i);
    const std::uint32_t place = listed.with_before(entry < i ? 0 : entry - i + 1);
    vertex_at[place] = i;
    listed.toggle(place);
  }
  for (std::uint32_t i = 1; i < n; ++i) {
    steps[i] = entries[i - 1] < i ? step_arcs::of_leaf(entries[i - 1])
                                  : step_arcs::of_leaf(vertex_at[steps[i]]) + 1;
  }
  return steps;
}

}  // namespace mulfold
