#include "infer/rooting.hpp"

#include <algorithm>
#include <cstdlib>

#include "infer/climb.hpp"

namespace mulfold::inference {
namespace {

// Returns the least cost.
template <class Cost>
auto root_at_least(Topology& tree, const Cost& cost) {
  Node best = tree.left(tree.root());
  auto least = cost(best);
  for (Node v = 0; v < tree.root(); ++v) {
    if (const auto own = cost(v); own < least) std::tie(best, least) = std::pair(v, own);
  }
  tree.reroot(best);
  tree = tree.tidied();
  return least;
}

// Roots where one side has most nearly these copies of each species.
Node root_by_side(Topology& tree, const std::vector<int>& side) {
  std::vector<int> other_side(side.size(), 0);
  for (const Node leaf : tree.leaves(tree.root())) ++other_side[tree.species(leaf)];
  for (std::size_t id = 0; id < side.size(); ++id) other_side[id] -= side[id];
  const auto difference = [&](Node v, std::vector<int> wanted) {
    for (const Node leaf : tree.leaves(v)) --wanted[tree.species(leaf)];
    Node sum = 0;
    for (const int missing : wanted) sum += std::abs(missing);
    return sum;
  };
  return root_at_least(
      tree, [&](Node v) { return std::min(difference(v, side), difference(v, other_side)); });
}

}  // namespace

Node root_apart(Topology& tree, const std::vector<bool>& is_apart_by_species) {
  std::vector<int> side(is_apart_by_species.size(), 0);
  for (const Node leaf : tree.leaves(tree.root()))
    side[tree.species(leaf)] += is_apart_by_species[tree.species(leaf)] ? 1 : 0;
  return root_by_side(tree, side);
}

void root_for_fewest_hybrids(Topology& tree, SubtreeTable table) {
  root_at_least(tree, [&](Node v) {
    Topology rooted = tree;
    rooted.reroot(v);
    return distinct_subtrees(rooted, table);
  });
}

void root_like(Topology& tree, const Topology& model, std::size_t name_count) {
  std::vector<int> side(name_count, 0);
  for (const Node leaf : model.leaves(model.left(model.root()))) ++side[model.species(leaf)];
  root_by_side(tree, side);
}

}  // namespace mulfold::inference
