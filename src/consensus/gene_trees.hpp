#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <vector>

#include "core/cluster_index.hpp"
#include "mulfold/consensus/consensus.hpp"

// What the parts of the consensus share.

namespace mulfold {

/// A tree in postorder, without unary vertices, whose children have an order that depends only on
/// what lies below them.
struct GeneTree {
  Network tree;
  /// A hash of its topology.
  std::uint64_t hash = 0;
  double weight = 1;
};

/// The inputs in an order of their own, so that no tie and no rounding depends on the given one.
struct GeneTrees {
  /// Shared by all the trees, and sorted bytewise.
  std::shared_ptr<const Names> names;
  std::vector<GeneTree> trees;
  /// The largest weight is between 1 and 2.
  double total_weight = 0;
  /// What a weight of 1 has become.
  double unit_weight = 1;

  /// How many trees these stand for. A weight counts as repeats, and no tree as less than one on
  /// average, since weights may be probabilities.
  [[nodiscard]] double sample_size() const {
    return std::max(total_weight / unit_weight, static_cast<double>(trees.size()));
  }
};

/// Whether one sum or share of weights is above another by more than rounding: 0.1 + 0.2 is not
/// above 0.3.
[[nodiscard]] inline bool outweighs(double a, double b) { return a > b * (1 + 1e-12); }

/// A number of leaves for each name id.
using LeafCounts = std::vector<std::uint32_t>;

[[nodiscard]] GeneTrees gene_trees(std::span<const Record> records,
                                   const ConsensusOptions& options);

/// Makes one tree of all equal ones, with the sum of their weights. Nothing can then tell a weight
/// from repeats.
void pool_equal_trees(GeneTrees& genes);

/// Puts a tree in that order, without unary vertices and unnamed leaves.
[[nodiscard]] GeneTree sorted_tree(const Network& tree);

/// The same after each leaf's name id is replaced by that element of `new_ids`.
[[nodiscard]] GeneTree renamed_tree(const Network& tree, std::span<const NameId> new_ids);

/// The name ids, 0 first, in an order that follows from their places in the trees and not from
/// their spelling, unless the trees treat two alike. Linear time, plus sorting the names.
[[nodiscard]] std::vector<NameId> names_by_place(const GeneTrees& genes);

/// Contracts the arcs into the interior vertices that are not kept. The root always stays.
/// Both trees are in postorder.
[[nodiscard]] Network contracted(const Network& tree, const std::vector<bool>& is_kept);

[[nodiscard]] LeafCounts leaf_counts(const Network& tree);

/// The root has `no_vertex`.
[[nodiscard]] std::vector<Vertex> parents_in(const Network& tree);

/// Each name's median number of copies, corrected for loss and duplication where they clearly
/// moved it, or the number in the options.
[[nodiscard]] LeafCounts choose_copies(const GeneTrees& genes, const ConsensusOptions& options,
                                       Notes* notes);

/// A sorted tree whose clusters have no support yet.
struct Draft {
  Network tree;
  std::uint64_t undecided = 0;
};

/// The subtrees and clusters of everything in one consensus.
struct ClusterTable {
  SubtreeTable subtrees;
  ClusterIndex index;

  Column<SubtreeId> add(const Network& tree) { return index.add(subtrees, tree); }
};

/// Spends no search on clusters whose share of the inputs is not above `least_share`.
[[nodiscard]] Draft greedy_consensus(const GeneTrees& genes, const LeafCounts& copies,
                                     double least_share, std::uint64_t budget);

/// Throws `Error` if there are too many leaves for its quadratic time.
[[nodiscard]] Network join_siblings(const GeneTrees& genes, const LeafCounts& copies);

}  // namespace mulfold
