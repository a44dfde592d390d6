#include "infer/costs.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "infer/logarithm.hpp"
#include "mulfold/core/interrupt.hpp"

namespace mulfold::inference {
namespace {

// Before any evidence, a cost is about 1, give or take 1.
constexpr double first_cost = 1, prior_precision = 1;
constexpr Node most_swaps = 40;
constexpr int fitting_rounds = 12;

// 1 / (1 + e^x), the same on every platform.
double chance_against(double x) {
  double power = 1 + std::clamp(x, -30.0, 30.0) / 1024;
  for (int i = 0; i < 10; ++i) power *= power;
  return 1 / (1 + power);
}

// A copy that is mostly near this one.
Node copy_near(Node v, const SpeciesTree& tree, RandomStream& random) {
  while (tree.parent(v) != tree.root() && random.happens(0.7)) v = tree.parent(v);
  for (v = tree.sibling(v); !tree.is_leaf(v);)
    v = random.happens(0.5) ? tree.left(v) : tree.right(v);
  return v;
}

CostEvidence::Swap swap_of(const Family& family, Node a, Node b, const SpeciesTree& tree) {
  const Topology& gene = family.tree;
  const Placement& old = family.at;
  Placement at = old;
  std::swap(at[a], at[b]);
  std::map<Node, int> change;
  for (Node v = gene.leaf_count(); v < gene.size(); ++v) {
    const Node left = gene.left(v), right = gene.right(v);
    if (at[left] == old[left] && at[right] == old[right]) continue;
    at[v] = tree.meet(at[left], at[right]);
    change[tree.root()] += int{is_speciation(old[v], old[left], old[right], tree)} -
                           int{is_speciation(at[v], at[left], at[right], tree)};
    const Node top = tree.meet(at[v], old[v]);
    for (Node arc = old[v]; arc != top; arc = tree.parent(arc)) ++change[arc];
    for (Node arc = at[v]; arc != top; arc = tree.parent(arc)) --change[arc];
  }
  std::erase_if(change,
                [&](const auto& each) { return each.second == 0 || tree.is_leaf(each.first); });
  return {change.begin(), change.end()};
}

}  // namespace

CostEvidence::CostEvidence(const SpeciesTree& tree)
    : absent(tree.name_count(), 0), present(absent) {}

void CostEvidence::add(const Family& family, const SpeciesTree& tree, RandomStream& random) {
  const Node count = family.tree.leaf_count();
  std::vector<Node> genes_on(tree.leaf_count(), 0), holder(tree.leaf_count());
  for (Node v = 0; v < count; ++v) ++genes_on[family.at[holder[family.at[v]] = v]];
  for (Node copy = 0; copy < tree.leaf_count(); ++copy) {
    const std::vector<Node>& all = tree.copies(tree.species(copy));
    if (all.size() == 1) genes += genes_on[copy];
    if (all.size() == 1 && genes_on[copy] > 0) duplicates += genes_on[copy] - (count > 1 ? 1 : 0);
    if (std::ranges::any_of(all, [&](Node other) { return other != copy && genes_on[other] > 0; }))
      ++(genes_on[copy] > 0 ? present : absent)[tree.species(copy)];
  }
  for (Node i = 0; count > 2 && i < std::min(count, most_swaps); ++i) {
    const Node a = family.at[random.below(count)], b = copy_near(a, tree, random);
    if (genes_on[a] != 1 || genes_on[b] != 1) continue;
    if (Swap swap = swap_of(family, holder[a], holder[b], tree); !swap.empty())
      swaps.push_back(std::move(swap));
  }
}

void CostEvidence::add(const CostEvidence& more) {
  swaps.insert(swaps.end(), more.swaps.begin(), more.swaps.end());
  std::ranges::transform(absent, more.absent, absent.begin(), std::plus());
  std::ranges::transform(present, more.present, present.begin(), std::plus());
  genes += more.genes;
  duplicates += more.duplicates;
}

FittedCosts::FittedCosts(const SpeciesTree& tree, std::span<const SubtreeId> ids)
    : tree_(tree),
      arc_(tree.size(), first_cost),
      depth_(tree.size(), 0),
      first_copy_(tree.size(), tree.root()),
      orbit_(first_copy_) {
  std::fill_n(arc_.begin(), tree.leaf_count(), 0);
  sum_depths();
  std::map<std::pair<Node, SubtreeId>, Node> arcs, orbits;
  for (Node v = tree.root(); v-- > 0;) {
    first_copy_[v] = arcs.try_emplace({ids[tree.parent(v)], ids[v]}, v).first->second;
    orbit_[v] = orbits.try_emplace({orbit_[tree.parent(v)], ids[v]}, v).first->second;
  }
}

void FittedCosts::sum_depths() {
  for (Node v = tree_.root(); v-- > 0;)
    depth_[v] = depth_[tree_.parent(v)] + (tree_.is_leaf(v) ? 0 : arc_[v]);
}

double FittedCosts::sharing() const { return std::max(0.002, 0.3 * duplication_); }

// Logistic regression, by Newton's steps on one cost at a time.
void FittedCosts::fit(const CostEvidence& evidence) {
  std::vector<std::vector<std::pair<std::size_t, int>>> uses(tree_.size());
  std::vector<double> margin(evidence.swaps.size(), 0);
  for (std::size_t i = 0; i < margin.size(); ++i) {
    for (const auto& [v, change] : evidence.swaps[i]) {
      auto& own = uses[first_copy_[v]];
      if (own.empty() || own.back().first != i) own.emplace_back(i, 0);
      own.back().second += change;
      margin[i] += change * arc_[v];
    }
  }
  for (int round = 0; round < fitting_rounds; ++round) {
    allow_interrupt();
    for (Node v = tree_.leaf_count(); v < tree_.size(); ++v) {
      if (first_copy_[v] != v) continue;
      double slope = prior_precision * (first_cost - arc_[v]), bend = prior_precision;
      for (const auto& [i, change] : uses[v]) {
        const double chance = chance_against(margin[i]);
        slope += change * chance;
        bend += change * change * chance * (1 - chance);
      }
      const double step = std::max(std::clamp(slope / bend, -1.0, 1.0), -arc_[v]);
      arc_[v] += step;
      for (const auto& [i, change] : uses[v]) margin[i] += change * step;
    }
  }
  for (Node v = tree_.leaf_count(); v < tree_.size(); ++v) arc_[v] = arc_[first_copy_[v]];
  for (Node copy = 0; copy < tree_.leaf_count(); ++copy) {
    const NameId species = tree_.species(copy);
    arc_[copy] = logarithm((evidence.present[species] + 1) / (evidence.absent[species] + 1));
  }
  duplication_ = (evidence.duplicates + 1) / (evidence.genes + 20);
  sum_depths();
}

}  // namespace mulfold::inference
