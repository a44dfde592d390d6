// Evidence is measured against its threshold, so that 1 is just enough.
#include "infer/census.hpp"

#include <algorithm>
#include <cmath>

namespace mulfold::inference {
namespace {

constexpr double least_z = 3.5;
// The share of the genes that a place of its own must draw.
constexpr double least_pull = 0.2;
// With this much evidence a species goes along with its clade, or alone is in doubt.
constexpr double some_evidence = 0.5, doubtful_evidence = 0.75;
// With more extra genes than this on one copy, their variance says nothing about loss.
constexpr double many_duplicates = 0.25;

}  // namespace

Census::Census(const SpeciesTree& tree, const Survey& survey, const Caution& caution)
    : tree_(tree), genes_(survey.genes), caution_(caution) {
  std::vector<Node> reference = reference_copies();
  std::ranges::stable_sort(reference, {}, [&](Node copy) { return genes_[copy].per_tree.value(); });
  sparse_ = reference[std::min<std::size_t>(1, reference.size() - 1)];
  // A little below the median, since some of them may be polyploid after all.
  const auto typical = [&](Mean Survey::Genes::*field) {
    std::vector<std::pair<double, double>> all;
    all.reserve(reference.size());
    for (const Node copy : reference)
      all.emplace_back((genes_[copy].*field).value(), (genes_[copy].*field).variance());
    std::ranges::sort(all);
    const auto [value, variance] =
        all[field == &Survey::Genes::extra ? all.size() * 2 / 5 : all.size() / 2];
    return Estimate{value, variance / std::sqrt(all.size())};
  };
  extra_ = typical(&Survey::Genes::extra);
  when_present_ = typical(&Survey::Genes::when_present);
  per_tree_ = typical(&Survey::Genes::per_tree);
  // Where genomes stand beside transcriptomes, the best sampled species show what one copy gives.
  double best = 0;
  for (const Node copy : reference)
    best = std::max(best, genes_[copy].per_tree.value() - 2 * genes_[copy].per_tree.error());
  if (best > 1.5 * per_tree_.value) per_tree_.value = best;
}

// The species with the fewest copies, and of those the ones with about the fewest extra genes.
std::vector<Node> Census::reference_copies() const {
  const auto copies = [&](Node copy) {
    return genes_[copy].extra.count() == 0 ? SIZE_MAX : tree_.copies(tree_.species(copy)).size();
  };
  std::size_t fewest = SIZE_MAX;
  for (Node copy = 0; copy < tree_.leaf_count(); ++copy) fewest = std::min(fewest, copies(copy));
  std::vector<Node> reference;
  std::vector<double> bounds;
  for (Node copy = 0; copy < tree_.leaf_count(); ++copy) {
    if (copies(copy) != fewest) continue;
    reference.push_back(copy);
    bounds.push_back(genes_[copy].extra.value() + 2 * genes_[copy].extra.error());
  }
  std::ranges::sort(bounds);
  // Many pipelines keep one gene of the outgroup, so it sets no standard unless the next has
  // double.
  const double low = bounds[bounds.size() > 4 && 1 + bounds[1] < 1.6 * (1 + bounds[0]) ? 1 : 0];
  const double high = std::min(2 * low, (1 + low) * (1 + least_retention) - 1);
  std::erase_if(reference, [&](Node copy) { return genes_[copy].extra.value() > high; });
  return reference;
}

// A duplication makes one extra gene, but can fall on any of several arcs.
double Census::sharing() const { return std::max(0.002, 0.3 * extra_.value / (1 + extra_.value)); }

double Census::significance(double excess, double variance) const {
  return excess * std::sqrt(caution_.precision / variance) / least_z;
}

// That a copy has more genes than one should, and that they arose at `top` or above. Duplication
// and loss cancel in the genes per tree, and poor sampling leaves those per family alone; so both
// must be high, or else the families must have two genes too often for a process of birth and
// death.
Census::Surplus Census::surplus(Node copy, Node top) const {
  const auto& [per_tree, when_present, extra, twice, thrice, by_depth] = genes_[copy];
  double old = 0, all = 1e-9;
  for (int depth = 0; depth <= tree_.depth(copy); ++depth) {
    all += by_depth[depth];
    if (depth <= tree_.depth(top)) old += by_depth[depth];
  }
  const double excess = extra.value() - extra_.value, more = per_tree.value() - per_tree_.value;
  const double in_families =
      std::min(std::min(excess, extra.value() * old / all) / (1 + extra_.value) / least_retention,
               significance(excess, extra.variance() + extra_.variance));
  const double in_trees = std::min(more / per_tree_.value / least_retention,
                                   significance(more, per_tree.variance() + per_tree_.variance));
  const double second = twice / (extra.count() + 1);
  const double in_pairs = significance(second * twice - thrice, second * (1 - second) * twice + 1);
  return {in_families, std::max(in_trees, in_pairs)};
}

// That a copy has extra genes three times as often as usual, however rarely.
double Census::crowding(Node copy) const {
  const Mean& extra = genes_[copy].extra;
  return std::min(significance(extra.value() - extra_.value, extra.variance() + extra_.variance),
                  (extra.value() / (extra_.value + 1e-9) - 1) / 2);
}

double Census::place_evidence(const Pull& pull, double z, double ratio) const {
  return std::min({pull.share / least_pull, pull.z * std::sqrt(caution_.precision) / z,
                   (pull.ratio - 1) / (ratio - 1)});
}

// The same for a species with one copy.
double Census::hybrid_evidence(Pull pull, double z, double ratio) const {
  pull.ratio = pull.clearest_ratio;
  return pull.is_between_copies ? 0 : place_evidence(pull, z, ratio);
}

// The sum over a subtree's leaves, or 0 unless most have enough. The others must have some, and not
// far fewer extra genes, or one strong polyploid would carry its neighbors along.
double Census::joint_evidence(Node top, const Pull& pull) const {
  const std::vector<Node> leaves = tree_.leaves(top);
  double sum = 0, least_excess = HUGE_VAL;
  std::vector<double> excess_of_sure;
  for (const Node copy : leaves) {
    const double with_place = std::min(crowding(copy), place_evidence(pull, least_z, 2));
    const Surplus own = surplus(copy, top);
    if (std::max(own.mean(), with_place) < some_evidence * caution_.strictness) return 0;
    const double evidence = std::max(own.weaker(), with_place) / caution_.strictness;
    const double excess = genes_[copy].extra.value() - extra_.value;
    sum += std::min(evidence, 2.0);
    if (evidence >= 1) excess_of_sure.push_back(excess);
    if (evidence < 1) least_excess = std::min(least_excess, excess);
  }
  if (2 * excess_of_sure.size() <= leaves.size()) return 0;
  return 2.5 * least_excess < std::ranges::min(excess_of_sure) ? 0 : sum;
}

bool Census::sees_alleles() const {
  Node count = 0;
  for (Node copy = 0; copy < tree_.leaf_count(); ++copy) {
    const double all = genes_[copy].extra.value() * genes_[copy].extra.count();
    count += surplus(copy, copy).weaker() >= 1 && genes_[copy].by_depth.back() > 0.8 * all &&
             surplus(copy, tree_.parent(copy)).weaker() < some_evidence;
  }
  return count >= 3 && 5 * count > tree_.leaf_count();
}

// With one copy safe and the others kept at a rate q, the spare genes have a variance of 1 - q
// times their mean. Duplications add to it.
Dosage Census::dosage(Node copy) const {
  const double usual = when_present_.value - 1;
  const bool is_hidden = usual > many_duplicates;
  const Mean& genes = is_hidden ? genes_[copy].per_tree : genes_[copy].when_present;
  const double unit = is_hidden ? per_tree_.value : 1 + usual, mean = genes.value() / unit;
  const double spread = genes.spread() - mean * usual * (1 + usual);
  const double retention = 1 - spread / std::max(mean - 1, 0.01);
  return {.species = tree_.species(copy),
          .mean = mean,
          .error = genes.error() / unit,
          .retention = is_hidden ? 1 : std::clamp(retention, least_retention, 1.0),
          .is_counted = std::max(crowding(copy), surplus(copy, copy).mean()) >= some_evidence};
}

std::vector<Doubling> Census::doublings(const Triplets& triplets,
                                        const std::function<bool(NameId)>& has_room) const {
  // Of equal evidence, fewer events are better.
  constexpr double event_cost = 0.1;
  std::vector<double> gain(tree_.size(), 0);
  std::vector<Node> place(tree_.size(), no_node);
  std::vector<Doubling> by_count;
  for (Node v = 0; v < tree_.root(); ++v) {
    if (!tree_.is_leaf(v)) gain[v] = gain[tree_.left(v)] + gain[tree_.right(v)];
    if (!std::ranges::all_of(tree_.species_below(v), has_room)) continue;
    const Pull pull = pull_on(tree_, v, triplets);
    if (const double sum = joint_evidence(v, pull); sum > 0 && sum + event_cost > gain[v]) {
      gain[v] = sum - event_cost;
      // Sisters would get the same genes, and could never part.
      place[v] = pull.z > least_z ? pull.place : tree_.parent(v);
    }
  }
  std::vector<bool> is_covered(tree_.size(), false);
  for (Node v = tree_.root(); v-- > 0;) {
    is_covered[v] = is_covered[tree_.parent(v)] || place[v] != no_node;
    if (is_covered[v] && !is_covered[tree_.parent(v)]) by_count.push_back({v, place[v]});
  }
  if (!by_count.empty()) return by_count;
  const std::optional<Doubling> by_place = doubling_by_place(triplets, has_room);
  return by_place ? std::vector{*by_place} : by_count;
}

// Each side of a lopsided triplet seems pulled, so place alone adds one copy at a time.
std::optional<Doubling> Census::doubling_by_place(
    const Triplets& triplets, const std::function<bool(NameId)>& has_room) const {
  std::optional<Doubling> best;
  double strongest = 0;
  for (Node v = 0; v < tree_.root(); ++v) {
    const std::vector<NameId> species = tree_.species_below(v);
    if (!std::ranges::all_of(species, has_room)) continue;
    const Pull pull = pull_on(tree_, v, triplets);
    // Gene flow and error make triplets lopsided too, so a first hybrid needs far more.
    const bool is_polyploid =
        std::ranges::all_of(species, [&](NameId id) { return tree_.copies(id).size() > 1; });
    const double alone = is_polyploid ? place_evidence(pull, 4, 2.5) : hybrid_evidence(pull, 8, 8);
    if (alone < caution_.strictness || pull.z * (1 + pull.distance) <= strongest) continue;
    strongest = pull.z * (1 + pull.distance);
    best = {v, pull.place};
  }
  return best;
}

Doubt Census::doubt_of_one(Node copy, const Triplets& triplets) const {
  if (std::max(surplus(copy, copy).weaker(), crowding(copy)) >= doubtful_evidence)
    return Doubt::extra_genes;
  if (hybrid_evidence(pull_on(tree_, copy, triplets), 5, 3) >= 1) return Doubt::two_places;
  // If most species share an old event, and duplications are many, the standard itself is doubled.
  const Survey::Genes &genes = genes_[copy], &sparse = genes_[sparse_];
  if (std::abs(sparse.per_tree.value() - 1) < 0.3 &&
      genes.per_tree.value() > 1.6 * sparse.per_tree.value() &&
      genes.extra.value() - genes.extra.error() > sparse.extra.value() + sparse.extra.error())
    return Doubt::extra_genes;
  // A second copy that is kept in half of the families should have shown.
  const bool is_sampled = when_present_.value - 1 <= many_duplicates ||
                          1.5 * genes.per_tree.value() > (1 + least_retention) * per_tree_.value;
  const double variance =
      genes.extra.variance() + extra_.variance + 0.25 / (genes.extra.count() + 1);
  return is_sampled && significance((1 + extra_.value) / 2, variance) >= 1 ? Doubt::none
                                                                           : Doubt::few_genes;
}

std::vector<Doubt> Census::doubts(const Triplets& triplets,
                                  const std::vector<Dosage>& dosages) const {
  std::vector<Doubt> doubts(tree_.name_count(), Doubt::none);
  for (NameId id = 1; id < doubts.size(); ++id) {
    if (tree_.copies(id).size() == 1) doubts[id] = doubt_of_one(tree_.copies(id)[0], triplets);
  }
  for (const Dosage& dosage : dosages) {
    if (tree_.copies(dosage.species).size() == 1) continue;
    if (dosage.mean < 1 + least_retention / 2) doubts[dosage.species] = Doubt::seldom_together;
    if (!dosage.is_counted) doubts[dosage.species] = Doubt::never_together;
  }
  return doubts;
}

}  // namespace mulfold::inference
