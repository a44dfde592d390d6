#pragma once

#include "mulfold/core/network.hpp"

namespace mulfold {

/// Rounds to 15 significant digits. Every computed value passes through this, so that
/// 0.1 + 0.2 prints as 0.3; values that were only read never do.
[[nodiscard]] double round_computed(double value);

/// The length of two arcs in a row. It is missing only if both are.
[[nodiscard]] inline double add_lengths(double a, double b) {
  if (!has_value(b)) return a;
  if (!has_value(a) || a == 0) return b;
  return b == 0 ? a : round_computed(a + b);
}

/// The values of one arc that replaces `upper` and then `lower`.
[[nodiscard]] inline ArcValues join_arcs(const ArcValues& upper, const ArcValues& lower) {
  return {add_lengths(upper.length, lower.length),
          has_value(lower.support) ? lower.support : upper.support, lower.gamma};
}

}  // namespace mulfold
