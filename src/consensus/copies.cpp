#include <algorithm>

#include "consensus/gene_trees.hpp"
#include "core/arithmetic.hpp"
#include "mulfold/core/spelling.hpp"

namespace mulfold {
namespace {

// The shares of the inputs that have 0, 1, 2, ... copies of one name.
struct CopyShares {
  std::vector<double> weight;
  double total = 0;

  template <class Value>
  [[nodiscard]] double mean_of(Value value) const {
    double sum = 0;
    for (std::size_t k = 0; k < weight.size(); ++k) sum += weight[k] * value(k);
    return sum / total;
  }

  [[nodiscard]] double at_least(std::size_t copies) const {
    return mean_of([&](std::size_t k) { return k >= copies ? 1 : 0; });
  }

  // The higher one at a tie, since genes are lost more often than gained; and at least 1.
  [[nodiscard]] std::uint32_t median() const {
    double sum = 0;
    for (std::size_t k = weight.size() - 1; k > 1; --k) {
      sum += weight[k];
      if (!outweighs(total, 2 * sum)) return static_cast<std::uint32_t>(k);
    }
    return 1;
  }

  [[nodiscard]] double mean() const {
    return mean_of([](double k) { return k; });
  }
};

std::vector<CopyShares> copy_shares(const GeneTrees& genes) {
  std::vector<CopyShares> shares(genes.names->size(), {{0}, genes.total_weight});
  for (const GeneTree& gene : genes.trees) {
    const LeafCounts counts = leaf_counts(gene.tree);
    for (NameId name = 1; name < counts.size(); ++name) {
      std::vector<double>& weight = shares[name].weight;
      if (counts[name] >= weight.size()) weight.resize(std::size_t{counts[name]} + 1);
      weight[counts[name]] += gene.weight;
    }
  }
  return shares;
}

// The number of genes that one copy leaves in a tree. It is the lower quartile over the names,
// because a median that loss has pulled down makes that name's ratio too high.
double genes_per_copy(std::span<const CopyShares> shares) {
  std::vector<double> ratios;
  for (const CopyShares& name : shares) ratios.push_back(name.mean() / name.median());
  std::sort(ratios.begin(), ratios.end());
  return ratios[ratios.size() / 4];
}

// With 10% of genes lost, most trees lack one of 7 copies, so the median is 6. The mean is not
// biased in that way, but it is less robust; so it wins only if it is clearly at odds with the
// median, and explains it.
std::uint32_t corrected_median(const CopyShares& name, double per_copy, double tree_count) {
  constexpr double median_to_mean = 0.7;  // Those of a binomial differ by less than ln 2.
  const double median = name.median(), mean = name.mean();
  const double copies = std::max(1.0, std::round(mean / per_copy));
  if (!(copies < static_cast<double>(name.weight.size()))) return name.median();
  const double variance = name.mean_of([&](double k) { return (k - mean) * (k - mean); });
  const bool is_at_odds = std::abs(mean - median * per_copy) > 3 * std::sqrt(variance / tree_count);
  const bool explains = std::abs(copies * per_copy - median) <= median_to_mean;
  const bool is_seen =
      copies < median ||
      name.at_least(static_cast<std::size_t>(copies)) >=
          0.75 * whole_power(std::min(per_copy, 1.0), static_cast<std::uint64_t>(copies));
  return static_cast<std::uint32_t>(is_at_odds && explains && is_seen ? copies : median);
}

}  // namespace

LeafCounts choose_copies(const GeneTrees& genes, const ConsensusOptions& options, Notes* notes) {
  const std::vector<CopyShares> shares = copy_shares(genes);
  const double per_copy = genes_per_copy(std::span(shares).subspan(1));
  const std::uint64_t most = std::min<std::uint64_t>(options.max_size, max_network_size / 2);
  LeafCounts copies(shares.size(), 0);
  std::uint64_t leaves = 0;
  for (NameId id = 1; id < shares.size(); ++id) {
    const std::string name((*genes.names)[id]);
    const auto given = options.copies.find(name);
    const std::uint64_t count = given != options.copies.end()
                                    ? given->second
                                    : corrected_median(shares[id], per_copy, genes.sample_size());
    if (count > most - leaves) {
      throw Error("the consensus would have more leaves than " + spell::option("max-size") +
                  " allows (" + std::to_string(most) + ")");
    }
    leaves += count;
    copies[id] = static_cast<std::uint32_t>(count);
    if (count >= shares[id].weight.size()) {
      add_warning(notes, "",
                  "no input has " + std::to_string(count) + " copies of " + cite(name) +
                      "; the most is " + std::to_string(shares[id].weight.size() - 1));
    } else if (given == options.copies.end() && count != shares[id].median()) {
      add_hint(notes, "",
               cite(name) + " gets " + counted(count, "copy", "copies") + ", not the median of " +
                   std::to_string(shares[id].median()) +
                   ", to allow for the loss and duplication that the other names show");
    }
  }
  return copies;
}

}  // namespace mulfold
