#include "core/arithmetic.hpp"

#include <array>
#include <charconv>

namespace mulfold {

double round_computed(double value) {
  if (value == 0 || !std::isfinite(value)) return value;
  // Powers of ten up to 10^22 are exact, so one division gives the nearest double.
  const double size = std::fabs(value);
  if (size >= 1e-8 && size < 1e15) {
    double scale = size < 10 ? 1e14 : 1;
    while (size * scale < 1e14) scale *= 10;
    return std::nearbyint(value * scale) / scale;
  }
  std::array<char, 32> text{};
  const auto written = std::to_chars(text.data(), text.data() + text.size(), value,
                                     std::chars_format::scientific, 14);
  std::from_chars(text.data(), written.ptr, value);
  return value;
}

}  // namespace mulfold
