#pragma once

#include "mulfold/core/network.hpp"

namespace mulfold {

/// The biconnected components, or parts. All arcs into a vertex lie in one part, which is the
/// vertex's own, and every path from the root enters a part at its top vertex. So whatever parents
/// are chosen in a part, the same leaves stay below its top.
struct BiconnectedParts {
  /// O(m log m) for m arcs.
  explicit BiconnectedParts(const Network& network);

  /// By vertex: the last vertex with the same own part, which stands for it.
  Column<Vertex> part;
  /// By vertex: the top of its own part. The root has none.
  Column<Vertex> top;
};

}  // namespace mulfold
