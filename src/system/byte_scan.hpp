#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace mulfold {

/// A set of ASCII bytes, laid out for both the portable and the vector scan.
class ByteSet {
 public:
  constexpr explicit ByteSet(std::string_view members) {
    for (const char member : members) add(member);
  }

  /// Also the blank and all control codes.
  [[nodiscard]] constexpr ByteSet and_blanks() const {
    ByteSet result = *this;
    for (char c = 0; c <= ' '; ++c) result.add(c);
    result.add('\x7f');
    return result;
  }

  [[nodiscard]] constexpr bool contains(char c) const {
    return is_member_[static_cast<unsigned char>(c)];
  }

  /// Bit h of entry l says whether the byte 16h + l is a member.
  [[nodiscard]] const std::array<std::uint8_t, 16>& by_low_nibble() const { return by_low_nibble_; }

 private:
  constexpr void add(char c) {
    const auto byte = static_cast<unsigned char>(c);
    is_member_[byte] = true;
    by_low_nibble_[byte % 16] |= 1U << (byte / 16U);
  }

  std::array<bool, 256> is_member_{};
  std::array<std::uint8_t, 16> by_low_nibble_{};
};

/// Sets bit i of `bits`, which has `ceil(size / 64)` words, if byte i is in the set. Uses AVX2 or
/// NEON where the processor has it, unless MULFOLD_PORTABLE is set in the environment.
void mark_bytes(std::string_view text, const ByteSet& set, std::uint64_t* bits);
void mark_bytes_portable(std::string_view text, const ByteSet& set, std::uint64_t* bits);

/// The first member at or after `from`, or the size of the text.
[[nodiscard]] std::size_t find_byte(std::string_view text, const ByteSet& set,
                                    std::size_t from = 0);

[[nodiscard]] std::size_t count_bytes(std::string_view text, const ByteSet& set);

}  // namespace mulfold
