#include "core/arithmetic.hpp"

#include <algorithm>
#include <array>

#include "mulfold/system/real_text.hpp"

namespace mulfold {
namespace {

constexpr int least_exponent = -307, greatest_exponent = 308;

const auto& powers_of_ten() {
  static const auto powers = [] {
    std::array<double, greatest_exponent - least_exponent + 1> values{};
    for (int exponent = least_exponent; double& value : values) {
      const std::string text = "1e" + std::to_string(exponent++);
      os::read_real(text.data(), text.data() + text.size(), value);
    }
    return values;
  }();
  return powers;
}

}  // namespace

double power_of_ten(int exponent) { return powers_of_ten()[exponent - least_exponent]; }

int exponent_above(double value) {
  const auto& powers = powers_of_ten();
  return least_exponent +
         static_cast<int>(std::ranges::lower_bound(powers, value) - powers.begin());
}

double whole_power(double base, std::uint64_t exponent) {
  double power = 1;
  for (; exponent != 0; exponent /= 2, base *= base) power *= exponent % 2 == 0 ? 1 : base;
  return power;
}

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
