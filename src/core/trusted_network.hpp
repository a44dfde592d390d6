#pragma once

#include "mulfold/core/network.hpp"

namespace mulfold {

/// Columns of these sizes for a loop to fill. Only the first entry of `first_arc` is set.
inline NetworkColumns unset_columns(std::size_t vertices, std::size_t arcs) {
  NetworkColumns columns{Column<Arc>(vertices + 1),
                         Column<Vertex>(arcs),
                         Column<NameId>(vertices),
                         {},
                         {},
                         {},
                         {},
                         {},
                         {}};
  columns.first_arc[0] = 0;
  return columns;
}

/// Ends columns from `unset_columns` after so many vertices, and their arcs.
inline void cut_columns(NetworkColumns& columns, Vertex vertices) {
  columns.head.erase(columns.head.begin() + columns.first_arc[vertices], columns.head.end());
  columns.first_arc.erase(columns.first_arc.begin() + vertices + 1, columns.first_arc.end());
  columns.name.erase(columns.name.begin() + vertices, columns.name.end());
}

/// Makes networks from columns whose shape is right by construction, without the passes that
/// check it. Those passes still run in builds with assertions.
struct TrustedNetwork {
  static Network tree(NetworkColumns&& columns, Vertex leaf_count);

  /// By vertex, for loops that would ask `in_degree` of each. Empty for a tree.
  static std::span<const Arc> in_degrees(const Network& network) {
    return network.data_->in_degree;
  }

  /// Counts the in-degrees, unless they are given.
  static Network network(NetworkColumns&& columns, Vertex leaf_count, Column<Arc> in_degree = {});
};

}  // namespace mulfold
