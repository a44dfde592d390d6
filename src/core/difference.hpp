#pragma once

#include <functional>
#include <map>

#include "mulfold/core/subtree_table.hpp"

namespace mulfold {

/// Calls `visit(id, surplus)` for each subtree that the unfolding of `a` holds more or less often
/// than that of `b`, parents first, until it returns false. What the two share cancels and is not
/// entered. Each child is replaced by `stand_in(child)`, which must not be a later subtree.
template <class Count, class StandIn, class Visit>
bool each_difference(const SubtreeTable& table, SubtreeId a, SubtreeId b, StandIn stand_in,
                     Visit visit) {
  std::map<SubtreeId, Count, std::greater<>> waiting;
  waiting[a] += 1;
  waiting[b] -= 1;
  while (!waiting.empty()) {
    const auto next = waiting.extract(waiting.begin());
    if (next.mapped() == 0) continue;
    if (!visit(next.key(), next.mapped())) return false;
    for (const SubtreeId child : table.children(next.key()))
      waiting[stand_in(child)] += next.mapped();
  }
  return true;
}

}  // namespace mulfold
