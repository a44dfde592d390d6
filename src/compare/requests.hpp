#pragma once

#include <array>
#include <charconv>
#include <string>
#include <string_view>

#include "mulfold/core/interrupt.hpp"
#include "mulfold/io/record.hpp"

// Checking what callers ask for, and wording the replies.

namespace mulfold {

/// Four significant digits.
[[nodiscard]] inline std::string short_number(double value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value,
                                     std::chars_format::general, 4)
                           .ptr};
}

/// Throws `Error` unless the value is from 0 to 1.
inline void require_share(double value, const std::string& what) {
  if (value >= 0 && value <= 1) return;
  throw Error(what + " must be from 0 to 1, such as 0.5, but is " + short_number(value));
}

/// Runs `step`, and gives any `Error` the record's place if it has one.
template <class Step>
auto at_place_of(const Record& record, Step step) {
  allow_interrupt();
  try {
    return step();
  } catch (const Error& error) {
    if (record.place.file.empty()) throw;
    throw InputError(record.place, error.what());
  }
}

}  // namespace mulfold
