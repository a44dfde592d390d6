#include "consensus/copy_evidence.hpp"

#include <algorithm>

namespace mulfold {
namespace {

constexpr std::size_t most_trees = 5000;
constexpr double enough_trees = 20;
// Fewer trees than this share can show an extra copy by a rearrangement alone.
constexpr double least_share = 0.2;

}  // namespace

CopyEvidence::CopyEvidence(const GeneTrees& genes, const LeafCounts& copies)
    : genes_(genes),
      size_(std::min(genes.trees.size(), most_trees)),
      error_(size_ * copies.size()) {
  for (std::size_t tree = 0; tree < size_; ++tree) {
    const LeafCounts counts = leaf_counts(genes.trees[tree].tree);
    for (NameId name = 1; name < copies.size(); ++name) {
      const auto [low, high] = std::minmax(counts[name], copies[name]);
      error_[name * size_ + tree] = static_cast<std::uint8_t>(std::min(high - low, 255U));
    }
  }
}

// The least error within which lie more than `enough_trees`, or a quarter of the sample.
std::uint32_t CopyEvidence::least_error_of_enough(std::span<const std::uint32_t> error) const {
  std::map<std::uint32_t, double> weight_by_error;
  double total = 0;
  for (std::size_t tree = 0; tree < size_; ++tree) {
    weight_by_error[error[tree]] += genes_.trees[tree].weight;
    total += genes_.trees[tree].weight;
  }
  const double enough =
      std::min(enough_trees * genes_.total_weight / genes_.sample_size(), total / 4);
  auto at = weight_by_error.begin();
  for (double sum = at->second; !outweighs(sum, enough);) sum += (++at)->second;
  return at->first;
}

std::uint32_t CopyEvidence::copies(std::span<const NameId> names,
                                   std::span<const std::uint32_t> seen, std::uint32_t most,
                                   double survival) const {
  std::vector<std::uint32_t> error(size_, 0);
  for (const NameId name : names) {
    for (std::size_t tree = 0; tree < size_; ++tree) error[tree] += error_[name * size_ + tree];
  }
  const std::uint32_t most_error = least_error_of_enough(error);
  std::vector<double> weight(std::size_t{most} + 1, 0);
  double total = 0;
  for (std::size_t tree = 0; tree < size_; ++tree) {
    if (error[tree] > most_error) continue;
    weight[std::min(seen[tree], most)] += genes_.trees[tree].weight;
    total += genes_.trees[tree].weight;
  }
  std::uint32_t copies = 1;
  double with_more = total - weight[0] - weight[1], all_survive = survival * survival;
  while (copies < most && with_more >= total * std::max(least_share, all_survive / 2)) {
    with_more -= weight[++copies];
    all_survive *= survival;
  }
  return copies;
}

}  // namespace mulfold
