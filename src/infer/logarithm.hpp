#pragma once

#include <bit>
#include <cstdint>
#include <numbers>

namespace mulfold::inference {

/// Of a positive number. Good to five decimals, and unlike the system's the same on every platform.
[[nodiscard]] inline double logarithm(double x) {
  const auto bits = std::bit_cast<std::uint64_t>(x);
  const auto mantissa = std::bit_cast<double>(bits << 12U >> 12U | std::uint64_t{1023} << 52U);
  const double y = (mantissa - 1) / (mantissa + 1), square = y * y;
  return (static_cast<int>(bits >> 52U) - 1023) * std::numbers::ln2 +
         y * (2 + square * (2.0 / 3 + square * (2.0 / 5 + square * (2.0 / 7 + square * 2 / 9))));
}

}  // namespace mulfold::inference
