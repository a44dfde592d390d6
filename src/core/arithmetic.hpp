#pragma once

#include "mulfold/core/network.hpp"

namespace mulfold {

/// Rounds to 15 significant digits. Every computed value passes through this, so that
/// 0.1 + 0.2 prints as 0.3; values that were only read never do.
[[nodiscard]] double round_computed(double value);

/// The double nearest to it, for exponents from -307 to 308. These three give the same on every
/// system, which `std::pow` and `std::log10` do not.
[[nodiscard]] double power_of_ten(int exponent);

/// The least such exponent whose power is at least `value`, or 309.
[[nodiscard]] int exponent_above(double value);

[[nodiscard]] double whole_power(double base, std::uint64_t exponent);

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
