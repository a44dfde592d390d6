#include "io/byte_scan.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace mulfold {
namespace {

constexpr std::size_t word_bits = 64;

using Marker = void (*)(std::string_view, const ByteSet&, std::uint64_t*);

#ifdef __x86_64__
__attribute__((target("avx2"))) std::uint64_t mark_32(const char* text, __m256i by_low_nibble) {
  const __m256i bit_of_high_nibble =
      _mm256_set_epi64x(0, INT64_MIN | 0x40201008040201, 0, INT64_MIN | 0x40201008040201);
  const __m256i bytes = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(text));
  const __m256i high = _mm256_and_si256(_mm256_srli_epi16(bytes, 4), _mm256_set1_epi8(15));
  const __m256i found = _mm256_and_si256(_mm256_shuffle_epi8(by_low_nibble, bytes),
                                         _mm256_shuffle_epi8(bit_of_high_nibble, high));
  const __m256i missing = _mm256_cmpeq_epi8(found, _mm256_setzero_si256());
  return ~static_cast<std::uint32_t>(_mm256_movemask_epi8(missing));
}

__attribute__((target("avx2"))) void mark_bytes_avx2(std::string_view text, const ByteSet& set,
                                                     std::uint64_t* bits) {
  const __m256i table = _mm256_broadcastsi128_si256(
      _mm_loadu_si128(reinterpret_cast<const __m128i*>(set.by_low_nibble().data())));
  for (; text.size() >= word_bits; text.remove_prefix(word_bits)) {
    *bits++ = mark_32(text.data(), table) | mark_32(text.data() + 32, table) << 32U;
  }
  if (text.empty()) return;
  std::array<char, word_bits> last{};
  std::copy(text.begin(), text.end(), last.begin());
  const std::uint64_t marks = mark_32(last.data(), table) | mark_32(last.data() + 32, table) << 32U;
  *bits = marks & ((std::uint64_t{1} << text.size()) - 1);
}
#endif

Marker best_marker() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && std::getenv("MULFOLD_PORTABLE") == nullptr) {
    return mark_bytes_avx2;
  }
#endif
  return mark_bytes_portable;
}

}  // namespace

void mark_bytes_portable(std::string_view text, const ByteSet& set, std::uint64_t* bits) {
  for (std::size_t start = 0; start < text.size(); start += word_bits) {
    const std::string_view part = text.substr(start, word_bits);
    std::uint64_t marks = 0;
    for (std::size_t i = part.size(); i-- > 0;) marks = 2 * marks + (set.contains(part[i]) ? 1 : 0);
    *bits++ = marks;
  }
}

void mark_bytes(std::string_view text, const ByteSet& set, std::uint64_t* bits) {
  static const Marker marker = best_marker();
  marker(text, set, bits);
}

std::size_t find_byte(std::string_view text, const ByteSet& set, std::size_t from) {
  std::array<std::uint64_t, 4> bits{};
  for (; from < text.size(); from += bits.size() * word_bits) {
    mark_bytes(text.substr(from, bits.size() * word_bits), set, bits.data());
    for (std::size_t word = 0; word < bits.size(); ++word) {
      if (bits[word] != 0) return from + word * word_bits + std::countr_zero(bits[word]);
    }
  }
  return text.size();
}

std::size_t count_bytes(std::string_view text, const ByteSet& set) {
  std::array<std::uint64_t, 32> bits{};
  std::size_t count = 0;
  for (std::size_t from = 0; from < text.size(); from += bits.size() * word_bits) {
    const std::string_view part = text.substr(from, bits.size() * word_bits);
    mark_bytes(part, set, bits.data());
    for (std::size_t word = 0; word * word_bits < part.size(); ++word) {
      count += std::popcount(bits[word]);
    }
  }
  return count;
}

}  // namespace mulfold
