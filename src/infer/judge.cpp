// Fits and costs are in extra lineages for each gene tree.
#include "infer/judge.hpp"

#include <algorithm>

#include "infer/climb.hpp"
#include "infer/mean.hpp"
#include "mulfold/core/interrupt.hpp"
#include "mulfold/infer/inference.hpp"

namespace mulfold::inference {
namespace {

// The sum over sites is quick and has no noise, but favors copies side by side. So it dismisses
// what is this much worse on the first genes, and otherwise has a small say.
constexpr std::size_t first_genes = 12;
constexpr double far_worse = 2, site_share = 0.2;
// Unequal copies of a clade fit some genes better by chance, so a hybrid costs a share of the fit.
constexpr double hybrid_share = 0.004;
// Any further copy fits some genes better too. The fewer are lost, the surer their count is.
constexpr double surplus_cost = 0.35, retained_surplus_cost = 0.8, retained_lack_cost = 0.5;

double excess(std::size_t a, std::size_t b) { return a > b ? static_cast<double>(a - b) : 0; }

}  // namespace

Judge::Judge(std::span<const Gene> genes, const Names& species, double sharing, Court& court,
             double range_cost, RandomStream& random)
    : court_(court),
      range_cost_(range_cost),
      sharing_(sharing),
      seed_(random.bits()),
      subtrees_(species),
      shapes_(species_table(species)) {
  for (const std::size_t i : random_sample(genes.size(), court.effort.sample_size, random))
    genes_.push_back({genes[i].tree(), subtrees_.add(genes[i].tree())});
}

double Judge::cost_of(const SpeciesTree& tree) {
  double cost = hybrid_cost_ * static_cast<double>(distinct_subtrees(tree, shapes_));
  for (NameId species = 1; species < court_.ranges.size(); ++species) {
    const std::size_t copies = tree.copies(species).size();
    const auto [least, likely, most, retention] = range(species);
    cost += (surplus_cost + retained_surplus_cost * retention) * excess(copies, likely) +
            retained_lack_cost * retention * excess(likely, copies) +
            range_cost_ * (excess(copies, most) + excess(least, copies));
  }
  return cost;
}

Judge::Fit Judge::fit(std::size_t gene, const SpeciesTree& tree, Sites& sites) {
  const auto& [topology, subtrees] = genes_[gene];
  court_.effort.budget -= topology.leaf_count();
  RandomStream random(Seed{seed_, gene});
  const double of_sites = sites.fit(subtrees[topology.root()]);
  Placement at = sites.draw(topology, subtrees, random);
  return {of_sites,
          site_share * of_sites - least_misfit(tree, topology, std::move(at), sharing_, random)};
}

double Judge::hold(const Topology& topology) {
  seen_ = {topology.subtrees(shapes_)[topology.root()]};
  const SpeciesTree tree(topology, court_.ranges.size());
  Sites sites(subtrees_, tree, sharing_);
  fits_.clear();
  Mean mean;
  for (std::size_t i = 0; i < genes_.size(); ++i)
    mean.add(fits_.emplace_back(fit(i, tree, sites)).whole);
  if (hybrid_cost_ == 0) hybrid_cost_ = hybrid_share * std::abs(mean.value());
  cost_ = cost_of(tree);
  return mean.value() - cost_;
}

bool Judge::prefers(const Topology& topology) {
  allow_interrupt();
  if (!seen_.insert(topology.subtrees(shapes_)[topology.root()]).second) return false;
  const SpeciesTree tree(topology, court_.ranges.size());
  if (tree.leaf_count() > max_inferred_leaves) return false;
  for (NameId species = 1; species < court_.ranges.size(); ++species) {
    const std::size_t copies = tree.copies(species).size();
    if (copies == 0 || (copies > 1 && range(species).most == 1)) return false;
  }
  const double cost = cost_of(tree);
  Sites sites(subtrees_, tree, sharing_);
  court_.effort.budget -= 4 * tree.size();
  Mean rough_gain, gain;
  for (std::size_t i = 0; i < std::min(first_genes, genes_.size()); ++i)
    rough_gain.add(sites.fit(genes_[i].subtrees[genes_[i].tree.root()]) - fits_[i].of_sites);
  if (rough_gain.value() + rough_gain.error() + far_worse < cost - cost_) return false;
  std::vector<Fit> fits;
  for (std::size_t i = 0; i < genes_.size(); ++i) {
    gain.add(fits.emplace_back(fit(i, tree, sites)).whole - fits_[i].whole - (cost - cost_));
    // The bar rises from one standard error below nothing to two above.
    const double share = static_cast<double>(i + 1) / static_cast<double>(genes_.size());
    const double bar = share < 1 ? std::min(static_cast<double>(i) / 80 - 1.25, 0.75 + share) : 2;
    if ((i >= 8 || share == 1) && gain.value() < bar * gain.error()) return false;
  }
  fits_ = std::move(fits);
  cost_ = cost;
  return true;
}

}  // namespace mulfold::inference
