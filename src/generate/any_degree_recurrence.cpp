#include <algorithm>
#include <cmath>

#include "generate/surjections.hpp"
#include "generate/upward_builder.hpp"

// Labelable networks with any degrees. Below, a graph is what remains of one without its leaves,
// and may have several roots. A vertex is leafy if it had a leaf as a child, which tells it from
// all others; a bare one is known only by its children.

namespace mulfold {
namespace {

// Above the graphs with j leafy vertices and u bare ones, adds t bare roots, on distinct new sets
// of children, and s leafy ones, on any sets.
void add_roots_above(std::size_t j, std::size_t u, std::vector<BigRow>& any_roots,
                     BigRow& one_root) {
  const std::size_t size = j + u, interior = any_roots[j].size() - 1;
  const BigInt new_sets = (BigInt(1) << size) - 1 - u;
  BigInt graphs = std::move(any_roots[j][u]);
  for (std::size_t t = 0; size + t <= interior && graphs != 0; ++t) {
    BigInt ways = graphs;
    for (std::size_t s = 0; size + t + s <= interior && j + s < any_roots.size(); ++s) {
      if (s != 0) ways = ways * (j + s) / s;
      BigInt term = ways << (s * size);
      if ((s + t) % 2 == 0) term = -term;
      if (size + t + s == interior) {
        one_root[j + s] += term * (s + t);
      } else if (s + t != 0) {
        any_roots[j + s][u + t] += term;
      }
    }
    graphs = graphs * (new_sets - t) / (t + 1);
  }
}

// The count is by inclusion and exclusion over the roots, whose negative terms cannot guide a draw.
// So a draw makes a graph with any number of roots, and fails if there are several. It goes in
// stages: stage 2p adds the bare vertices whose last child is the p-th vertex, and 2p + 1 the leafy
// ones. Stage 0 is the empty graph.
class AnyDegreeNetworks final : public Recurrence {
 public:
  AnyDegreeNetworks(std::size_t leaves, std::size_t interior)
      : leaves_(leaves), interior_(interior), most_leafy_(std::min(leaves, interior)) {}

  [[nodiscard]] Cost cost_of_count() const override {
    const auto k = static_cast<double>(interior_), most = static_cast<double>(most_leafy_);
    const double terms = k * k * most * most / 24 * (6 - 8 * most / k + 3 * most * most / k / k);
    return {terms * (100 + k * k / 16) + Surjections::cost(leaves_, most_leafy_, false).steps};
  }

  [[nodiscard]] BigInt count(const Report& report) const override {
    const Surjections leaf_sets(leaves_, most_leafy_, false, report);
    std::vector<BigRow> any_roots(most_leafy_ + 1, BigRow(interior_ + 1));
    BigRow one_root(most_leafy_ + 1);
    any_roots[0][0] = 1;
    for (std::size_t size = 0; size < interior_; ++size) {
      for (std::size_t j = 0; j <= std::min(size, most_leafy_); ++j) {
        add_roots_above(j, size - j, any_roots, one_root);
        report(size, interior_);
      }
    }
    BigInt total;
    for (std::size_t j = 1; j <= most_leafy_; ++j) {
      total += leaf_sets.partitions(leaves_, j) * one_root[j];
    }
    return total;
  }

  [[nodiscard]] Cost cost_of_tables() const override {
    const auto k = static_cast<double>(interior_), most = static_cast<double>(most_leafy_);
    const double entries = k * k * most * (1 - most * most / k / k / 3), words = k * k / 256;
    const Cost leaf_sets = Surjections::cost(leaves_, most_leafy_, true);
    return {leaf_sets.steps + entries * k / 4 * (150 + words * words / 2),
            leaf_sets.bytes + entries * (64 + 8 * words)};
  }

  bool make_tables(const Report& report) override {
    leaf_sets_ = Surjections(leaves_, most_leafy_, true, report);
    graphs_.assign(2 * interior_, std::vector(interior_ + 1, BigRow(most_leafy_ + 1)));
    graphs_[0][0][0] = 1;
    for (std::size_t stage = 1; stage < graphs_.size(); ++stage) {
      for (std::size_t size = stage / 2; size <= interior_; ++size) {
        report(stage, graphs_.size());
        for (std::size_t j = 0; j <= std::min(size, most_leafy_); ++j) {
          BigInt& sum = graphs_[stage][size][j];
          find_added(stage, size, j, [&](const BigInt& graphs) {
            sum += graphs;
            return false;
          });
        }
      }
    }
    for (std::size_t j = 0; j <= most_leafy_; ++j) {
      with_leaves_.push_back(leaf_sets_.partitions(leaves_, j) * graphs_.back()[interior_][j]);
      total_ += with_leaves_.back();
    }
    return true;
  }

  [[nodiscard]] std::optional<Network> try_to_draw(Dice& dice) const override {
    dice.throw_for(total_);
    std::size_t leafy = 0;
    while (!dice.falls_on(with_leaves_[leafy])) ++leafy;
    std::vector<std::size_t> added(graphs_.size());
    for (std::size_t stage = added.size() - 1, size = interior_, j = leafy; stage > 0; --stage) {
      dice.throw_for(graphs_[stage][size][j]);
      added[stage] =
          find_added(stage, size, j, [&](const BigInt& graphs) { return dice.falls_on(graphs); });
      size -= added[stage];
      if (stage % 2 == 1) j -= added[stage];
    }
    const std::vector<Block> blocks = draw_blocks(added, dice);
    BigInt with_parents;
    for (const Block& block : blocks) with_parents |= block.interior;
    if (with_parents + 1 != BigInt(1) << (interior_ - 1)) return {};
    return build(blocks, leaf_sets_.draw(leaves_, leafy, dice));
  }

 private:
  struct Block {
    /// A bit for each child that is no leaf.
    BigInt interior;
    bool is_leafy;
  };

  // Gives `stops` the number of these graphs in which the stage added 0, 1, ... vertices. Returns
  // the number of vertices at which it says yes.
  template <class Stops>
  std::size_t find_added(std::size_t stage, std::size_t size, std::size_t j, Stops stops) const {
    const std::size_t last = stage / 2, free_children = last == 0 ? 0 : last - 1;
    const bool is_leafy = stage % 2 == 1;
    const std::size_t most = std::min(size - last, is_leafy ? j : size - j);
    const BigInt sets = BigInt(1) << free_children;
    BigInt ways = 1, graphs;
    for (std::size_t added = 0;; ++added) {
      multiply(graphs, ways, graphs_[stage - 1][size - added][is_leafy ? j - added : j]);
      if (is_leafy) graphs <<= added * free_children;
      if (stops(graphs) || added == most) return added;
      ways *= is_leafy ? BigInt(j - added) : BigInt(sets - added);
      ways /= added + 1;
    }
  }

  static std::vector<Block> draw_blocks(std::span<const std::size_t> added, Dice& dice) {
    std::vector<Block> blocks(added[1], {0, true});
    for (std::size_t stage = 2; stage < added.size(); ++stage) {
      const BigInt last_child = BigInt(1) << (stage / 2 - 1);
      const bool is_leafy = stage % 2 == 1;
      BigRow taken;
      for (std::size_t i = 0; i < added[stage]; ++i) {
        BigInt others = dice.below(last_child - taken.size());
        auto place = taken.begin();
        for (; place != taken.end() && *place <= others; ++place) ++others;
        if (!is_leafy) taken.insert(place, others);
        blocks.push_back({last_child + others, is_leafy});
      }
    }
    return blocks;
  }

  [[nodiscard]] Network build(const std::vector<Block>& blocks,
                              const std::vector<std::size_t>& parent_of_leaf) const {
    std::vector<std::vector<Vertex>> leaf_sets(most_leafy_);
    for (Vertex leaf = 0; leaf < leaves_; ++leaf) leaf_sets[parent_of_leaf[leaf]].push_back(leaf);
    UpwardBuilder network(leaves_);
    std::size_t leafy = 0;
    for (std::size_t v = 0; v < blocks.size(); ++v) {
      std::vector<Vertex> children;
      if (blocks[v].is_leafy) children = std::move(leaf_sets[leafy++]);
      for (Vertex child = 0; child < v; ++child) {
        if (bit_test(blocks[v].interior, child)) children.push_back(leaves_ + child);
      }
      network.add_above(children);
    }
    return network.finish();
  }

  std::size_t leaves_, interior_, most_leafy_;
  Surjections leaf_sets_;
  /// By stage, vertices, and leafy vertices.
  std::vector<std::vector<BigRow>> graphs_;
  /// After the last stage and with the leaves, by leafy vertices.
  BigRow with_leaves_;
  BigInt total_;
};

}  // namespace

std::unique_ptr<Recurrence> any_degree_recurrence(std::size_t leaves, std::size_t interior) {
  return std::make_unique<AnyDegreeNetworks>(leaves, interior);
}

}  // namespace mulfold
