#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace mulfold {

/// How often a block occurs: a natural number of any size. Counts are only read, added, compared
/// and written, so they are kept in decimal, where each of these takes linear time. With Boost's
/// `cpp_int`, which serves where we multiply, the counts of 10^4 stacked hybrids take 30 times as
/// long.
class Count {
 public:
  Count() = default;
  /// These take time linear in the digits.
  explicit Count(std::uint64_t value) : small_(value) {
    if (value >= small_limit) spread_over_limbs();
  }
  Count(const Count& other);
  Count(Count&&) noexcept = default;
  Count& operator=(const Count& other) { return *this = Count(other); }
  Count& operator=(Count&&) noexcept = default;
  ~Count() = default;

  /// Both take linear time. `from_decimal` throws `Error` unless the text is one or more digits.
  static Count from_decimal(std::string_view digits);
  [[nodiscard]] std::string decimal() const;

  /// The value, if it is below 10^18.
  [[nodiscard]] std::optional<std::uint64_t> small() const {
    return limbs_ ? std::nullopt : std::optional(small_);
  }

  /// Adds `times` copies of `other`, in time linear in the digits.
  void add(const Count& other, std::uint32_t times = 1) {
    if (!limbs_ && !other.limbs_ && times <= 16 && small_ + other.small_ * times < small_limit) {
      small_ += other.small_ * times;
    } else {
      add_limbs(other, times);
    }
  }

  /// Both take time linear in the digits.
  std::strong_ordering operator<=>(const Count& other) const {
    return limbs_ || other.limbs_ ? compare_limbs(other) : small_ <=> other.small_;
  }
  bool operator==(const Count& other) const { return std::is_eq(*this <=> other); }

 private:
  /// In base 10^9, least significant first.
  using Limbs = std::vector<std::uint32_t>;

  static constexpr std::uint64_t small_limit = 1'000'000'000'000'000'000;

  void spread_over_limbs();
  void add_limbs(const Count& other, std::uint32_t times);
  void set_limbs(Limbs limbs);
  [[nodiscard]] std::strong_ordering compare_limbs(const Count& other) const;

  std::uint64_t small_ = 0;
  /// Set exactly for values from `small_limit` on.
  std::unique_ptr<Limbs> limbs_;
};

}  // namespace mulfold
