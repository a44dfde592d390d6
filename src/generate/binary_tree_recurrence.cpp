#include <cmath>
#include <utility>

#include "generate/recurrence.hpp"
#include "mulfold/core/network_builder.hpp"

namespace mulfold {
namespace {

// Each leaf in turn joins the tree of the earlier ones, above any of its vertices.
class BinaryTrees final : public Recurrence {
 public:
  explicit BinaryTrees(std::size_t leaves) : leaves_(leaves) {}

  [[nodiscard]] Cost cost_of_count() const override {
    const auto n = static_cast<double>(leaves_);
    return {5 * n * words_for(n * std::log2(n))};
  }

  [[nodiscard]] BigInt count(const Report& report) const override {
    BigInt trees = 1;
    for (std::size_t earlier = 1; earlier < leaves_; ++earlier) {
      trees *= 2 * earlier - 1;
      report(earlier, leaves_);
    }
    return trees;
  }

  [[nodiscard]] Cost cost_of_tables() const override { return {}; }
  bool make_tables(const Report&) override { return true; }

  // Leaves have the even numbers.
  [[nodiscard]] std::optional<Network> try_to_draw(Dice& dice) const override {
    std::vector<Vertex> parents{no_vertex};
    while (parents.size() < 2 * leaves_ - 1) {
      const auto joint = static_cast<Vertex>(parents.size());
      const Vertex above = std::exchange(parents[dice.index_below(joint)], joint);
      parents.insert(parents.end(), {above, joint});
    }
    NetworkBuilder builder;
    for (Vertex v = 0; v < parents.size(); ++v) {
      builder.add_vertex(v % 2 == 0 ? std::to_string(v / 2 + 1) : "");
    }
    for (Vertex v = 0; v < parents.size(); ++v) {
      if (parents[v] != no_vertex) builder.add_arc(parents[v], v);
    }
    return builder.build();
  }

 private:
  std::size_t leaves_;
};

}  // namespace

std::unique_ptr<Recurrence> binary_tree_recurrence(std::size_t leaves) {
  return std::make_unique<BinaryTrees>(leaves);
}

}  // namespace mulfold
