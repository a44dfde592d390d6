#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <vector>

#include "compare/cluster_index.hpp"
#include "mulfold/compare/consensus.hpp"

// What the parts of the consensus share.

namespace mulfold {

/// A tree in postorder, without unary vertices, whose children have an order that depends only on
/// what lies below them.
struct GeneTree {
  Network tree;
  /// A hash of its shape and names.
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
};

/// A number of leaves for each name id.
using LeafCounts = std::vector<std::uint32_t>;

[[nodiscard]] GeneTrees gene_trees(std::span<const Record> records,
                                   const ConsensusOptions& options);

/// Puts a tree without unary vertices in that order.
[[nodiscard]] GeneTree sorted_tree(const Network& tree);

/// Contracts the arcs into the interior vertices that are not kept. The root always stays.
/// Both trees are in postorder.
[[nodiscard]] Network contracted(const Network& tree, const std::vector<bool>& is_kept);

[[nodiscard]] LeafCounts leaf_counts(const Network& tree);

/// Each name's median number of copies, corrected for loss and duplication where they clearly
/// moved it, or the number in the options.
[[nodiscard]] LeafCounts choose_copies(const GeneTrees& genes, const ConsensusOptions& options,
                                       Notes* notes);

/// A consensus tree before it is named, in the order of `sorted_tree`.
struct Draft {
  Network tree;
  /// By the cluster ids that the table gave: the support for 1, 2, ... copies.
  std::map<ClassId, std::vector<double>> support{};
  std::uint64_t undecided = 0;
};

/// The classes and clusters of everything in one consensus.
struct ClusterTable {
  ClassTable classes;
  ClusterIndex index;

  Column<ClassId> add(const Network& tree) { return index.add(classes, tree); }
};

[[nodiscard]] Draft greedy_consensus(const GeneTrees& genes, const LeafCounts& copies,
                                     const ConsensusOptions& options, ClusterTable& table);

/// Throws `Error` if there are too many leaves for its quadratic time.
[[nodiscard]] Network join_siblings(const GeneTrees& genes, const LeafCounts& copies);

/// The support of each cluster of a sorted tree among the inputs that could show it.
[[nodiscard]] Draft with_tolerant_support(const Network& tree, const GeneTrees& genes,
                                          ClusterTable& table);

}  // namespace mulfold
