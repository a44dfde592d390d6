#include "core/keyed_sort.hpp"

#include <algorithm>
#include <array>
#include <boost/sort/pdqsort/pdqsort.hpp>

namespace mulfold {
namespace {

constexpr std::size_t most_for_counting = 16;

// Each item's place is the number of those before it, which takes no unpredictable branch.
void sort_by_counting(std::span<Keyed> items) {
  std::array<Keyed, most_for_counting> given;
  std::ranges::copy(items, given.begin());
  std::array<std::uint8_t, most_for_counting> equals_placed{};
  for (std::size_t i = 0; i < items.size(); ++i) {
    std::size_t smaller = 0;
    for (std::size_t j = 0; j < items.size(); ++j) smaller += given[j].key < given[i].key ? 1 : 0;
    items[smaller + equals_placed[smaller]++] = given[i];
  }
}

}  // namespace

void sort_by_key(std::span<Keyed> items) {
  if (items.size() <= most_for_counting) return sort_by_counting(items);
  boost::sort::pdqsort_branchless(items.begin(), items.end(),
                                  [](const Keyed& a, const Keyed& b) { return a.key < b.key; });
}

}  // namespace mulfold
