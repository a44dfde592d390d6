#include "system/byte_scan.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <cstring>

#ifdef __x86_64__
#include <cpuid.h>
#include <immintrin.h>
#elif defined(__AARCH64EL__)
#include <arm_neon.h>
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
[[gnu::target("avx2,popcnt"), gnu::flatten]] void scan_vectors(std::string_view text,
                                                               const ByteSet& set, Take take) {
  scan_with<mark_word_avx2>(text, set, take);
}

// `__builtin_cpu_supports` needs a run-time library that not every toolchain has.
[[gnu::target("xsave")]] bool has_vector_instructions() {
  unsigned a = 0, b = 0, c = 0, d = 0;
  if (__get_cpuid(1, &a, &b, &c, &d) == 0 || (c & bit_OSXSAVE) == 0) return false;
  const bool system_saves_registers = (_xgetbv(0) & 6) == 6;
  return system_saves_registers && __get_cpuid_count(7, 0, &a, &b, &c, &d) != 0 &&
         (b & bit_AVX2) != 0;
}

#elif defined(__AARCH64EL__)
// A member's byte holds its bit of a mask, so that sums of eight neighbors give the mask.
uint8x16_t bits_of_16(const char* text, const ByteSet& set) {
  const uint8x8_t powers = vcreate_u8(0x8040201008040201);
  const uint8x16_t bytes = vld1q_u8(reinterpret_cast<const std::uint8_t*>(text));
  const uint8x16_t by_low =
      vqtbl1q_u8(vld1q_u8(set.by_low_nibble().data()), vandq_u8(bytes, vdupq_n_u8(15)));
  const uint8x16_t by_high = vqtbl1q_u8(vcombine_u8(powers, vdup_n_u8(0)), vshrq_n_u8(bytes, 4));
  return vandq_u8(vtstq_u8(by_low, by_high), vcombine_u8(powers, powers));
}

std::uint64_t sum_bits(uint8x16_t a, uint8x16_t b, uint8x16_t c, uint8x16_t d) {
  const uint8x16_t sums = vpaddq_u8(vpaddq_u8(a, b), vpaddq_u8(c, d));
  return vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(sums, sums)), 0);
}

std::uint64_t mark_word_neon(const char* text, std::size_t size, const ByteSet& set) {
  if (size < 16) return mark_word_portable(text, size, set);
  if (size == word_bits) {
    return sum_bits(bits_of_16(text, set), bits_of_16(text + 16, set), bits_of_16(text + 32, set),
                    bits_of_16(text + 48, set));
  }
  // The last part may overlap the one before.
  const uint8x16_t none = vdupq_n_u8(0);
  std::uint64_t marks = 0;
  for (std::size_t at = 0; at < size; at += 16) {
    at = std::min(at, size - 16);
    marks |= sum_bits(bits_of_16(text + at, set), none, none, none) << at;
  }
  return marks;
}

template <class Take>
[[gnu::flatten]] void scan_vectors(std::string_view text, const ByteSet& set, Take take) {
  scan_with<mark_word_neon>(text, set, take);
}

bool has_vector_instructions() { return true; }

#else
template <class Take>
void scan_vectors(std::string_view /*text*/, const ByteSet& /*set*/, Take /*take*/) {}

bool has_vector_instructions() { return false; }
#endif

// False until it is initialized, which does no harm.
const bool uses_vectors = has_vector_instructions() && std::getenv("MULFOLD_PORTABLE") == nullptr;

template <class Take>
void scan(std::string_view text, const ByteSet& set, Take take) {
  if (uses_vectors) return scan_vectors(text, set, take);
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
