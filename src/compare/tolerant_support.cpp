// An input that lacks d copies of a name shows a cluster with up to d fewer of them. One that has
// s copies too many shows it with up to s more, if the cluster has that name at all. An input
// could show a cluster if its losses cannot have removed either side of it, or all its siblings.
#include <algorithm>

#include "compare/gene_trees.hpp"
#include "mulfold/core/interrupt.hpp"

namespace mulfold {
namespace {

// How the leaves of one input differ from those of the consensus.
struct LeafChanges {
  static constexpr std::uint32_t no_column = UINT32_MAX;

  LeafChanges(const LeafCounts& input, const LeafCounts& consensus)
      : hash(input.size(), 0), column(input.size(), no_column), is_short(input.size()) {
    for (NameId name = 1; name < input.size(); ++name) {
      is_short[name] = input[name] < consensus[name];
      if (input[name] == consensus[name]) {
        hash[name] = scrambled(name);
      } else if (input[name] != 0) {
        column[name] = static_cast<std::uint32_t>(surplus.size());
        surplus.push_back(std::int64_t{input[name]} - consensus[name]);
      }
    }
  }

  // Names with the right number of copies must match exactly, so they go into a hash. Absent names
  // always match. Each other name has a column, and a surplus that may be negative.
  std::vector<std::uint64_t> hash;
  std::vector<std::uint32_t> column;
  std::vector<bool> is_short;
  std::vector<std::int64_t> surplus;
};

// The clusters of a tree, in those terms.
class ChangedClusters {
 public:
  struct Summary {
    std::uint64_t hash = 0;
    Vertex first_below = 0;
    bool has_only_short_names = true;
  };

  void assign(const Network& tree, const LeafChanges& changes) {
    width_ = changes.surplus.size();
    counts_.assign(tree.vertex_count() * width_, 0);
    summaries_.resize(tree.vertex_count());
    for (Vertex v = 0; v < tree.vertex_count(); ++v) {
      if (tree.is_leaf(v)) {
        const NameId name = tree.name_id(v);
        summaries_[v] = {changes.hash[name], v, changes.is_short[name]};
        if (changes.column[name] != LeafChanges::no_column)
          ++counts_[v * width_ + changes.column[name]];
        continue;
      }
      Summary sum{.first_below = summaries_[tree.children(v)[0]].first_below};
      for (const Vertex child : tree.children(v)) {
        sum.hash += summaries_[child].hash;
        sum.has_only_short_names &= summaries_[child].has_only_short_names;
        for (std::size_t i = 0; i < width_; ++i)
          counts_[v * width_ + i] += counts_[child * width_ + i];
      }
      summaries_[v] = sum;
    }
  }

  [[nodiscard]] const Summary& operator[](Vertex v) const { return summaries_[v]; }
  [[nodiscard]] std::int64_t count(Vertex v, std::size_t column) const {
    return counts_[v * width_ + column];
  }

 private:
  std::size_t width_ = 0;
  std::vector<std::uint32_t> counts_;
  std::vector<Summary> summaries_;
};

class SupportCounter {
 public:
  SupportCounter(const Network& tree, const Column<ClassId>& clusters)
      : tree_(tree), leaves_(leaf_counts(tree)), is_decided_(tree.vertex_count()) {
    std::map<ClassId, std::size_t> position;
    for (Vertex v = 0; v < tree.root(); ++v) {
      if (tree.is_leaf(v)) continue;
      const std::size_t at = position.emplace(clusters[v], tallies_.size()).first->second;
      if (at == tallies_.size()) tallies_.push_back({clusters[v]});
      tallies_[at].vertices.push_back(v);
      tallies_[at].shown.push_back(0);
    }
  }

  void add(const GeneTree& gene) {
    allow_interrupt();
    const LeafChanges changes(leaf_counts(gene.tree), leaves_);
    ours_.assign(tree_, changes);
    theirs_.assign(gene.tree, changes);
    mark_decided(changes);
    by_hash_.clear();
    for (Vertex v = 0; v < gene.tree.root(); ++v) {
      if (!gene.tree.is_leaf(v)) by_hash_.emplace_back(theirs_[v].hash, v);
    }
    std::sort(by_hash_.begin(), by_hash_.end());
    for (Tally& tally : tallies_) {
      const auto is_decided = [&](Vertex v) { return is_decided_[v]; };
      if (!std::all_of(tally.vertices.begin(), tally.vertices.end(), is_decided)) continue;
      tally.could_show += gene.weight;
      const std::size_t shown =
          std::min(times_shown(tally.vertices[0], changes), tally.shown.size());
      for (std::size_t copy = 0; copy < shown; ++copy) tally.shown[copy] += gene.weight;
    }
  }

  [[nodiscard]] std::map<ClassId, std::vector<double>> support() const {
    std::map<ClassId, std::vector<double>> result;
    for (const Tally& tally : tallies_) {
      for (const double shown : tally.shown) {
        result[tally.cluster].push_back(tally.could_show > 0 ? shown / tally.could_show : no_value);
      }
    }
    return result;
  }

 private:
  struct Tally {
    ClassId cluster;
    std::vector<Vertex> vertices{};
    std::vector<double> shown{};
    double could_show = 0;
  };

  [[nodiscard]] bool may_be_lost(Vertex v, const LeafChanges& changes) const {
    if (!ours_[v].has_only_short_names) return false;
    for (std::size_t i = 0; i < changes.surplus.size(); ++i) {
      if (ours_.count(v, i) > std::max<std::int64_t>(-changes.surplus[i], 0)) return false;
    }
    return true;
  }

  void mark_decided(const LeafChanges& changes) {
    for (Vertex v = 0; v < tree_.vertex_count(); ++v) {
      const auto children = tree_.children(v);
      const auto survives = [&](Vertex child) { return !may_be_lost(child, changes); };
      is_decided_[v] = std::count_if(children.begin(), children.end(), survives) >= 2;
      if (is_decided_[v]) continue;
      for (const Vertex child : children) is_decided_[child] = false;
    }
  }

  [[nodiscard]] bool shows(Vertex theirs, Vertex ours, const LeafChanges& changes) const {
    for (std::size_t i = 0; i < changes.surplus.size(); ++i) {
      const std::int64_t wanted = ours_.count(ours, i), extra = theirs_.count(theirs, i) - wanted;
      const std::int64_t allowed = wanted == 0 ? 0 : changes.surplus[i];
      if (extra < std::min<std::int64_t>(allowed, 0) || extra > std::max<std::int64_t>(allowed, 0))
        return false;
    }
    return true;
  }

  // Counts vertices of which none is above another.
  [[nodiscard]] std::size_t times_shown(Vertex ours, const LeafChanges& changes) const {
    std::size_t times = 0;
    Vertex first_unused = 0;
    auto at =
        std::lower_bound(by_hash_.begin(), by_hash_.end(), std::pair(ours_[ours].hash, Vertex{0}));
    for (; at != by_hash_.end() && at->first == ours_[ours].hash; ++at) {
      if (theirs_[at->second].first_below < first_unused || !shows(at->second, ours, changes))
        continue;
      first_unused = at->second + 1;
      ++times;
    }
    return times;
  }

  const Network& tree_;
  LeafCounts leaves_;
  std::vector<Tally> tallies_;
  ChangedClusters ours_, theirs_;
  std::vector<bool> is_decided_;
  std::vector<std::pair<std::uint64_t, Vertex>> by_hash_;
};

}  // namespace

Draft with_tolerant_support(const Network& tree, const GeneTrees& genes, ClusterTable& table) {
  SupportCounter counter(tree, table.add(tree));
  for (const GeneTree& gene : genes.trees) counter.add(gene);
  return {tree, counter.support()};
}

}  // namespace mulfold
