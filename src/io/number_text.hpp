#pragma once

#include <bit>
#include <charconv>
#include <cstdint>
#include <cstring>

namespace mulfold {

/// The room that each function here needs at `out`. Each returns the end of what it wrote.
inline constexpr std::size_t longest_number = 32;

inline char* put_integer(char* out, std::uint64_t value) {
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

}  // namespace mulfold
