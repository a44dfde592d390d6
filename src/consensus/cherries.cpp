#include "consensus/cherries.hpp"

#include <algorithm>
#include <utility>

namespace mulfold {

Cherries::Cherries(const GeneTrees& genes) : genes_(genes), tips_(genes.names->size(), 0) {
  std::size_t leaf_count = 0;
  for (const GeneTree& gene : genes.trees) leaf_count += gene.tree.leaf_count();
  if (leaf_count >= no_fork) throw Error("the inputs have more than 2^32 - 2 leaves in all");
  forks_.reserve(leaf_count);
  std::vector<std::uint32_t> last_leaf(genes.names->size(), 0);
  std::uint32_t leaves = 0;
  for (std::uint32_t tree = 0; tree < genes.trees.size(); ++tree) add_tree(tree, last_leaf, leaves);
}

// Leaves are numbered from 1 across all trees, and `last_leaf` has the latest of each name.
void Cherries::add_tree(std::uint32_t tree, std::vector<std::uint32_t>& last_leaf,
                        std::uint32_t& leaves) {
  struct Subtree {
    std::uint32_t first_leaf, fork;
    NameId name;
    bool overlaps_next = false;
  };
  const auto& [network, hash, weight] = genes_.trees[tree];
  std::vector<Subtree> open;
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    if (network.is_leaf(v)) {
      const std::uint32_t twin = std::exchange(last_leaf[network.name_id(v)], ++leaves);
      const auto after = std::partition_point(
          open.begin(), open.end(), [&](const Subtree& each) { return each.first_leaf <= twin; });
      if (after != open.begin()) after[-1].overlaps_next = true;
      open.push_back({leaves, no_fork, network.name_id(v)});
    }
    for (Arc left = network.out_degree(v); left > 1; --left) {
      const Subtree second = open.back();
      open.pop_back();
      const Subtree first = open.back();
      const auto fork = static_cast<std::uint32_t>(forks_.size());
      forks_.push_back({.tree = tree, .is_real = left == 2, .overlaps = first.overlaps_next});
      for (const Subtree& child : {first, second}) {
        if (child.fork == no_fork) add_tip(fork, child.name, weight);
        if (child.fork != no_fork) forks_[child.fork].parent = fork;
      }
      open.back() = {first.first_leaf, fork, no_name};
    }
  }
}

void Cherries::add_tip(std::uint32_t parent, Part part, double weight) {
  if (part >= tips_.size()) tips_.resize(std::size_t{part} + 1, 0);
  tips_[part] += weight;
  if (parent == no_fork) return;
  Fork& fork = forks_[parent];
  if (fork.link == no_part) {
    fork.link = part;
    return;
  }
  const Part first = std::min(part, fork.link), second = std::max(part, fork.link);
  const auto fresh = static_cast<std::uint32_t>(kinds_.size());
  const std::uint32_t id = index_.find_or_add(pair_hash(first, second), fresh, [&](auto old) {
    return kinds_[old].first == first && kinds_[old].second == second;
  });
  if (id == fresh) kinds_.push_back({first, second});
  Kind& kind = kinds_[id];
  fork.link = std::exchange(kind.last_fork, parent);
  // Enough to get past a polytomy that no input resolves, and to yield to those that do.
  constexpr double share_in_polytomy = 0.25;
  kind.weight += fork.is_real ? weight : share_in_polytomy * weight;
  if (fork.is_real && fork.overlaps) kind.overlapping += weight;
}

void Cherries::count(const Kind& kind, std::span<std::uint32_t> by_tree) const {
  for (std::uint32_t at = kind.last_fork; at != no_fork; at = forks_[at].link) {
    if (forks_[at].tree < by_tree.size()) ++by_tree[forks_[at].tree];
  }
}

void Cherries::shrink(std::span<const Part> into) {
  const std::vector<Kind> before = std::exchange(kinds_, {});
  index_ = {};
  index_.reserve(before.size());
  for (std::size_t i = 0; i < before.size(); ++i) {
    if (into[i] != no_part) continue;
    index_.find_or_add(pair_hash(before[i].first, before[i].second),
                       static_cast<std::uint32_t>(kinds_.size()), [](auto) { return false; });
    kinds_.push_back(before[i]);
  }
  for (std::size_t i = 0; i < before.size(); ++i) {
    if (into[i] == no_part) continue;
    for (std::uint32_t at = before[i].last_fork; at != no_fork; at = forks_[at].link) {
      const double weight = genes_.trees[forks_[at].tree].weight;
      tips_[before[i].first] -= weight;
      tips_[before[i].second] -= weight;
      add_tip(forks_[at].parent, into[i], weight);
    }
  }
}

}  // namespace mulfold
