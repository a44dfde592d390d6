#pragma once

#include <memory>

#include "mulfold/core/network.hpp"
#include "mulfold/core/subtree_table.hpp"
#include "mulfold/core/taxa.hpp"
#include "mulfold/folding/ordering.hpp"

namespace mulfold {

struct LabelOptions {
  Ordering order{};
  /// Fixes the leaves' labels.
  std::shared_ptr<const Taxa> taxa{};
  /// Numbers the leaves' labels 1..n in their order, which closes any gaps.
  bool renumber = false;
};

/// The labels of the leaves in a `SubtreeTable`.
struct LeafLabels {
  /// The leaves, by ascending label. The member has its name from 0.1.0.
  Column<SubtreeId> classes;
  /// Their labels, in the same order.
  Column<Label> labels;
  /// Whether each name is its label, in decimal.
  bool names_are_labels = false;

  [[nodiscard]] bool is_gapless() const { return labels.empty() || labels.back() == labels.size(); }
};

/// Without `taxa`: if every name is a positive integer without leading zeros it is its own label,
/// and otherwise the names, sorted bytewise, get 1..n. O(n log n).
/// Throws `Error` for a name that `taxa` lacks, and for a label of 2^64 or more.
[[nodiscard]] LeafLabels label_leaves(const SubtreeTable& table, const LabelOptions& options = {});

/// Algorithm 1 on a table: the label of each subtree. O(m log m) for m arcs between subtrees.
/// `leaves` must come from `label_leaves` on the same table.
[[nodiscard]] Column<Label> label_subtrees(const SubtreeTable& table, const LeafLabels& leaves,
                                           const Ordering& order = {});

/// The name of `label_subtrees` in 0.1.0, and costs as that does.
[[nodiscard]] inline Column<Label> label_classes(const SubtreeTable& table,
                                                 const LeafLabels& leaves,
                                                 const Ordering& order = {}) {
  return label_subtrees(table, leaves, order);
}

/// Algorithm 1: the label of each vertex, in O(m log m); nothing is unfolded. Vertices share a
/// label exactly when they have the same subtree. Throws as `SubtreeTable::add` and `label_leaves`.
[[nodiscard]] Column<Label> label(const Network& network, const LabelOptions& options = {});

/// The network with each interior vertex named by its label. Costs and throws as `label`.
[[nodiscard]] Network named_by_labels(const Network& network, const LabelOptions& options = {});

}  // namespace mulfold
