#include "core/arithmetic.hpp"

#include <array>

#include "mulfold/system/real_text.hpp"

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
  const char* end =
      os::write_real(text.data(), &text.back(), value, std::chars_format::scientific, 14);
  os::read_real(text.data(), end, value);
  return value;
}

}  // namespace mulfold
