#include "core/number_text.hpp"

#include <array>
#include <cmath>

#include "core/arithmetic.hpp"
#include "mulfold/system/real_text.hpp"

namespace mulfold {
namespace {

// The value as a multiple of 1 / `scale`, if it reads back exactly, and else -1.
std::int64_t in_units(double size, double scale) {
  const std::int64_t units = (static_cast<std::int64_t>(size * (2 * scale)) + 1) / 2;
  return static_cast<double>(units) / scale == size ? units : -1;
}

// Of `decimals`, which stands for 16 digits, those before the zeros at the end.
char* put_decimal(char* out, std::uint64_t whole, std::uint64_t decimals) {
  out = put_integer(out, whole);
  if (decimals == 0) return out;
  *out++ = '.';
  std::uint64_t digits = eight_digits(decimals / 100'000'000);
  if (decimals % 100'000'000 != 0) {
    put_word(out, digits | eight_zeros);
    out += 8;
    digits = eight_digits(decimals % 100'000'000);
  }
  put_word(out, digits | eight_zeros);
  return out + 8 - std::countl_zero(digits) / 8;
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
  const bool is_whole = std::abs(value) >= whole_power(10, digits) / 10 && std::abs(value) < 1e9;
  const auto format = is_whole ? std::chars_format::fixed : std::chars_format::general;
  std::array<char, longest_number> text{};
  return {text.data(),
          os::write_real(text.data(), &text.back(), value, format, is_whole ? 0 : digits)};
}

std::string exact_number(double value) {
  std::array<char, longest_number> text{};
  return {text.data(), put_number(text.data(), value)};
}

// Most lengths have few decimals. Where doubles lie closer together than the last of them, as in
// both cases here, decimals that read back exactly are the shortest such text.
char* put_number(char* out, double value) {
  const double size = std::fabs(value);
  *out = '-';
  char* const digits = out + (value < 0 ? 1 : 0);
  if (const std::int64_t units = size < 1e6 ? in_units(size, 1e9) : -1; units >= 0) {
    constexpr std::uint64_t one = 1'000'000'000;
    return put_decimal(digits, units / one, units % one * 10'000'000);
  }
  const bool is_usual = size >= 1e-5 && size < 1e16;
  if (const std::int64_t units = is_usual && size < 8 ? in_units(size, 1e15) : -1; units >= 0) {
    constexpr std::uint64_t one = 1'000'000'000'000'000;
    return put_decimal(digits, units / one, units % one * 10);
  }
  const auto format = is_usual ? std::chars_format::fixed : std::chars_format::scientific;
  return os::write_real(out, out + longest_number, value, format);
}

}  // namespace mulfold
