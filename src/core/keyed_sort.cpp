#include "core/keyed_sort.hpp"

#include <boost/sort/pdqsort/pdqsort.hpp>

namespace mulfold {

void sort_by_key(std::span<Keyed> items) {
  boost::sort::pdqsort_branchless(items.begin(), items.end(),
                                  [](const Keyed& a, const Keyed& b) { return a.key < b.key; });
}

}  // namespace mulfold
