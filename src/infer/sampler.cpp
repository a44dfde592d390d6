// Each start draws a root and a placement as the search does, and cuts the tree into families.
// Metropolis steps under the fitted costs then go on from there.
#include "infer/sampler.hpp"

#include <algorithm>
#include <numeric>

#include "infer/logarithm.hpp"
#include "infer/mean.hpp"
#include "infer/reconciliation.hpp"
#include "mulfold/core/interrupt.hpp"
#include "mulfold/core/parallel.hpp"

namespace mulfold::inference {
namespace {

constexpr int learning_passes = 6, starts = 24, warming_sweeps = 4, counted_sweeps = 8;
constexpr std::size_t most_learned = 2000;
// The trees that share one table of subtrees. It is fixed, so that no rounding depends on threads.
constexpr std::size_t batch_size = 16;

std::vector<SubtreeId> subtrees_of(const SpeciesTree& tree, const Names& species) {
  SubtreeTable table = species_table(species);
  return tree.subtrees(table);
}

std::vector<Node> mirror_of(const SpeciesTree& tree, const std::vector<SubtreeId>& ids, Node a,
                            Node b) {
  std::vector<Node> mirror(tree.leaf_count());
  std::iota(mirror.begin(), mirror.end(), Node{0});
  for (std::vector<std::pair<Node, Node>> waiting{{a, b}}; !waiting.empty();) {
    const auto [x, y] = waiting.back();
    waiting.pop_back();
    if (tree.is_leaf(x)) {
      std::swap(mirror[x], mirror[y]);
      continue;
    }
    const Node like_left = ids[tree.left(x)] == ids[tree.left(y)] ? tree.left(y) : tree.right(y);
    waiting.insert(waiting.end(),
                   {{tree.left(x), like_left}, {tree.right(x), tree.sibling(like_left)}});
  }
  return mirror;
}

}  // namespace

class CopySampler::Chain {
 public:
  Chain(const CopySampler& model, const Family& family, RandomStream& random)
      : model_(model),
        gene_(family.tree),
        random_(random),
        state_(model.tree_, model.costs_, gene_, family.at),
        duplication_cost_(-logarithm(model.costs_.duplication())),
        genes_of_(model.species_.size()) {
    for (Node v = 0; v < gene_.leaf_count(); ++v) {
      if (copies_of(v).size() == 1) continue;
      genes_.push_back(v);
      genes_of_[gene_.species(v)].push_back(v);
    }
  }

  [[nodiscard]] const Placement& at() const { return state_.placement(); }

  void sweep() {
    for (const Node v : genes_) {
      const std::vector<Node>&copies = copies_of(v), &peers = genes_of_[gene_.species(v)];
      for (std::size_t i = 0; i < copies.size(); i += 2) {
        propose({{v, copies[random_.below(copies.size())]}});
        const Node other = peers[random_.below(peers.size())];
        propose({{v, state_.at(other)}, {other, state_.at(v)}});
      }
    }
    if (genes_.size() < 2) return;
    for (const Mirror& mirror : model_.mirrors_) {
      reflect(mirror, genes_);
      Node top = genes_[random_.below(genes_.size())];
      do top = gene_.parent(top);
      while (top != gene_.root() && random_.happens(0.6));
      reflect(mirror, gene_.leaves(top));
    }
  }

 private:
  using Move = std::pair<Node, Node>;

  [[nodiscard]] const std::vector<Node>& copies_of(Node v) const {
    return model_.tree_.copies(gene_.species(v));
  }

  [[nodiscard]] double cost() const {
    return state_.cost() + duplication_cost_ * static_cast<double>(state_.shared());
  }

  void propose(std::initializer_list<Move> moves) {
    if (moves.begin()->second == state_.at(moves.begin()->first)) return;
    moves_.assign(moves);
    try_moves();
  }

  // Single steps would hardly ever take a whole clade's genes to its other copy.
  void reflect(const Mirror& mirror, const std::vector<Node>& genes) {
    moves_.clear();
    for (const Node v : genes) {
      if (mirror[state_.at(v)] != state_.at(v)) moves_.emplace_back(v, mirror[state_.at(v)]);
    }
    try_moves();
  }

  void try_moves() {
    const double before = cost();
    for (auto& [v, copy] : moves_) state_.move(v, std::exchange(copy, state_.at(v)));
    if (cost() <= before || cost() - before < random_.exponential()) return;
    for (const auto& [v, copy] : moves_) state_.move(v, copy);
  }

  const CopySampler& model_;
  const Topology& gene_;
  RandomStream& random_;
  Reconciliation<FittedCosts> state_;
  double duplication_cost_;
  /// Those whose species has several copies; and the same by species.
  std::vector<Node> genes_;
  std::vector<std::vector<Node>> genes_of_;
  std::vector<Move> moves_;
};

CopySampler::CopySampler(const SpeciesTree& tree, const Names& species)
    : CopySampler(tree, species, subtrees_of(tree, species)) {}

CopySampler::CopySampler(const SpeciesTree& tree, const Names& species,
                         const std::vector<SubtreeId>& ids)
    : tree_(tree), species_(species), costs_(tree, ids) {
  for (Node a = tree.leaf_count(); a < tree.root(); ++a) {
    for (Node b = a + 1; b < tree.root(); ++b) {
      const Node p = tree.parent(a), q = tree.parent(b);
      if (ids[a] == ids[b] && (p == q || ids[p] != ids[q]))
        mirrors_.push_back(mirror_of(tree, ids, a, b));
    }
  }
}

std::vector<Family> CopySampler::start(const Input& input, Labeler& labeler, RandomStream& random,
                                       std::vector<double>* odds) const {
  allow_interrupt();
  Gene gene(input.tree, input.may_be_rooted, false, random);
  Placement at = labeler.place(gene.tree(), random);
  // A placement under a wrong root can suggest another wrong one.
  for (int round = 0; round < 2; ++round) {
    const Gene::Rooting rooting = gene.draw_root(tree_, at, trust_, random);
    if (round == 0 && odds != nullptr) odds->push_back(rooting.given_odds);
    if (!rooting.has_moved) break;
    at = labeler.place(gene.tree(), random);
  }
  return families_of(gene.tree(), at, tree_);
}

void CopySampler::learn(std::span<const Input> inputs, std::uint64_t seed, unsigned threads) {
  RandomStream seeds(Seed{seed});
  for (int pass = 0; pass < learning_passes; ++pass) {
    const std::vector<std::size_t> chosen = random_sample(inputs.size(), most_learned, seeds);
    const std::uint64_t own_seed = seeds.bits();
    CostEvidence all(tree_);
    std::vector<double> all_odds;
    const auto work = [&](std::size_t begin, std::size_t end) -> Finish {
      Labeler labeler(tree_, species_, costs_.sharing());
      RandomStream random(Seed{own_seed, begin});
      CostEvidence evidence(tree_);
      std::vector<double> odds;
      for (std::size_t i = begin; i < end; ++i) {
        for (Family& family : start(inputs[chosen[i]], labeler, random, &odds)) {
          Chain chain(*this, family, random);
          for (int sweep = 0; sweep < warming_sweeps + counted_sweeps; ++sweep) chain.sweep();
          family.at = chain.at();
          evidence.add(family, tree_, random);
        }
      }
      return [&all, &all_odds, evidence, odds] {
        all.add(evidence);
        all_odds.insert(all_odds.end(), odds.begin(), odds.end());
      };
    };
    run_ranges_in_order(threads, chosen.size(), batch_size, work);
    costs_.fit(all);
    trust_ = estimate_trust(all_odds);
  }
}

// Copies that a symmetry exchanges get their mean, and one more draw is shared among all, so that
// none is ever certain. The last draw breaks ties, since it fits the other genes' last draws.
std::vector<double> CopySampler::chances_of(const Draws& draws, NameId species) const {
  const std::vector<Node>& copies = tree_.copies(species);
  if (copies.size() == 1) return {1};
  std::vector<double> chances;
  for (const Node copy : copies) {
    Mean count;
    for (std::size_t i = 0; i < copies.size(); ++i) {
      if (costs_.orbit(copies[i]) == costs_.orbit(copy)) count.add(draws.counts[i]);
    }
    const double tilt = copy == draws.last ? 1e-6 : 0;
    chances.push_back((count.value() + 1 / static_cast<double>(copies.size()) + tilt) /
                      (starts * counted_sweeps + 1));
  }
  return chances;
}

CopySampler::Chances CopySampler::chances_of(const Input& input, Labeler& labeler,
                                             RandomStream& random) const {
  std::vector<NameId> species;
  std::vector<Draws> draws;
  for (Vertex v = 0; v < input.tree.vertex_count(); ++v) {
    if (!input.tree.is_leaf(v)) continue;
    species.push_back(input.tree.name_id(v));
    draws.push_back({std::vector<double>(tree_.copies(species.back()).size(), 0)});
  }
  const bool is_open =
      std::ranges::any_of(draws, [](const Draws& own) { return own.counts.size() > 1; });
  for (int i = 0; is_open && i < starts; ++i) {
    for (const Family& family : start(input, labeler, random, nullptr)) {
      Chain chain(*this, family, random);
      for (int sweep = -warming_sweeps; sweep < counted_sweeps; ++sweep) {
        chain.sweep();
        for (Node v = 0; sweep >= 0 && v < family.genes.size(); ++v) {
          const std::vector<Node>& copies = tree_.copies(family.tree.species(v));
          Draws& own = draws[family.genes[v]];
          ++own.counts[std::ranges::find(copies, own.last = chain.at()[v]) - copies.begin()];
        }
      }
    }
  }
  Chances chances;
  for (std::size_t i = 0; i < draws.size(); ++i)
    chances.push_back(chances_of(draws[i], species[i]));
  return chances;
}

void CopySampler::sample(std::span<const Input> inputs, std::uint64_t seed, unsigned threads,
                         const std::function<void(std::size_t, const Chances&)>& take) const {
  const auto work = [&](std::size_t begin, std::size_t end) -> Finish {
    Labeler labeler(tree_, species_, costs_.sharing());
    std::vector<Chances> all;
    for (std::size_t i = begin; i < end; ++i) {
      RandomStream random(Seed{seed, i + 1});
      all.push_back(chances_of(inputs[i], labeler, random));
    }
    return [&take, begin, all = std::move(all)] {
      for (std::size_t i = 0; i < all.size(); ++i) take(begin + i, all[i]);
    };
  };
  run_ranges_in_order(threads, inputs.size(), batch_size, work);
}

}  // namespace mulfold::inference
