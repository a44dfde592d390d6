#include <algorithm>
#include <numeric>
#include <utility>

#include "consensus/choice.hpp"
#include "mulfold/core/interrupt.hpp"

namespace mulfold {
namespace {

// About what it costs to rule out an input's clusters, for each of its leaves and of the result's.
constexpr std::size_t ruling_out_steps = 32;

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
    const Column<SubtreeId> clusters = table.add(gene.tree);
    tallies.resize(table.subtrees.size());
    for (Vertex v = 0; v < clusters.size(); ++v) {
      if (gene.tree.is_leaf(v)) continue;
      Tally& tally = tallies[clusters[v]];
      const bool is_repeat = std::exchange(tally.last_tree, &gene) == &gene;
      std::uint32_t& link = is_repeat ? next_copy[tally.last_used] : tally.first;
      const std::uint32_t copy = is_repeat ? candidates[tally.last_used].copy + 1 : 1;
      if (link == none) link = static_cast<std::uint32_t>(candidates.size());
      tally.last_used = link;
      if (tally.last_used == candidates.size()) {
        candidates.push_back({clusters[v], copy, 0, &gene});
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

// One leaf that is out of place in a deep input makes a clash at each vertex on its way. Those all
// clash with the lowest or the highest chosen cluster that one of them does.
void rule_out_alike(const Candidate& loser, const Network& chosen, const LeafCounts& leaves,
                    ClusterTable& table, std::vector<bool>& is_ruled_out) {
  std::vector<NameId> names;
  spell_out(table.subtrees, loser.cluster, names);
  const ClashScan ours(chosen);
  const std::vector<Vertex> winners = ours.clashing(names, leaves);
  if (winners.empty()) return;
  const ClashScan theirs(loser.source->tree);
  const Column<SubtreeId> clusters = table.add(loser.source->tree);
  const auto [lowest, highest] =
      std::ranges::minmax(winners, {}, [&](Vertex v) { return ours.names_below(v).size(); });
  for (const Vertex winner : {lowest, highest}) {
    for (const Vertex v : theirs.clashing(ours.names_below(winner), leaves))
      is_ruled_out[clusters[v]] = true;
  }
}

// Candidates are ruled out in bulk whenever single clashes have cost as much as that does.
template <class Choice>
Network choose_in_turn(Choice& choice, std::span<const Candidate> candidates,
                       const LeafCounts& leaves, ClusterTable& table) {
  const std::size_t leaf_count = std::accumulate(leaves.begin(), leaves.end(), std::size_t{0});
  std::vector<bool> is_ruled_out(table.subtrees.size());
  std::size_t steps = 0;
  for (const Candidate& candidate : candidates) {
    if (choice.size() + 2 >= leaf_count) break;  // The tree is binary.
    if (is_ruled_out[candidate.cluster]) continue;
    allow_interrupt();
    const std::size_t spent = choice.offer(candidate);
    steps += spent;
    if (spent == 0 || steps < ruling_out_steps * (leaf_count + candidate.source->tree.leaf_count()))
      continue;
    rule_out_alike(candidate, choice.tree(), leaves, table, is_ruled_out);
    steps = 0;
  }
  return sorted_tree(choice.tree()).tree;
}

// With repeated names, different trees can have the same clusters. If some inputs have all the
// chosen clusters, the way in which most of them nest those is better than the first one found.
void prefer_nesting_of_inputs(Draft& draft, const GeneTrees& genes, ClusterTable& table) {
  const Column<SubtreeId> chosen = table.add(draft.tree);
  std::vector<SubtreeId> inner;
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

Draft greedy_consensus(const GeneTrees& genes, const LeafCounts& copies, double least_share,
                       std::uint64_t budget) {
  ClusterTable table;
  const std::vector<Candidate> ranked = ranked_candidates(genes, table);
  const auto count_above = [&](double support) -> std::size_t {
    const auto is_above = [&](const Candidate& candidate) {
      return outweighs(candidate.support, support);
    };
    return std::partition_point(ranked.begin(), ranked.end(), is_above) - ranked.begin();
  };
  const auto wanted = std::span(ranked).first(count_above(least_share));
  if (std::ranges::max(copies) == 1) {
    DistinctChoice choice(genes, table);
    return {choose_in_turn(choice, wanted, copies, table)};
  }
  const std::size_t majority = std::min(wanted.size(), count_above(0.5));
  RepeatedChoice choice(genes, copies, table, budget);
  const std::size_t taken = choice.take_all(wanted.first(majority)) ? majority : 0;
  Draft draft{choose_in_turn(choice, wanted.subspan(taken), copies, table), choice.undecided()};
  prefer_nesting_of_inputs(draft, genes, table);
  return draft;
}

}  // namespace mulfold
