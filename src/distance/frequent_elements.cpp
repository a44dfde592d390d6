#include "distance/frequent_elements.hpp"

#include <algorithm>
#include <array>

namespace mulfold {
namespace {

// What four bits can count, and what eight can.
constexpr std::size_t nibble_limit = 15, byte_limit = 255;

}  // namespace

void FrequentElements::add(std::uint32_t element, std::span<const std::uint32_t> holders) {
  std::vector<Bytes>& column = columns_[element] = empty_column_;
  for (const std::uint32_t holder : holders)
    column[holder / lanes / 2][holder % lanes] |= holder / lanes % 2 == 0 ? 1U : 16U;
}

void FrequentElements::add_columns(std::span<const std::uint32_t> elements,
                                   std::span<Bytes> sums) const {
  // Always 15, so that the inner loop unrolls.
  std::array<const Bytes*, nibble_limit> columns{};
  for (std::size_t i = 0; i < nibble_limit; ++i)
    columns[i] = i < elements.size() ? columns_.at(elements[i]).data() : empty_column_.data();
  for (std::size_t at = 0; at < sums.size() / 2; ++at) {
    Bytes both{};
    for (const Bytes* column : columns) both += column[at];
    sums[2 * at] += both & 15;
    sums[2 * at + 1] += both >> 4;
  }
}

void FrequentElements::subtract_shared(std::span<const std::uint32_t> elements,
                                       std::span<std::uint32_t> distances) const {
  while (!elements.empty()) {
    std::vector<Bytes> sums(2 * empty_column_.size());
    for (std::size_t added = 0; added < byte_limit && !elements.empty(); added += nibble_limit) {
      const std::size_t count = std::min(nibble_limit, elements.size());
      add_columns(elements.first(count), sums);
      elements = elements.subspan(count);
    }
    const auto* shared = reinterpret_cast<const std::uint8_t*>(sums.data());
    for (std::size_t i = 0; i < distances.size(); ++i) distances[i] -= 2U * shared[i];
  }
}

}  // namespace mulfold
