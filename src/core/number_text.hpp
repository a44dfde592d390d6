#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>

#include "core/word.hpp"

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

inline constexpr std::uint64_t eight_zeros = eight_times('0');

/// The digits of a value below 10^8, each as a byte from 0 to 9. It halves them three times, with
/// no loop whose length could be mispredicted.
inline std::uint64_t eight_digits(std::uint32_t value) {
  std::uint64_t digits = value / 10'000 | std::uint64_t{value % 10'000} << 32U;
  const std::uint64_t hundreds = (digits * 10'486 >> 20U) & 0x0000007F0000007FU;
  digits = hundreds | (digits - 100 * hundreds) << 16U;
  const std::uint64_t tens = (digits * 103 >> 10U) & 0x000F000F000F000FU;
  return tens | (digits - 10 * tens) << 8U;
}

inline char* put_integer(char* out, std::uint64_t value) {
  if (value < small_integers.size()) [[likely]] {
    std::memcpy(out, small_integers[value].data(), 4);
    return out + small_integers[value][3];
  }
  if (value >= 100'000'000) return std::to_chars(out, out + longest_number, value).ptr;
  const std::uint64_t digits = eight_digits(value);
  const unsigned leading_zeros = std::countr_zero(digits) / 8;
  put_word(out, (digits | eight_zeros) >> (8 * leading_zeros));
  return out + sizeof(digits) - leading_zeros;
}

/// The shortest text that reads back as exactly `value`, without an exponent at usual sizes.
char* put_number(char* out, double value);
[[nodiscard]] std::string exact_number(double value);

/// So many significant digits, with an exponent only for very large and very small values.
[[nodiscard]] std::string short_number(double value, int digits = 4);

/// The value of up to 15 bytes such as `12` or `0.25`, and -1 for any other text. The digits and
/// their power of ten are exact, so one division gives the nearest double.
[[gnu::always_inline]] inline double short_decimal(std::string_view text) {
  static constexpr std::array<std::int64_t, 15> powers = [] {
    std::array<std::int64_t, 15> all{1};
    for (std::size_t i = 1; i < all.size(); ++i) all[i] = 10 * all[i - 1];
    return all;
  }();
  if (text.size() - 1 >= powers.size()) return -1;
  std::int64_t value = 0;
  std::size_t at = 0;
  const auto take_digits = [&](std::size_t end) {
    for (; at < end && static_cast<unsigned>(text[at] - '0') < 10; ++at)
      value = 10 * value + (text[at] - '0');
    return at == end;
  };
  if (take_digits(text.size())) return static_cast<double>(value);
  if (at == 0 || text[at] != '.') return -1;
  const std::size_t decimals = text.size() - ++at;
  const std::size_t in_word = text.size() < 8 ? 0 : std::min<std::size_t>(decimals, 8);
  if (!take_digits(text.size() - in_word)) return -1;
  if (in_word != 0) {
    std::uint64_t digits =
        (word_at(&text[text.size() - 8]) ^ eight_zeros) & UINT64_MAX << (64 - 8 * in_word);
    if (((digits | (digits + eight_times(0x76))) & eight_times(0x80)) != 0) return -1;
    digits = (digits * (10 << 8 | 1)) >> 8U & 0x00FF00FF00FF00FFU;
    digits = (digits * (100 << 16 | 1)) >> 16U & 0x0000FFFF0000FFFFU;
    digits = (digits * (std::uint64_t{10'000} << 32U | 1U)) >> 32U;
    value = value * powers[in_word] + static_cast<std::int64_t>(digits);
  }
  return static_cast<double>(value) / static_cast<double>(powers[decimals]);
}

/// The finite number that is the whole of `text`.
[[nodiscard]] std::optional<double> parse_number(std::string_view text);

}  // namespace mulfold
