#include <algorithm>
#include <deque>
#include <numeric>
#include <tuple>
#include <utility>

#include "compare/nesting.hpp"
#include "mulfold/core/interrupt.hpp"

namespace mulfold {
namespace {

// The members of the chosen clusters are held in memory, and a deep tree has quadratically many.
constexpr std::uint64_t most_cluster_members = 50'000'000;

constexpr std::size_t most_inputs_asked = 100;

// The k-th copy of a cluster.
struct Candidate {
  ClassId cluster;
  std::uint32_t copy;
  double support;
};

std::vector<Candidate> ranked_candidates(const GeneTrees& genes, ClusterTable& table) {
  constexpr std::uint32_t none = UINT32_MAX;
  struct Tally {
    std::uint32_t first = none, last_used = none;
    const GeneTree* last_tree = nullptr;
  };
  std::vector<Candidate> candidates;
  std::vector<std::uint32_t> next_copy;
  std::vector<Tally> tallies;
  for (const GeneTree& gene : genes.trees) {
    allow_interrupt();
    const Column<ClassId> clusters = table.add(gene.tree);
    tallies.resize(table.classes.size());
    for (Vertex v = 0; v < clusters.size(); ++v) {
      if (gene.tree.is_leaf(v)) continue;
      Tally& tally = tallies[clusters[v]];
      const bool is_repeat = std::exchange(tally.last_tree, &gene) == &gene;
      std::uint32_t& link = is_repeat ? next_copy[tally.last_used] : tally.first;
      const std::uint32_t copy = is_repeat ? candidates[tally.last_used].copy + 1 : 1;
      if (link == none) link = static_cast<std::uint32_t>(candidates.size());
      tally.last_used = link;
      if (tally.last_used == candidates.size()) {
        candidates.push_back({clusters[v], copy, 0});
        next_copy.push_back(none);
      }
      candidates[tally.last_used].support += gene.weight;
    }
  }
  for (Candidate& candidate : candidates) candidate.support /= genes.total_weight;
  std::stable_sort(candidates.begin(), candidates.end(),
                   [](const Candidate& a, const Candidate& b) { return a.support > b.support; });
  return candidates;
}

class GreedyChoice {
 public:
  GreedyChoice(const GeneTrees& genes, const LeafCounts& leaves, const ClassTable& classes,
               std::uint64_t budget)
      : genes_(genes),
        leaves_(leaves),
        classes_(classes),
        budget_(budget),
        leaf_count_(std::accumulate(leaves.begin(), leaves.end(), std::size_t{0})),
        has_repeats_(leaf_count_ >= leaves.size()),
        counts_(leaves.size(), 0),
        holders_(leaves.size()) {}

  // Takes all of them if they fit together, which saves a search for each.
  bool take_all(std::span<const Candidate> candidates, ClusterTable& table) {
    std::deque<Cluster> clusters;
    std::vector<const Cluster*> all;
    std::vector<Candidate> taken;
    std::uint64_t members = 0;
    for (const Candidate& candidate : candidates) {
      if (!spell_out(candidate.cluster)) continue;
      require_room(members += cluster_.members.size());
      all.push_back(&clusters.emplace_back(cluster_));
      taken.push_back(candidate);
    }
    std::vector<ClassId> ids(taken.size());
    std::ranges::transform(taken, ids.begin(), &Candidate::cluster);
    // The search is quadratic in the copies of a name, and an input may already show a way.
    InputNesting nesting(ids, leaves_, table);
    for (std::size_t i = 0;
         has_repeats_ && !tree_ && i < std::min(genes_.trees.size(), most_inputs_asked); ++i)
      tree_ = nesting.as_in(genes_.trees[i].tree);
    if (!tree_) tree_ = nest(all, leaves_, genes_.names, budget_).tree;
    if (!tree_) return false;
    for (std::size_t i = 0; i < taken.size(); ++i) take(taken[i], std::move(clusters[i]));
    return true;
  }

  void offer(const Candidate& candidate) {
    if (chosen_.size() + 2 >= leaf_count_) return;  // The tree is binary.
    const auto known = support_.find(candidate.cluster);
    if (candidate.copy != (known == support_.end() ? 0 : known->second.size()) + 1) return;
    if (!spell_out(candidate.cluster) || clashes()) return;
    // Without repeated names, clusters that fit in pairs fit together.
    Nesting nesting = has_repeats_ ? nest_with(&cluster_) : Nesting();
    undecided_ += static_cast<std::uint64_t>(nesting.is_undecided);
    if (has_repeats_ && !nesting.tree) return;
    tree_ = std::move(nesting.tree);
    take(candidate, cluster_);
  }

  Draft finish() {
    return {sorted_tree(tree_ ? *tree_ : nest_with(nullptr).tree.value()).tree, std::move(support_),
            undecided_};
  }

 private:
  struct Holder {
    std::uint32_t chosen, count;
  };
  struct Overlap {
    std::uint32_t size = 0;
    bool is_forced = false;
  };

  static void require_room(std::uint64_t members) {
    if (members <= most_cluster_members) return;
    throw Error("the trees are too deep for a consensus: its clusters would hold more than " +
                std::to_string(most_cluster_members) + " names in all");
  }

  // Fills `cluster_`, and tells whether it is a proper part of the leaves.
  bool spell_out(ClassId id) {
    cluster_.id = id;
    cluster_.size = 0;
    cluster_.members.clear();
    for (waiting_.assign(1, id); !waiting_.empty();) {
      const ClassId next = waiting_.back();
      waiting_.pop_back();
      for (const ClassId child : classes_.children(next)) waiting_.push_back(child);
      if (!classes_.is_leaf(next)) continue;
      ++cluster_.size;
      const NameId name = classes_.name_id(next);
      if (counts_[name]++ == 0) cluster_.members.push_back({name, 0});
    }
    bool fits = cluster_.size < leaf_count_;
    for (auto& [name, count] : cluster_.members) {
      count = std::exchange(counts_[name], 0);
      fits = fits && count <= leaves_[name];
    }
    return fits;
  }

  // Two clusters clash if there are too few leaves to keep them apart, and neither holds the other.
  bool clashes() {
    for (const auto [name, count] : cluster_.members) {
      for (const Holder holder : holders_[name]) {
        Overlap& overlap = overlaps_[holder.chosen];
        if (overlap.size == 0) touched_.push_back(holder.chosen);
        overlap.size += std::min(count, holder.count);
        overlap.is_forced = overlap.is_forced || count + holder.count > leaves_[name];
      }
    }
    bool clash = false;
    for (const std::uint32_t other : touched_) {
      const Overlap overlap = std::exchange(overlaps_[other], {});
      const bool is_nested = chosen_[other].size != cluster_.size &&
                             overlap.size == std::min(chosen_[other].size, cluster_.size);
      clash = clash || (overlap.is_forced && !is_nested);
    }
    touched_.clear();
    return clash;
  }

  Nesting nest_with(const Cluster* extra) const {
    std::vector<const Cluster*> all;
    for (const Cluster& cluster : chosen_) all.push_back(&cluster);
    if (extra != nullptr) all.push_back(extra);
    return nest(std::move(all), leaves_, genes_.names, budget_);
  }

  void take(const Candidate& candidate, Cluster cluster) {
    require_room(member_count_ += cluster.members.size());
    for (const auto [name, count] : cluster.members) {
      holders_[name].push_back({static_cast<std::uint32_t>(chosen_.size()), count});
    }
    chosen_.push_back(std::move(cluster));
    overlaps_.emplace_back();
    support_[candidate.cluster].push_back(candidate.support);
  }

  const GeneTrees& genes_;
  const LeafCounts& leaves_;
  const ClassTable& classes_;
  std::uint64_t budget_;
  std::size_t leaf_count_;
  bool has_repeats_;

  Cluster cluster_;
  LeafCounts counts_;
  std::vector<ClassId> waiting_;
  std::vector<Overlap> overlaps_;
  std::vector<std::uint32_t> touched_;

  std::vector<Cluster> chosen_;
  // For each name, the chosen clusters that have it.
  std::vector<std::vector<Holder>> holders_;
  std::uint64_t member_count_ = 0;
  std::map<ClassId, std::vector<double>> support_;
  std::optional<Network> tree_;
  std::uint64_t undecided_ = 0;
};

// With repeated names, different trees can have the same clusters. If some inputs have all the
// chosen clusters, the way in which most of them nest those is better than the first one found.
void prefer_nesting_of_inputs(Draft& draft, const GeneTrees& genes, ClusterTable& table) {
  const Column<ClassId> chosen = table.add(draft.tree);
  std::vector<ClassId> inner;
  for (Vertex v = 0; v < draft.tree.root(); ++v) {
    if (!draft.tree.is_leaf(v)) inner.push_back(chosen[v]);
  }
  InputNesting nesting(inner, leaf_counts(draft.tree), table);
  std::map<std::uint64_t, double> votes;
  double most_votes = 0;
  for (const GeneTree& gene : genes.trees) {
    const std::optional<Network> tree = nesting.as_in(gene.tree);
    if (!tree) continue;
    const GeneTree nested = sorted_tree(*tree);
    if ((votes[nested.hash] += gene.weight) <= most_votes) continue;
    most_votes = votes[nested.hash];
    draft.tree = nested.tree;
  }
}

}  // namespace

Draft greedy_consensus(const GeneTrees& genes, const LeafCounts& copies,
                       const ConsensusOptions& options, ClusterTable& table) {
  const std::vector<Candidate> ranked = ranked_candidates(genes, table);
  const auto count_above = [&](double support) -> std::size_t {
    const auto is_above = [&](const Candidate& candidate) { return candidate.support > support; };
    return std::partition_point(ranked.begin(), ranked.end(), is_above) - ranked.begin();
  };
  const std::size_t end = count_above(options.threshold.value_or(0));
  const std::size_t majority = std::min(end, count_above(0.5));
  GreedyChoice choice(genes, copies, table.classes, options.budget);
  for (std::size_t i = choice.take_all({ranked.data(), majority}, table) ? majority : 0; i < end;
       ++i) {
    allow_interrupt();
    choice.offer(ranked[i]);
  }
  Draft draft = choice.finish();
  if (draft.tree.leaf_count() >= copies.size()) prefer_nesting_of_inputs(draft, genes, table);
  return draft;
}

}  // namespace mulfold
