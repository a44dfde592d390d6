#include "distance/tree_clusters.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "core/cluster_index.hpp"
#include "mulfold/core/interrupt.hpp"
#include "mulfold/core/parallel.hpp"

namespace mulfold {
namespace {

// Each tree's leaves are listed so that every cluster is a run of them. Clusters are grouped by a
// sum of hashes, and then each is held against the first of its group, leaf by leaf.
class TreeClusters {
 public:
  TreeClusters(std::span<const Network> trees, unsigned threads, std::uint64_t hash_mask)
      : trees_(trees), threads_(threads), leaf_count_(trees[0].leaf_count()) {
    for (Vertex v = 0; v < trees[0].vertex_count(); ++v) {
      if (trees[0].is_leaf(v)) taxa_.intern(trees[0].name(v));
    }
    for (NameId taxon = 0; taxon <= leaf_count_; ++taxon)
      taxon_hash_.push_back(scrambled(taxon) & hash_mask);
    for (const Network& tree : trees)
      starts_.push_back(starts_.back() + tree.vertex_count() - tree.leaf_count());
    leaves_.resize(trees.size() * leaf_count_);
    hashes_.resize(starts_.back());
    runs_.resize(starts_.back());
    first_.assign(starts_.back(), alone);
  }

  std::optional<std::vector<Profile>> profiles() {
    if (!holds_for_each_tree(&TreeClusters::list_clusters)) return {};
    const std::size_t shares = std::min(threads_, 8U);
    run_ranges_in_order(threads_, shares, 1, [&](std::size_t share, std::size_t) {
      group_by_hash(share, shares);
      return Finish();
    });
    if (!holds_for_each_tree(&TreeClusters::equals_firsts)) return {};
    number_groups();
    profiles_.resize(trees_.size());
    holds_for_each_tree(&TreeClusters::make_profile);
    return std::move(profiles_);
  }

 private:
  static constexpr std::uint32_t alone = UINT32_MAX;
  /// Beyond this mean depth of the leaves, the table of subtrees is the faster test.
  static constexpr std::uint64_t most_depth = 256;

  struct Run {
    std::uint32_t start, size;
  };

  struct Scratch {
    Column<std::uint64_t> hash;
    Column<Run> run;
    Column<std::uint32_t> position, ids;
    Column<std::string_view> names;
    /// A copy, since looking up many names at once may add some.
    std::optional<NameTable> taxa;
  };

  bool holds_for_each_tree(bool (TreeClusters::*step)(std::size_t, Scratch&)) {
    std::atomic<bool> holds = true;
    run_ranges_in_order(threads_, trees_.size(), 1 + 16384 / leaf_count_,
                        [&](std::size_t begin, std::size_t end) {
                          Scratch scratch;
                          for (std::size_t i = begin; i < end && holds; ++i) {
                            if (!(this->*step)(i, scratch)) holds = false;
                          }
                          return Finish();
                        });
    return holds;
  }

  // Lists the taxon of each leaf. With as many leaves as taxa, all occur if none is new or repeats.
  bool find_taxa(const Network& tree, Scratch& scratch) const {
    scratch.names.clear();
    for (Vertex v = 0; v < tree.vertex_count(); ++v) {
      if (tree.is_leaf(v)) scratch.names.push_back(tree.name(v));
    }
    scratch.ids.resize(leaf_count_);
    if (!scratch.taxa) scratch.taxa = taxa_;
    scratch.taxa->intern_all(scratch.names, scratch.ids);
    scratch.position.assign(leaf_count_ + 1, 0);
    return std::ranges::all_of(scratch.ids, [&](NameId taxon) {
      return taxon != no_name && taxon <= leaf_count_ && scratch.position[taxon]++ == 0;
    });
  }

  bool hash_vertices(const Network& tree, Scratch& scratch) const {
    scratch.hash.resize(tree.vertex_count());
    scratch.run.resize(tree.vertex_count());
    for (Vertex v = 0, leaf = 0; v < tree.vertex_count(); ++v) {
      if (tree.out_degree(v) == 1) return false;
      std::uint64_t sum = tree.is_leaf(v) ? taxon_hash_[scratch.ids[leaf++]] : 0;
      std::uint32_t size = tree.is_leaf(v) ? 1 : 0;
      for (const Vertex child : tree.children(v)) {
        sum += scratch.hash[child];
        size += scratch.run[child].size;
      }
      scratch.hash[v] = sum;
      scratch.run[v].size = size;
    }
    return true;
  }

  bool list_clusters(std::size_t i, Scratch& scratch) {
    const Network& tree = trees_[i];
    if (!find_taxa(tree, scratch) || !hash_vertices(tree, scratch)) return false;
    scratch.run[tree.root()].start = i * leaf_count_;
    std::uint32_t cluster = starts_[i], leaf = leaf_count_;
    for (Vertex v = tree.vertex_count(); v-- > 0;) {
      std::uint32_t start = scratch.run[v].start;
      if (tree.is_leaf(v)) {
        leaves_[start] = scratch.ids[--leaf];
        continue;
      }
      hashes_[cluster] = scratch.hash[v];
      runs_[cluster++] = scratch.run[v];
      for (const Vertex child : tree.children(v))
        scratch.run[child].start = std::exchange(start, start + scratch.run[child].size);
    }
    return true;
  }

  // The upper half of a hash says whose share it is, and the lower where it goes in the index.
  void group_by_hash(std::size_t share, std::size_t shares) {
    constexpr std::size_t step = 4096, ahead = 16;
    const auto key = [&](std::uint32_t cluster) { return std::uint32_t(hashes_[cluster]); };
    detail::HashIndex index;
    index.reserve(hashes_.size() / shares * 3 / 4 + 1);
    std::vector<std::uint32_t> own(step + 1);
    for (std::size_t begin = 0; begin < hashes_.size(); begin += step) {
      allow_interrupt();
      std::size_t count = 0;
      for (std::size_t at = begin; at < std::min(begin + step, hashes_.size()); ++at) {
        own[count] = at;
        count += ((hashes_[at] >> 32U) * shares) >> 32U == share ? 1 : 0;
      }
      for (std::size_t i = 0; i < count; ++i) {
        index.prefetch(key(own[std::min(i + ahead, count - 1)]));
        const std::uint32_t cluster = own[i];
        const std::uint32_t first = index.find_or_add(
            key(cluster), cluster, [&](auto old) { return hashes_[old] == hashes_[cluster]; });
        if (first != cluster) first_[cluster] = first_[first] = first;
      }
    }
  }

  bool equals_firsts(std::size_t i, Scratch& scratch) {
    scratch.position.resize(leaf_count_ + 1);
    for (std::size_t at = i * leaf_count_; at < (i + 1) * leaf_count_; ++at)
      scratch.position[leaves_[at]] = at;
    const auto firsts = std::span(first_).subspan(starts_[i], starts_[i + 1] - starts_[i]);
    scratch.run.resize(firsts.size());
    // The firsts lie all over memory, so they are fetched without a branch, ahead of the tests.
    for (std::uint32_t k = 0; k < firsts.size(); ++k) {
      scratch.run[k] = runs_[std::min(firsts[k], starts_[i] + k)];
      __builtin_prefetch(&leaves_[scratch.run[k].start]);
    }
    std::uint64_t steps = 0;
    for (std::uint32_t cluster = starts_[i]; cluster < starts_[i + 1]; ++cluster) {
      if (first_[cluster] >= cluster) continue;
      const Run own = runs_[cluster], first = scratch.run[cluster - starts_[i]];
      if (own.size != first.size || (steps += own.size) > most_depth * leaf_count_) return false;
      for (const NameId taxon : std::span(leaves_).subspan(first.start, first.size)) {
        if (scratch.position[taxon] - own.start >= own.size) return false;
      }
    }
    return true;
  }

  // From here on `first_` holds ids. That of the leaves is 0.
  void number_groups() {
    for (std::uint32_t cluster = 0; cluster < first_.size(); ++cluster) {
      std::uint32_t& first = first_[cluster];
      if (first != alone) first = first == cluster ? group_count_++ : first_[first];
    }
  }

  // Returns how many it removed. Which those are cannot be predicted, so there is no branch.
  static std::size_t keep_shared(Column<SubtreeId>& ids) {
    std::size_t kept = 0;
    for (const SubtreeId id : ids) {
      ids[kept] = id;
      kept += id != alone ? 1 : 0;
    }
    const std::size_t removed = ids.size() - kept;
    ids.resize(kept);
    return removed;
  }

  bool make_profile(std::size_t i, Scratch& scratch) {
    Column<SubtreeId>& ids = scratch.ids;
    ids.assign(first_.begin() + starts_[i], first_.begin() + starts_[i + 1]);
    const auto own_count = static_cast<std::uint32_t>(keep_shared(ids));
    std::sort(ids.begin(), ids.end());
    Profile& profile = profiles_[i];
    profile.reserve(ids.size() + 2);
    profile.push_back({0, leaf_count_});
    for (const SubtreeId id : ids) profile.push_back({id, 1});
    if (own_count != 0) profile.push_back({static_cast<SubtreeId>(group_count_ + i), own_count});
    return true;
  }

  std::span<const Network> trees_;
  unsigned threads_;
  Vertex leaf_count_;
  NameTable taxa_;
  std::vector<std::uint64_t> taxon_hash_;
  /// By tree: its first cluster.
  std::vector<std::uint32_t> starts_{0};
  Column<NameId> leaves_;
  /// By cluster.
  Column<std::uint64_t> hashes_;
  Column<Run> runs_;
  Column<std::uint32_t> first_;
  SubtreeId group_count_ = 1;
  std::vector<Profile> profiles_;
};

}  // namespace

std::optional<std::vector<Profile>> brief_cluster_profiles(std::span<const Network> trees,
                                                           unsigned threads,
                                                           std::uint64_t hash_mask) {
  std::uint64_t vertices = 0;
  for (const Network& tree : trees) {
    if (!tree.is_tree() || tree.leaf_count() != trees[0].leaf_count()) return {};
    vertices += tree.vertex_count();
  }
  if (trees.empty() || vertices > INT32_MAX) return {};
  return TreeClusters(trees, std::max(threads, 1U), hash_mask).profiles();
}

}  // namespace mulfold
