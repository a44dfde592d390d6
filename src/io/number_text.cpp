#include "io/number_text.hpp"

#include <cmath>

namespace mulfold {

char* put_number(char* out, double value) {
  constexpr std::uint32_t billion = 1'000'000'000;
  const double size = std::fabs(value);
  // Most lengths have few digits, and 15 digits that read back exactly are the shortest such text.
  const std::int64_t scaled = size < 1e6 ? (static_cast<std::int64_t>(size * 2e9) + 1) / 2 : 0;
  if (static_cast<double>(scaled) / billion != size) {
    const bool is_usual = size >= 1e-5 && size < 1e16;
    const auto format = is_usual ? std::chars_format::fixed : std::chars_format::scientific;
    return std::to_chars(out, out + longest_number, value, format).ptr;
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
