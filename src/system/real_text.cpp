#include "mulfold/system/real_text.hpp"

#ifndef __cpp_lib_to_chars
#if !__has_include(<boost/charconv/detail/fast_float/fast_float.hpp>)
#error "With this C++ library mulfold needs Boost 1.85 or later; -DMULFOLD_BUNDLE=ON gets it."
#endif
// Boost.Charconv's public functions need its compiled library, which the package index lacks.
#include <algorithm>
#include <array>
#include <boost/charconv/detail/dragonbox/dragonbox.hpp>
#include <boost/charconv/detail/fast_float/fast_float.hpp>
#include <cmath>
#include <cstdio>
#include <string_view>
#endif

namespace mulfold::os {

#ifdef __cpp_lib_to_chars

std::from_chars_result read_real(const char* begin, const char* end, double& value) {
  return std::from_chars(begin, end, value);
}

char* write_real(char* begin, char* end, double value, std::chars_format format) {
  return std::to_chars(begin, end, value, format).ptr;
}

#else

std::from_chars_result read_real(const char* begin, const char* end, double& value) {
  double read = 0;
  const auto result = boost::charconv::detail::fast_float::from_chars(begin, end, read);
  if (result.ec == std::errc()) value = read;
  return {result.ptr, result.ec};
}

char* write_real(char* begin, char* end, double value, std::chars_format format) {
  if (value == 0 || !std::isfinite(value)) return write_real(begin, end, value, format, 0);
  if (value < 0) *begin++ = '-';
  const auto decimal = boost::charconv::detail::to_decimal(std::fabs(value));
  std::array<char, 20> room{};
  char* const digits = room.data();
  int count =
      static_cast<int>(std::to_chars(digits, digits + 20, decimal.significand).ptr - digits);
  const int exponent = decimal.exponent + count - 1;
  while (digits[count - 1] == '0') --count;

  const int whole = format == std::chars_format::fixed ? exponent + 1 : 1;
  const int leading = std::clamp(whole, 0, count);
  begin = std::fill_n(std::copy_n(digits, leading, begin), std::max(whole, 1) - leading, '0');
  if (leading < count) {
    *begin++ = '.';
    begin = std::copy(digits + leading, digits + count, std::fill_n(begin, -whole, '0'));
  }
  if (format == std::chars_format::fixed) return begin;
  begin = std::copy_n(exponent < 0 ? "e-0" : "e+0", std::abs(exponent) < 10 ? 3 : 2, begin);
  return std::to_chars(begin, end, std::abs(exponent)).ptr;
}

#endif

char* write_real(char* begin, char* end, double value, std::chars_format format, int precision) {
  // Windows' `printf` rounds ties away from zero, and every C++ library there has this function.
#if defined(__cpp_lib_to_chars) || defined(_WIN32)
  return std::to_chars(begin, end, value, format, precision).ptr;
#else
  const char* pattern = format == std::chars_format::fixed        ? "%.*f"
                        : format == std::chars_format::scientific ? "%.*e"
                                                                  : "%.*g";
  std::array<char, 64> text{};
  std::snprintf(text.data(), text.size(), pattern, precision, value);
  // The program's locale may have another decimal point, of any length.
  bool has_point = false;
  for (const char c : std::string_view(text.data())) {
    const bool is_point = std::string_view("0123456789+-einfa").find(c) == std::string_view::npos;
    if (begin != end && !(is_point && has_point)) *begin++ = is_point ? '.' : c;
    has_point = has_point || is_point;
  }
  return begin;
#endif
}

}  // namespace mulfold::os
