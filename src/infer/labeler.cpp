// A first draw comes from a model of duplication and loss, whose sums are made once for each
// distinct subtree of all the genes. Metropolis steps on deep coalescence then mend it, since that
// model mistakes lineage sorting for duplication.
#include "infer/labeler.hpp"

#include <algorithm>
#include <utility>

#include "infer/logarithm.hpp"
#include "infer/reconciliation.hpp"

namespace mulfold::inference {
namespace {

// The weight of each lineage beyond the first on an arc: to draw a placement, and to find a good
// one.
constexpr double lineage_weight = 0.35, cold_lineage_weight = 0.02;
constexpr int sweeps = 2;

struct Weights {
  double lineage, sharing;
};

struct LineageCounts {
  const SpeciesTree& tree;

  [[nodiscard]] static std::int64_t arc(Node) { return 1; }
  [[nodiscard]] int depth(Node copy) const { return tree.depth(copy); }
  [[nodiscard]] int node(Node meet, Node, Node) const { return -tree.depth(meet); }
};

class Walk {
 public:
  Walk(const SpeciesTree& tree, const Topology& gene, Placement placement)
      : tree_(tree),
        gene_(gene),
        counts_{tree},
        state_(tree, counts_, gene, std::move(placement)) {}

  [[nodiscard]] Placement placement() && { return std::move(state_).placement(); }

  [[nodiscard]] double misfit(double sharing_cost) const {
    return static_cast<double>(state_.cost()) + sharing_cost * static_cast<double>(state_.shared());
  }

  void mend(Weights weights, RandomStream& random) {
    std::vector<Node> genes;
    for (Node v = 0; v < gene_.leaf_count(); ++v) {
      if (tree_.copies(gene_.species(v)).size() > 1) genes.push_back(v);
    }
    // For each copy, one of its genes.
    holder_.assign(tree_.leaf_count(), no_node);
    for (const Node v : genes) holder_[state_.at(v)] = v;
    for (int sweep = 0; sweep < sweeps; ++sweep) {
      for (const Node v : genes) {
        const std::vector<Node>& copies = tree_.copies(gene_.species(v));
        for (std::size_t i = 0; i < copies.size(); i += 2)
          step(v, copies[random.below(copies.size())], weights, random);
      }
    }
  }

 private:
  // Moves a gene to a copy, or swaps it with a gene there.
  void step(Node leaf, Node copy, Weights weights, RandomStream& random) {
    const Node old = state_.at(leaf);
    holder_[old] = leaf;
    if (copy == old) return;
    const std::int64_t lineages = state_.cost(), shared = state_.shared();
    Node other = holder_[copy];
    if (other != no_node && (state_.at(other) != copy || random.below(4) == 0)) other = no_node;
    state_.move(leaf, copy);
    if (other != no_node) state_.move(other, old);
    double odds = state_.shared() == shared  ? 1
                  : state_.shared() > shared ? weights.sharing
                                             : 1 / weights.sharing;
    for (auto more = state_.cost() - lineages; more > 0 && odds > 1e-9; --more)
      odds *= weights.lineage;
    for (auto more = state_.cost() - lineages; more < 0 && odds < 1; ++more)
      odds /= weights.lineage;
    if (random.happens(odds)) {
      holder_[copy] = leaf;
      holder_[old] = other;
      return;
    }
    state_.move(leaf, old);
    if (other != no_node) state_.move(other, copy);
  }

  const SpeciesTree& tree_;
  const Topology& gene_;
  LineageCounts counts_;
  Reconciliation<LineageCounts> state_;
  std::vector<Node> holder_;
};

}  // namespace

Placement Labeler::place(const Topology& gene, RandomStream& random) {
  Walk walk(tree_, gene, sites_.draw(gene, genes_.add(gene), random));
  walk.mend({lineage_weight, sharing_}, random);
  return std::move(walk).placement();
}

double least_misfit(const SpeciesTree& tree, const Topology& gene, Placement at, double sharing,
                    RandomStream& random) {
  Walk walk(tree, gene, std::move(at));
  walk.mend({cold_lineage_weight, sharing * cold_lineage_weight / lineage_weight}, random);
  return walk.misfit(-logarithm(sharing));
}

}  // namespace mulfold::inference
