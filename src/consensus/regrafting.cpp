#include "consensus/regrafting.hpp"

#include <algorithm>
#include <bit>

#include "consensus/moving_tree.hpp"
#include "mulfold/core/interrupt.hpp"

namespace mulfold {
namespace {

// The search may visit this many vertices, and this many more for each vertex of an input.
constexpr std::uint64_t least_regrafting_visits = 100'000'000, regrafting_visits_per_vertex = 100;

// An input on the names of which it has as many leaves as the consensus.
struct ComparedInput {
  ComparedInput(const GeneTree& gene, const LeafCounts& chosen)
      : weight(gene.weight), has_name(chosen.size()) {
    allow_interrupt();
    const LeafCounts counts = leaf_counts(gene.tree);
    for (NameId name = 1; name < chosen.size(); ++name) {
      if (counts[name] == 0 || chosen[name] == 0) continue;
      has_name[name] = counts[name] == chosen[name];
      is_whole = is_whole && has_name[name];
    }
    const MovingTree tree(gene.tree);
    PartialClusters all;
    all.assign(tree, has_name);
    for (const Vertex v : tree.downward) {
      if (all.forks(v)) clusters.push_back(all.hash[v]);
    }
    std::ranges::sort(clusters);
    first_copies.reserve(clusters.size());
    sieve.resize(std::bit_ceil(clusters.size() / 2 + 1), 0);
    for (std::uint32_t at = 0; at < clusters.size(); ++at) {
      sieve[sieve_word(clusters[at])] |= sieve_bit(clusters[at]);
      first_copies.find_or_add(static_cast<std::uint32_t>(clusters[at]), at,
                               [&](std::uint32_t old) { return clusters[old] == clusters[at]; });
    }
  }

  [[nodiscard]] std::size_t sieve_word(std::uint64_t cluster) const {
    return cluster >> 38U & (sieve.size() - 1);
  }
  static std::uint64_t sieve_bit(std::uint64_t cluster) {
    return std::uint64_t{1} << (cluster >> 32U & 63U);
  }

  // The position of the first copy, or the number of clusters.
  [[nodiscard]] std::size_t find(std::uint64_t cluster) const {
    if ((sieve[sieve_word(cluster)] & sieve_bit(cluster)) == 0) return clusters.size();
    const auto is_it = [&](std::uint32_t at) { return clusters[at] == cluster; };
    return std::min<std::size_t>(first_copies.find(static_cast<std::uint32_t>(cluster), is_it),
                                 clusters.size());
  }

  // Whether there are so many copies from that position on.
  [[nodiscard]] bool has(std::size_t first, std::size_t copies) const {
    return first + copies <= clusters.size() && clusters[first + copies - 1] == clusters[first];
  }

  double weight;
  std::vector<bool> has_name;
  // Whether no name was left out for its number of leaves.
  bool is_whole = true;
  // Ascending, with repeats.
  std::vector<std::uint64_t> clusters;
  detail::HashIndex first_copies;
  // A bit for each cluster, among many more. Most searches fail, and end here.
  std::vector<std::uint64_t> sieve;
};

class Regrafter {
 public:
  Regrafter(const Network& tree, const GeneTrees& genes, Movable movable)
      : genes_(genes), movable_(movable), chosen_(leaf_counts(tree)), tree_(tree) {
    inputs_.reserve(genes.trees.size());
    for (const GeneTree& gene : genes.trees) {
      inputs_.emplace_back(gene, chosen_);
      most_visits_ += regrafting_visits_per_vertex * gene.tree.vertex_count();
    }
  }

  // Misplaced taxa can hold each other in place, so that no single move gains. Two other starts
  // get past that: the commonest complete input, and placing those taxa one after the other.
  Network run() {
    const auto is_complete = [&](const GeneTree& gene) {
      return leaf_counts(gene.tree) == chosen_;
    };
    const auto complete = std::ranges::find_if(genes_.trees, is_complete);
    if (complete != genes_.trees.end()) keep_if_better([&] { tree_ = MovingTree(complete->tree); });
    keep_if_better([&] { place_in_turn(); });
    for (bool has_moved = true; has_moved && !is_cut_short();) {
      tree_ = MovingTree(tree_.sorted(genes_.names));
      has_moved = false;
      for (const Vertex v : doubtful()) has_moved = move(v, inputs_) || has_moved;
    }
    return tree_.sorted(genes_.names);
  }

  [[nodiscard]] bool is_cut_short() const { return visits_ > most_visits_; }

 private:
  template <class Change>
  void keep_if_better(Change change) {
    const auto all_pairs = [&] {
      double sum = 0;
      for (const ComparedInput& input : inputs_) sum += input.weight * match(input);
      return sum;
    };
    const double before = all_pairs();
    MovingTree old = tree_;
    change();
    if (!outweighs(all_pairs(), before)) tree_ = std::move(old);
  }

  // Hides the doubtful taxa that some input lacks, and brings them back, the commonest first.
  void place_in_turn() {
    LeafCounts shown = chosen_;
    std::vector<Vertex> hidden = doubtful();
    std::erase_if(hidden,
                  [&](Vertex v) { return chosen_[tree_.name[v]] != 1 || lacking_[v] == 0; });
    if (hidden.size() < 2) return;
    for (const Vertex v : hidden) shown[tree_.name[v]] = 0;
    for (auto v = hidden.rbegin(); v != hidden.rend() && !is_cut_short(); ++v) {
      const NameId name = tree_.name[*v];
      shown[name] = 1;
      std::vector<ComparedInput> views;
      for (std::size_t i = 0; i < inputs_.size(); ++i) {
        if (!inputs_[i].has_name[name]) continue;
        views.emplace_back(genes_.trees[i], shown);
        visits_ += genes_.trees[i].tree.vertex_count();
      }
      move(*v, views);
    }
  }

  // Pairs the clusters of the tree with those of an input, and counts the pairs.
  std::size_t match(const ComparedInput& input, Vertex cut = no_vertex) {
    allow_interrupt();
    visits_ += tree_.size();
    ours_.assign(tree_, input.has_name, cut);
    position_.resize(tree_.size());
    wanted_.assign(input.clusters.size(), 0);
    std::size_t pairs = 0;
    for (const Vertex v : tree_.downward) {
      if (!ours_.forks(v)) continue;
      position_[v] = input.find(ours_.hash[v]);
      if (position_[v] == input.clusters.size()) continue;
      pairs += input.has(position_[v], ++wanted_[position_[v]]) ? 1 : 0;
    }
    return pairs;
  }

  [[nodiscard]] bool is_matched(Vertex v, const ComparedInput& input) const {
    return position_[v] != input.clusters.size() && input.has(position_[v], wanted_[position_[v]]);
  }

  // The subtrees that most inputs lack, and those at a polytomy or at either end of an arc that no
  // majority shows. The rarest come first.
  std::vector<Vertex> doubtful() {
    lacking_.assign(tree_.size(), 0);
    std::vector<double> lead(tree_.size(), 0);
    for (const ComparedInput& input : inputs_) {
      match(input);
      for (const Vertex v : tree_.downward) {
        if (ours_.hash[v] == 0) lacking_[v] += input.weight;
        if (ours_.forks(v) && ours_.forks(tree_.parent[v]))
          lead[v] += is_matched(v, input) ? input.weight : -input.weight;
      }
    }
    std::vector<bool> is_loose(tree_.size());
    std::vector<std::uint32_t> degree(tree_.size(), 0);
    const auto below_root = std::span(tree_.downward).subspan(1);
    for (const Vertex v : below_root) {
      if (++degree[tree_.parent[v]] > 2) is_loose[tree_.parent[v]] = true;
      if (tree_.name[v] == no_name && lead[v] <= 0) is_loose[v] = is_loose[tree_.parent[v]] = true;
    }
    std::vector<Vertex> result(below_root.rbegin(), below_root.rend());
    std::erase_if(result, [&](Vertex v) {
      if (movable_ == Movable::lacking && lacking_[v] == 0) return true;
      return !is_loose[tree_.parent[v]] && 2 * lacking_[v] < genes_.total_weight;
    });
    std::ranges::stable_sort(result, [&](Vertex a, Vertex b) { return lacking_[a] > lacking_[b]; });
    return result;
  }

  // Whether the input has a copy to spare for the cluster of v, once that has grown.
  [[nodiscard]] bool finds_copy(Vertex v, std::uint64_t added, const ComparedInput& input) const {
    const std::size_t grown = input.find(ours_.hash[v] + added);
    if (grown == input.clusters.size()) return false;
    if (input.has(grown, wanted_[grown] + 1)) return true;
    if (!input.has(grown, wanted_[grown])) return false;
    // All are taken, but an ancestor grows too, and so gives up its own.
    for (Vertex above = tree_.parent[v]; above != 0; above = tree_.parent[above]) {
      if (ours_.forks(above) && position_[above] == grown) return true;
    }
    return false;
  }

  // Fills `beside_`. The moved vertex, and all below it, stand for its present place.
  void find_gains(const ComparedInput& input, Vertex moved) {
    match(input, moved);
    const std::uint64_t added = ours_.hash[moved];
    beside_.assign(tree_.size(), 0);
    within_.assign(tree_.size(), 0);
    for (const Vertex v : tree_.downward) {
      const Vertex above = tree_.parent[v];
      if (ours_.hash[v] == 0 || v == moved || ours_.hash[above] == 0) {
        beside_[v] = ours_.forks(above) ? within_[above] : beside_[above];
        ours_.hash[v] = ours_.branches[v] = 0;
      } else {
        beside_[v] = within_[above] + (finds_copy(v, added, input) ? 1 : 0);
        within_[v] = ours_.forks(v) ? beside_[v] - (is_matched(v, input) ? 1 : 0) : within_[above];
      }
    }
  }

  // An input is unclear if it may gain nothing from a move only because names were left out, or
  // because it holds another copy in place of the moved one.
  struct Holder {
    const ComparedInput* input;
    bool is_unclear;
  };

  std::vector<Holder> holders_of(Vertex top, std::span<const ComparedInput> inputs) {
    visits_ += tree_.size() + inputs.size();
    const std::vector<NameId> names = tree_.names_below(top);
    const bool repeats = std::ranges::any_of(names, [&](NameId name) { return chosen_[name] > 1; });
    std::vector<Holder> holders;
    for (const ComparedInput& input : inputs) {
      if (std::ranges::any_of(names, [&](NameId name) { return input.has_name[name]; }))
        holders.push_back({&input, repeats || !input.is_whole});
    }
    return holders;
  }

  // Takes the place that gains most, of those where the inputs that gain outweigh the other unclear
  // ones. Of equal places, the highest claims least.
  bool move(Vertex moved, std::span<const ComparedInput> inputs) {
    if (is_cut_short()) return false;
    std::vector<double> gain(tree_.size(), 0), in_favor = gain, unconvinced = gain;
    double unclear = 0;
    std::size_t asked = 0;
    for (const auto [input, is_unclear] : holders_of(moved, inputs)) {
      find_gains(*input, moved);
      for (const Vertex v : tree_.downward) {
        const int pairs = beside_[v] - beside_[moved];
        gain[v] += input->weight * pairs;
        if (pairs > 0) in_favor[v] += input->weight;
        if (pairs <= 0 && is_unclear) unconvinced[v] += input->weight;
      }
      if (is_unclear) unclear += input->weight;
      // A move needs as many in favor as half the unclear inputs. If it has them, it falls below a
      // quarter in a sample of 32 about once in a thousand times.
      if (++asked == 32 && 4 * std::ranges::max(in_favor) < unclear) return false;
    }
    Vertex best = moved;
    for (const Vertex v : tree_.downward) {
      // A gain is a difference, so its rounding is measured against a sum of weights.
      if (outweighs(in_favor[v] + gain[v], in_favor[v] + gain[best]) &&
          outweighs(in_favor[v], unconvinced[v]))
        best = v;
    }
    if (best != moved) tree_.move_beside(moved, best);
    return best != moved;
  }

  const GeneTrees& genes_;
  Movable movable_;
  LeafCounts chosen_;
  std::vector<ComparedInput> inputs_;
  MovingTree tree_;
  // By vertex, the weight of the inputs without any of its names.
  std::vector<double> lacking_;
  std::uint64_t visits_ = 0, most_visits_ = least_regrafting_visits;

  PartialClusters ours_;
  // Where the input has each of our clusters, and how many copies we have of each of its own.
  std::vector<std::size_t> position_, wanted_;
  // The pairs gained by the place beside a vertex, and by the path down to its children.
  std::vector<int> beside_, within_;
};

}  // namespace

Network regrafted(const Network& tree, const GeneTrees& genes, Movable movable, Notes* notes) {
  Regrafter regrafter(tree, genes, movable);
  Network result = regrafter.run();
  if (regrafter.is_cut_short()) {
    add_warning(notes, "places",
                "the inputs disagree too much for every doubtful place to be checked, so a clade "
                "with low support may have a better one");
  }
  return result;
}

}  // namespace mulfold
