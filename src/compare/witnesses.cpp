#include "compare/witnesses.hpp"

#include <algorithm>

namespace mulfold {
namespace {

constexpr std::size_t most_witnesses = 5000;
constexpr std::size_t enough_witnesses = 20;
// Fewer witnesses than this share can show an extra copy by a rearrangement alone.
constexpr double least_witness_share = 0.2;

}  // namespace

Witnesses::Witnesses(const GeneTrees& genes, const LeafCounts& copies)
    : genes_(genes),
      size_(std::min(genes.trees.size(), most_witnesses)),
      error_(size_ * copies.size()) {
  for (std::size_t tree = 0; tree < size_; ++tree) {
    const LeafCounts counts = leaf_counts(genes.trees[tree].tree);
    for (NameId name = 1; name < copies.size(); ++name) {
      const auto [low, high] = std::minmax(counts[name], copies[name]);
      error_[name * size_ + tree] = static_cast<std::uint8_t>(std::min(high - low, 255U));
    }
  }
}

std::uint32_t Witnesses::copies(std::span<const NameId> names, std::span<const std::uint32_t> seen,
                                std::uint32_t most, double survival) const {
  std::vector<std::uint32_t> error(size_, 0);
  for (const NameId name : names) {
    for (std::size_t tree = 0; tree < size_; ++tree) error[tree] += error_[name * size_ + tree];
  }
  std::vector<std::uint32_t> ranked = error;
  const auto last = ranked.begin() + std::min(enough_witnesses, size_ / 4);
  std::nth_element(ranked.begin(), last, ranked.end());
  std::vector<double> weight(std::size_t{most} + 1, 0);
  double total = 0;
  for (std::size_t tree = 0; tree < size_; ++tree) {
    if (error[tree] > *last) continue;
    weight[std::min(seen[tree], most)] += genes_.trees[tree].weight;
    total += genes_.trees[tree].weight;
  }
  std::uint32_t copies = 1;
  double with_more = total - weight[0] - weight[1], all_survive = survival * survival;
  while (copies < most && with_more >= total * std::max(least_witness_share, all_survive / 2)) {
    with_more -= weight[++copies];
    all_survive *= survival;
  }
  return copies;
}

}  // namespace mulfold
