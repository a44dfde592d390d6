#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

namespace mulfold {

/// For each element that many profiles hold, a column with four bits for every profile. Adding such
/// columns takes one vector instruction for 32 profiles, where a list takes one step for each.
class FrequentElements {
 public:
  explicit FrequentElements(std::size_t profile_count = 0)
      : profile_count_(profile_count),
        empty_column_((profile_count + 2 * lanes - 1) / (2 * lanes)) {}

  /// Whether a column is faster than a list of this many holders.
  [[nodiscard]] bool is_frequent(std::size_t holders) const {
    return holders > 16 + profile_count_ / 48;
  }

  void add(std::uint32_t element, std::span<const std::uint32_t> holders);

  /// Takes 2 from each profile's distance for each of these elements that it holds.
  void subtract_shared(std::span<const std::uint32_t> elements,
                       std::span<std::uint32_t> distances) const;

 private:
  static constexpr std::size_t lanes = 16;
  /// For 32 profiles: the first half in the lower four bits, and the rest in the upper.
  using Bytes [[gnu::vector_size(lanes)]] = std::uint8_t;

  /// Adds up to 15 columns to `sums`, which has a byte for each profile.
  void add_columns(std::span<const std::uint32_t> elements, std::span<Bytes> sums) const;

  std::size_t profile_count_;
  std::vector<Bytes> empty_column_;
  std::unordered_map<std::uint32_t, std::vector<Bytes>> columns_;
};

}  // namespace mulfold
