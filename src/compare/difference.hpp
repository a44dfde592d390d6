#pragma once

#include <functional>
#include <map>

#include "mulfold/core/class_table.hpp"

namespace mulfold {

/// Calls `visit(id, surplus)` for each class that the unfolding of `a` holds more or less often
/// than that of `b`, parents first, until it returns false. What the two share cancels and is not
/// entered. Each child is replaced by `stand_in(child)`, which must not be a later class.
template <class Count, class StandIn, class Visit>
bool each_difference(const ClassTable& table, ClassId a, ClassId b, StandIn stand_in, Visit visit) {
  std::map<ClassId, Count, std::greater<>> waiting;
  waiting[a] += 1;
  waiting[b] -= 1;
  while (!waiting.empty()) {
    const auto next = waiting.extract(waiting.begin());
    if (next.mapped() == 0) continue;
    if (!visit(next.key(), next.mapped())) return false;
    for (const ClassId child : table.children(next.key()))
      waiting[stand_in(child)] += next.mapped();
  }
  return true;
}

}  // namespace mulfold
