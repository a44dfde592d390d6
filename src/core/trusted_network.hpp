#pragma once

#include "mulfold/core/network.hpp"

namespace mulfold {

/// Makes networks from columns whose shape is right by construction, without the passes that
/// check it. Those passes still run in builds with assertions.
struct TrustedNetwork {
  static Network tree(NetworkColumns columns, Vertex leaf_count);

  /// Counts the in-degrees, unless they are given.
  static Network network(NetworkColumns columns, Vertex leaf_count, Column<Arc> in_degree = {});
};

}  // namespace mulfold
