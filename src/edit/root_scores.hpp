#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "edit/move_root.hpp"

// What a tree would be like with its root on each arc, for all arcs at once. An arc goes by its
// head, which lies below the first branching. Without that arc the tree has two sides: `down` is
// the head's, and `up` the other.

namespace mulfold {

/// Duplications, and then losses.
using EventCounts = std::pair<std::int64_t, std::int64_t>;

/// For each arc, in O(n log n), up to a term that is the same for all.
[[nodiscard]] std::vector<EventCounts> events_by_root(const Network& network,
                                                      const SpanningTree& tree);

/// For each arc, a hash of the rooted topology, which ignores the order of children. Linear time.
[[nodiscard]] std::vector<std::uint64_t> shapes_by_root(const Network& network,
                                                        const SpanningTree& tree);

/// The longest paths from each arc to the leaves of its sides. A negative or missing length is 0.
class Depths {
 public:
  /// Linear time.
  Depths(const Network& network, const SpanningTree& tree);

  /// Whether each arc counts 1, since none has a positive length.
  [[nodiscard]] bool counts_arcs() const { return scale_ == 0; }
  [[nodiscard]] bool lacks_some_lengths() const { return lacks_some_lengths_; }

  /// Twice the least distance from a point of the arc to its farthest leaf.
  [[nodiscard]] std::int64_t diameter(Vertex head) const;
  /// Of the arcs that meet at the midpoint, it is greatest for those on the longest path.
  [[nodiscard]] std::int64_t shorter_reach(Vertex head) const;
  /// The point that has that least distance.
  [[nodiscard]] RootSite center(Vertex head) const;

 private:
  void measure_arcs(const Network& network, const SpanningTree& tree, Vertex top);

  /// In whole multiples of a power of ten, so that sums are exact and their order does not matter.
  struct Reach {
    std::int64_t length = 0, down = 0, up = 0;
  };

  std::vector<Reach> reach_;
  double scale_ = 0;
  bool lacks_some_lengths_ = false;
};

}  // namespace mulfold
