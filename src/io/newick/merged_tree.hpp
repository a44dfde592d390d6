#pragma once

#include <span>

#include "mulfold/core/network.hpp"

namespace mulfold {

/// A tree as `join_hybrids` takes it, in which some vertices stand for others.
struct MergedTree {
  /// Its tags are on vertices that stand for themselves, in any order.
  NetworkColumns& tree;
  /// What each vertex stands for: itself, another that stands for itself, or `no_vertex` if it lies
  /// below one that does not.
  std::span<const Vertex> stands_for;

  /// The network of the vertices that stand for themselves, numbered as `NetworkBuilder` would. It
  /// uses up the tree. Linear time. Throws `GraphError`, with a vertex of the tree, for a cycle.
  [[nodiscard]] Network network() const;
};

}  // namespace mulfold
