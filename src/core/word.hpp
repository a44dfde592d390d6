#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

// Eight bytes of text as one number, the first byte lowest on every processor.

namespace mulfold {

inline std::uint64_t word_at(const void* text) {
  std::uint64_t word = 0;
  std::memcpy(&word, text, sizeof(word));
  return std::endian::native == std::endian::little ? word : __builtin_bswap64(word);
}

inline void put_word(char* out, std::uint64_t word) {
  if (std::endian::native != std::endian::little) word = __builtin_bswap64(word);
  std::memcpy(out, &word, sizeof(word));
}

constexpr std::uint64_t eight_times(unsigned char byte) { return 0x0101010101010101U * byte; }

}  // namespace mulfold
