#pragma once

#include "edit/spanning_tree.hpp"

namespace mulfold {

/// A point on a cut arc that lies below the first branching, and not below a hybrid.
struct RootSite {
  Vertex head;
  /// Whether the head's side becomes the root's first child.
  bool is_head_first = true;
  /// The lengths to the arc's head and tail. Without them, the point is the middle.
  double below = no_value, above = no_value;
};

/// Linear time. Arcs into hybrids keep their direction, and support stays with its arc.
[[nodiscard]] Network move_root(const Network& network, const SpanningTree& tree,
                                const RootSite& site);

}  // namespace mulfold
