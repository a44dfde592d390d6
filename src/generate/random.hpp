#pragma once

#include <cstdint>

#include "mulfold/generate/sample.hpp"

namespace mulfold {

/// The finalizer of SplitMix64.
constexpr std::uint64_t scramble(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
  bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
  return bits ^ (bits >> 31U);
}

/// SplitMix64. The standard distributions, and logarithms, differ between platforms; these do not.
class RandomStream {
 public:
  explicit RandomStream(Seed seed) : state_(scramble(scramble(seed.value + step) + seed.index)) {}

  std::uint64_t bits() { return scramble(state_ += step); }

  /// From 0 to `bound - 1`. The bias is below 2^-32.
  std::uint32_t below(std::size_t bound) { return static_cast<std::uint32_t>(bits() % bound); }

  /// As `below`, but never `taken`.
  std::uint32_t other_below(std::size_t bound, std::uint32_t taken) {
    const std::uint32_t value = below(bound - 1);
    return value < taken ? value : value + 1;
  }

  double uniform() { return static_cast<double>(bits() >> 11U) * 0x1p-53; }

  bool happens(double probability) { return uniform() < probability; }

  /// With mean 1, by von Neumann's comparisons.
  double exponential() {
    for (unsigned whole = 0;; ++whole) {
      const double fraction = uniform();
      bool is_odd = true;
      for (double last = fraction, next = uniform(); next < last; last = next, next = uniform()) {
        is_odd = !is_odd;
      }
      if (is_odd) return whole + fraction;
    }
  }

 private:
  static constexpr std::uint64_t step = 0x9E3779B97F4A7C15U;

  std::uint64_t state_;
};

}  // namespace mulfold
