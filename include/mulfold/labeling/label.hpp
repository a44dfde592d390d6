#pragma once

#include <memory>

#include "mulfold/core/class_table.hpp"
#include "mulfold/core/network.hpp"
#include "mulfold/core/taxa.hpp"
#include "mulfold/labeling/ordering.hpp"

namespace mulfold {

struct LabelOptions {
  Ordering order{};
  /// Fixes the leaves' labels.
  std::shared_ptr<const Taxa> taxa{};
  /// Numbers the leaves' labels 1..n in their order, which closes any gaps.
  bool renumber = false;
};

/// The labels of the leaf classes of a table.
struct LeafLabels {
  /// The leaf classes, by ascending label.
  Column<ClassId> classes;
  /// Their labels, in the same order.
  Column<Label> labels;
  /// Whether each name is its label, in decimal.
  bool names_are_labels = false;

  [[nodiscard]] bool is_gapless() const { return labels.empty() || labels.back() == labels.size(); }
};

/// Without `taxa`: if every name is a positive integer without leading zeros it is its own label,
/// and otherwise the names, sorted bytewise, get 1..n. O(n log n).
/// Throws `Error` for a name that `taxa` lacks, and for a label of 2^64 or more.
[[nodiscard]] LeafLabels label_leaves(const ClassTable& table, const LabelOptions& options = {});

/// Algorithm 1, run on classes: the label of each class. O(m log m) for m arcs between classes.
/// `leaves` must come from `label_leaves` on the same table.
[[nodiscard]] Column<Label> label_classes(const ClassTable& table, const LeafLabels& leaves,
                                          const Ordering& order = {});

/// Algorithm 1: the label of each vertex. Vertices share a label exactly when they are in one
/// class. Nothing is unfolded. Throws as `ClassTable::add` and `label_leaves` do.
[[nodiscard]] Column<Label> label(const Network& network, const LabelOptions& options = {});

/// The network with each interior vertex named by its label. Costs and throws as `label`.
[[nodiscard]] Network named_by_labels(const Network& network, const LabelOptions& options = {});

}  // namespace mulfold
