#include "system/byte_scan.hpp"

#include <bit>
#include <cstdlib>
#include <cstring>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace mulfold {
namespace {

constexpr std::size_t word_bits = 64;

/// A bit for each of 1 to 64 bytes.
using MarkWord = std::uint64_t (*)(const char* text, std::size_t size, const ByteSet& set);

std::uint64_t mark_word_portable(const char* text, std::size_t size, const ByteSet& set) {
  std::uint64_t marks = 0;
  for (std::size_t i = size; i-- > 0;) marks = 2 * marks + (set.contains(text[i]) ? 1 : 0);
  return marks;
}

// Gives `take` the offset and the marks of each word, as long as it returns true.
template <MarkWord Mark, class Take>
void scan_with(std::string_view text, const ByteSet& set, Take take) {
  std::size_t at = 0;
  for (; text.size() - at >= word_bits; at += word_bits) {
    if (!take(at, Mark(text.data() + at, word_bits, set))) return;
  }
  if (at != text.size()) take(at, Mark(text.data() + at, text.size() - at, set));
}

#ifdef __x86_64__
[[gnu::target("avx2")]] std::uint64_t mark_32(__m256i bytes, const ByteSet& set) {
  const __m256i by_low_nibble = _mm256_broadcastsi128_si256(
      _mm_loadu_si128(reinterpret_cast<const __m128i*>(set.by_low_nibble().data())));
  const __m256i bit_of_high_nibble =
      _mm256_set_epi64x(0, INT64_MIN | 0x40201008040201, 0, INT64_MIN | 0x40201008040201);
  const __m256i high = _mm256_and_si256(_mm256_srli_epi16(bytes, 4), _mm256_set1_epi8(15));
  const __m256i found = _mm256_and_si256(_mm256_shuffle_epi8(by_low_nibble, bytes),
                                         _mm256_shuffle_epi8(bit_of_high_nibble, high));
  const __m256i missing = _mm256_cmpeq_epi8(found, _mm256_setzero_si256());
  return ~static_cast<std::uint32_t>(_mm256_movemask_epi8(missing));
}

// The marks of the first and of the last `Part` bytes, which may overlap.
template <std::size_t Part>
[[gnu::target("avx2")]] std::uint64_t mark_ends(const char* text, std::size_t size,
                                                const ByteSet& set) {
  __m128i first{}, last{};
  std::memcpy(&first, text, Part);
  std::memcpy(&last, text + size - Part, Part);
  const std::uint64_t marks = mark_32(_mm256_set_m128i(last, first), set);
  constexpr std::uint64_t part = (1U << Part) - 1;
  return (marks & part) | (marks >> 16U & part) << (size - Part);
}

[[gnu::target("avx2")]] std::uint64_t mark_word_avx2(const char* text, std::size_t size,
                                                     const ByteSet& set) {
  if (size < 8) return mark_word_portable(text, size, set);
  if (size < 16) return mark_ends<8>(text, size, set);
  if (size < 32) return mark_ends<16>(text, size, set);
  const __m256i first = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(text));
  const __m256i last = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(text + size - 32));
  return mark_32(first, set) | mark_32(last, set) << (size - 32);
}

template <class Take>
[[gnu::target("avx2,popcnt"), gnu::flatten]] void scan_avx2(std::string_view text,
                                                            const ByteSet& set, Take take) {
  scan_with<mark_word_avx2>(text, set, take);
}

bool may_use_avx2() {
  __builtin_cpu_init();
  return __builtin_cpu_supports("avx2") && std::getenv("MULFOLD_PORTABLE") == nullptr;
}

// False until it is initialized, which does no harm.
const bool uses_avx2 = may_use_avx2();
#endif

template <class Take>
void scan(std::string_view text, const ByteSet& set, Take take) {
#ifdef __x86_64__
  if (uses_avx2) return scan_avx2(text, set, take);
#endif
  scan_with<mark_word_portable>(text, set, take);
}

auto storing_in(std::uint64_t* bits) {
  return [bits](std::size_t at, std::uint64_t marks) {
    bits[at / word_bits] = marks;
    return true;
  };
}

}  // namespace

void mark_bytes_portable(std::string_view text, const ByteSet& set, std::uint64_t* bits) {
  scan_with<mark_word_portable>(text, set, storing_in(bits));
}

void mark_bytes(std::string_view text, const ByteSet& set, std::uint64_t* bits) {
  scan(text, set, storing_in(bits));
}

std::size_t find_byte(std::string_view text, const ByteSet& set, std::size_t from) {
  std::size_t found = text.size();
  if (from >= found) return found;
  scan(text.substr(from), set, [&found, from](std::size_t at, std::uint64_t marks) {
    if (marks != 0) found = from + at + std::countr_zero(marks);
    return marks == 0;
  });
  return found;
}

std::size_t count_bytes(std::string_view text, const ByteSet& set) {
  std::size_t count = 0;
  scan(text, set, [&count](std::size_t, std::uint64_t marks) {
    count += std::popcount(marks);
    return true;
  });
  return count;
}

}  // namespace mulfold
