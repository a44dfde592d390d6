#pragma once

#include <charconv>
#include <cstdint>

namespace mulfold {

/// The room that each function here needs at `out`. Each returns the end of what it wrote.
inline constexpr std::size_t longest_number = 32;

inline char* put_integer(char* out, std::uint64_t value) {
  if (value <= UINT32_MAX)
    return std::to_chars(out, out + longest_number, static_cast<std::uint32_t>(value)).ptr;
  return std::to_chars(out, out + longest_number, value).ptr;
}

/// The shortest text that reads back as exactly `value`, without an exponent at usual sizes.
char* put_number(char* out, double value);

}  // namespace mulfold
