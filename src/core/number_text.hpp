#pragma once

#include <array>
#include <bit>
#include <charconv>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>

namespace mulfold {

/// The room that each function here needs at `out`. Each returns the end of what it wrote.
inline constexpr std::size_t longest_number = 32;

/// Up to three digits, and last their number.
inline constexpr auto small_integers = [] {
  std::array<std::array<char, 4>, 1000> texts{};
  for (int value = 0; auto& text : texts) {
    text[3] = static_cast<char>(value < 10 ? 1 : value < 100 ? 2 : 3);
    for (int at = text[3] - 1, rest = value++; at >= 0; --at, rest /= 10)
      text[at] = static_cast<char>('0' + rest % 10);
  }
  return texts;
}();

inline char* put_integer(char* out, std::uint64_t value) {
  if (value < small_integers.size()) {
    std::memcpy(out, small_integers[value].data(), 4);
    return out + small_integers[value][3];
  }
  if (value >= 100'000'000 || std::endian::native != std::endian::little) {
    return std::to_chars(out, out + longest_number, value).ptr;
  }
  // Halves the digits three times within one word, with no loop whose length could be mispredicted.
  std::uint64_t digits = value / 10'000 | value % 10'000 << 32U;
  const std::uint64_t hundreds = (digits * 10'486 >> 20U) & 0x0000007F0000007FU;
  digits = hundreds | (digits - 100 * hundreds) << 16U;
  const std::uint64_t tens = (digits * 103 >> 10U) & 0x000F000F000F000FU;
  digits = tens | (digits - 10 * tens) << 8U;
  const unsigned leading_zeros = std::countr_zero(digits | std::uint64_t{1} << 56U) / 8;
  digits = (digits | 0x3030303030303030U) >> (8 * leading_zeros);
  std::memcpy(out, &digits, sizeof(digits));
  return out + sizeof(digits) - leading_zeros;
}

/// The shortest text that reads back as exactly `value`, without an exponent at usual sizes.
char* put_number(char* out, double value);
[[nodiscard]] std::string exact_number(double value);

/// So many significant digits, with an exponent only for very large and very small values.
[[nodiscard]] std::string short_number(double value, int digits = 4);

/// The finite number that is the whole of `text`.
[[nodiscard]] std::optional<double> parse_number(std::string_view text);

}  // namespace mulfold
