#include "consensus/twins.hpp"

#include <algorithm>
#include <tuple>

#include "mulfold/core/interrupt.hpp"

namespace mulfold {
namespace {

class TwinMerger {
 public:
  // `least` is how many leaves each name keeps. `counts` is all zeros, before and after.
  TwinMerger(const Network& tree, const LeafCounts& least, LeafCounts& counts)
      : tree_(tree),
        least_(least),
        counts_(counts),
        names_(tree.columns().name),
        first_below_(tree.vertex_count()),
        hash_(tree.vertex_count()) {}

  GeneTree run() {
    allow_interrupt();
    std::vector<Vertex> height(tree_.vertex_count(), 0), interior;
    for (Vertex v = 0; v < tree_.vertex_count(); ++v) {
      first_below_[v] = tree_.is_leaf(v) ? v : first_below_[tree_.children(v)[0]];
      hash_[v] = scrambled(names_[v]);
      ++counts_[names_[v]];
      for (const Vertex child : tree_.children(v))
        height[v] = std::max(height[v], height[child] + 1);
      if (!tree_.is_leaf(v)) interior.push_back(v);
    }
    std::ranges::stable_sort(interior, {}, [&](Vertex v) { return height[v]; });
    for (const Vertex v : interior) merge_children(v);
    for (const NameId name : tree_.columns().name) counts_[name] = 0;
    NetworkColumns columns = tree_.columns();
    columns.name = std::move(names_);
    return sorted_tree(Network(std::move(columns)));
  }

 private:
  void merge_children(Vertex v) {
    children_.assign(tree_.children(v).begin(), tree_.children(v).end());
    // The twin that had more vertices stays, so that no vertex is looked at often.
    std::ranges::sort(children_, {}, [&](Vertex child) {
      return std::tuple(hash_[child], std::int64_t{first_below_[child]} - child, child);
    });
    std::size_t kept = 0;
    for (std::size_t i = 0; i < children_.size(); ++i) {
      if (i > 0 && hash_[children_[i]] == hash_[children_[i - 1]] && drop(children_[i])) continue;
      hash_[v] = scrambled(hash_[v] + hash_[children_[i]]);
      ++kept;
    }
    if (kept == 1) hash_[v] = hash_[children_[0]];
  }

  // Takes the names from the leaves below a vertex, if they can all be spared.
  bool drop(Vertex top) {
    const std::span below(&names_[first_below_[top]], top + 1 - first_below_[top]);
    for (const NameId name : below) --counts_[name];
    const auto is_short = [&](NameId name) {
      return name != no_name && counts_[name] < least_[name];
    };
    if (std::ranges::any_of(below, is_short)) {
      for (const NameId name : below) ++counts_[name];
      return false;
    }
    std::ranges::fill(below, no_name);
    return true;
  }

  const Network& tree_;
  const LeafCounts& least_;
  LeafCounts& counts_;
  Column<NameId> names_;
  std::vector<Vertex> first_below_, children_;
  // Of what is left of each subtree.
  std::vector<std::uint64_t> hash_;
};

// A given number, if twins explain a surplus in most inputs with that name. Otherwise they are
// duplicates like any other, which the methods allow for.
LeafCounts least_kept(const GeneTrees& genes, const Copies& given) {
  LeafCounts least(genes.names->size(), UINT32_MAX);
  for (NameId name = 1; name < least.size(); ++name) {
    const auto entry = given.find(std::string((*genes.names)[name]));
    if (entry != given.end() && entry->second < UINT32_MAX)
      least[name] = static_cast<std::uint32_t>(entry->second);
  }
  std::vector<double> explained(least.size(), 0), others = explained;
  LeafCounts zeros(least.size(), 0);
  for (const GeneTree& gene : genes.trees) {
    const LeafCounts before = leaf_counts(gene.tree);
    const LeafCounts after = leaf_counts(TwinMerger(gene.tree, least, zeros).run().tree);
    for (NameId name = 1; name < least.size(); ++name) {
      const bool is_explained = before[name] > least[name] && after[name] == least[name];
      if (before[name] > 0) (is_explained ? explained : others)[name] += gene.weight;
    }
  }
  for (NameId name = 1; name < least.size(); ++name) {
    if (outweighs(others[name], explained[name])) least[name] = UINT32_MAX;
  }
  return least;
}

}  // namespace

void merge_twins(GeneTrees& genes, const ConsensusOptions& options) {
  if (!options.merge_siblings && options.copies.empty()) return;
  LeafCounts counts(genes.names->size(), 0);
  const LeafCounts least = options.merge_siblings ? counts : least_kept(genes, options.copies);
  for (GeneTree& gene : genes.trees) {
    const GeneTree merged = TwinMerger(gene.tree, least, counts).run();
    gene = {merged.tree, merged.hash, gene.weight};
  }
  pool_equal_trees(genes);
}

}  // namespace mulfold
