#include "core/number_text.hpp"

#include <array>
#include <cmath>

#include "core/text.hpp"
#include "mulfold/system/real_text.hpp"

namespace mulfold {
namespace {

// Up to 15 digits and their power of ten are exact, so one division gives the nearest double.
// Any other text gives -1.
double short_decimal(std::string_view text) {
  static constexpr std::array powers = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6, 1e7,
                                        1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14};
  if (text.empty() || text.size() > powers.size()) return -1;
  std::int64_t digits = 0;
  std::size_t at = 0;
  const auto take_digits = [&] {
    for (; at < text.size() && is_digit(text[at]); ++at) digits = 10 * digits + (text[at] - '0');
  };
  take_digits();
  if (at == text.size()) return static_cast<double>(digits);
  if (at == 0 || text[at] != '.') return -1;
  const std::size_t decimals = text.size() - ++at;
  take_digits();
  return at == text.size() ? static_cast<double>(digits) / powers[decimals] : -1;
}

}  // namespace

std::optional<double> parse_number(std::string_view text) {
  if (const double value = short_decimal(text); value >= 0) return value;
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const char* end = text.data() + text.size();
  const auto result = os::read_real(text.data(), end, value);
  if (result.ec != std::errc() || result.ptr != end || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::string short_number(double value, int digits) {
  const bool is_whole = std::abs(value) >= std::pow(10, digits - 1) && std::abs(value) < 1e9;
  const auto format = is_whole ? std::chars_format::fixed : std::chars_format::general;
  std::array<char, longest_number> text{};
  return {text.data(),
          os::write_real(text.data(), &text.back(), value, format, is_whole ? 0 : digits)};
}

std::string exact_number(double value) {
  std::array<char, longest_number> text{};
  return {text.data(), put_number(text.data(), value)};
}

char* put_number(char* out, double value) {
  constexpr std::uint32_t billion = 1'000'000'000;
  const double size = std::fabs(value);
  // Most lengths have few digits, and 15 digits that read back exactly are the shortest such text.
  const std::int64_t scaled = size < 1e6 ? (static_cast<std::int64_t>(size * 2e9) + 1) / 2 : 0;
  if (static_cast<double>(scaled) / billion != size) {
    const bool is_usual = size >= 1e-5 && size < 1e16;
    const auto format = is_usual ? std::chars_format::fixed : std::chars_format::scientific;
    return os::write_real(out, out + longest_number, value, format);
  }
  if (value < 0) *out++ = '-';
  char* const point = put_integer(out, scaled / billion);
  if (scaled % billion == 0) return point;
  char* end = put_integer(point, scaled % billion + billion);
  *point = '.';
  while (end[-1] == '0') --end;
  return end;
}

}  // namespace mulfold
