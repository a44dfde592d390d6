#include "infer/survey.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace mulfold::inference {
namespace {

// One huge family must not decide a mean.
constexpr int most_extra = 4;

}  // namespace

Survey::Survey(const SpeciesTree& tree)
    : genes(tree.leaf_count()), orthologs(tree.leaf_count()), tree_(tree) {
  for (Node copy = 0; copy < tree.leaf_count(); ++copy)
    genes[copy].by_depth.resize(tree.depth(copy) + 1);
}

// A duplication has most copies of its smaller side on the other side too.
void Survey::find_splits(const Topology& gene, const Placement& at) {
  const std::size_t words = tree_.leaf_count() / 64 + 1;
  splits_.assign(gene.size(), Split::none);
  copies_below_.assign(gene.size() * words, 0);
  for (const Node v : gene.postorder()) {
    std::uint64_t* below = &copies_below_[v * words];
    if (gene.is_leaf(v)) {
      below[at[v] / 64] = std::uint64_t{1} << (at[v] % 64);
      continue;
    }
    int left = 0, right = 0, common = 0;
    Node first_common = no_node, last_common = 0;
    for (Node word = 0; word < words; ++word) {
      const std::uint64_t a = copies_below_[gene.left(v) * words + word];
      const std::uint64_t b = copies_below_[gene.right(v) * words + word];
      below[word] = a | b;
      if ((a & b) == 0) continue;
      for (std::uint64_t both = a & b; both != 0; both &= both - 1)
        ++genes[word * 64 + std::countr_zero(both)].by_depth[tree_.depth(at[v])];
      common += std::popcount(a & b);
      first_common = std::min<Node>(first_common, word * 64 + std::countr_zero(a & b));
      last_common = word * 64 + 63 - std::countl_zero(a & b);
    }
    if (common < 2) continue;
    for (Node word = 0; word < words; ++word) {
      left += std::popcount(copies_below_[gene.left(v) * words + word]);
      right += std::popcount(copies_below_[gene.right(v) * words + word]);
    }
    if (2 * common <= std::min(left, right)) continue;
    const bool is_old = tree_.meet(first_common, last_common) == tree_.root();
    splits_[v] = is_old ? Split::older_than_root : Split::duplication;
  }
}

void Survey::count_family(const Topology& gene, const Placement& at, Node top) {
  std::vector<int> counts(tree_.leaf_count(), 0);
  for (const Node v : gene.leaves(top)) ++counts[at[v]];
  for (Node copy = 0; copy < tree_.leaf_count(); ++copy) {
    if (counts[copy] == 0) continue;
    genes[copy].extra.add(std::min(counts[copy] - 1, most_extra));
    genes[copy].twice += counts[copy] >= 2 ? 1 : 0;
    genes[copy].thrice += counts[copy] >= 3 ? 1 : 0;
  }
}

// Follows one side of each duplication, and leaves the other waiting. Of the genes that still share
// a copy, it takes one at random.
void Survey::add_orthologs(const Topology& gene, const Placement& at, Node top,
                           std::vector<Node>& waiting, RandomStream& random) {
  struct Visit {
    Node v;
    std::uint32_t depth, meet;
  };
  std::vector<Visit> stack{{top, 0, 0}}, leaves;
  std::vector<Node> seen(tree_.leaf_count(), 0), chosen(tree_.leaf_count());
  while (!stack.empty()) {
    const auto [v, depth, meet] = stack.back();
    stack.pop_back();
    if (gene.is_leaf(v)) {
      if (++seen[at[v]] == 1 || random.below(seen[at[v]]) == 0) chosen[at[v]] = v;
      leaves.push_back({v, depth, meet});
    } else if (splits_[v] != Split::none) {
      const Node kept = random.below(2) == 0 ? gene.left(v) : gene.right(v);
      stack.push_back({kept, depth, meet});
      waiting.push_back(gene.sibling(kept));
    } else {
      stack.push_back({gene.right(v), depth + 1, depth});
      stack.push_back({gene.left(v), depth + 1, meet});
    }
  }
  std::uint32_t meet = UINT32_MAX;
  for (const Visit& leaf : leaves) {
    meet = std::min(meet, leaf.meet);
    if (chosen[at[leaf.v]] == leaf.v)
      orthologs.add_leaf(at[leaf.v], std::exchange(meet, UINT32_MAX));
  }
  orthologs.end_tree();
}

void Survey::add(const Topology& gene, const Placement& at, RandomStream& random) {
  std::vector<int> counts(tree_.leaf_count(), 0);
  for (Node v = 0; v < gene.leaf_count(); ++v) ++counts[at[v]];
  for (Node copy = 0; copy < tree_.leaf_count(); ++copy) {
    genes[copy].per_tree.add(counts[copy]);
    if (counts[copy] > 0) genes[copy].when_present.add(counts[copy]);
  }
  find_splits(gene, at);
  std::vector<Node> waiting{gene.root()};
  while (!waiting.empty()) {
    const Node top = waiting.back();
    waiting.pop_back();
    if (splits_[top] == Split::older_than_root) {
      waiting.insert(waiting.end(), {gene.left(top), gene.right(top)});
    } else {
      count_family(gene, at, top);
    }
  }
  waiting = {gene.root()};
  while (!waiting.empty()) {
    const Node top = waiting.back();
    waiting.pop_back();
    add_orthologs(gene, at, top, waiting, random);
  }
}

}  // namespace mulfold::inference
