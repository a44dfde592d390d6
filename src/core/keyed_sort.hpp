#pragma once

#include <cstdint>
#include <span>

namespace mulfold {

struct Keyed {
  std::uint64_t key;
  std::uint32_t id;
};

/// Sorts by key; the order of equal keys is unspecified.
void sort_by_key(std::span<Keyed> items);

/// Calls `visit` with each run of two or more equal keys in sorted `items`.
template <class Visit>
void for_each_tie(std::span<Keyed> items, Visit visit) {
  for (std::size_t begin = 0, end = 1; begin < items.size(); begin = end++) {
    while (end < items.size() && items[end].key == items[begin].key) ++end;
    if (end - begin > 1) visit(items.subspan(begin, end - begin));
  }
}

}  // namespace mulfold
