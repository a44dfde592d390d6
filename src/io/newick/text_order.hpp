#pragma once

#include "mulfold/core/network.hpp"

namespace mulfold {

/// Goes through a network in the order of its text, and gives out the tags. It holds only
/// positions, so that a loop can keep it in registers.
struct TextOrder {
  /// A vertex on the path from the root, and the arc being written out of it.
  struct Step {
    Arc arc;
    Arc end;
    Vertex vertex;
    std::uint32_t tag;
  };

  /// A reference is an occurrence of a hybrid other than the one that carries it.
  enum class Met : std::uint8_t { interior, leaf, reference };

  static constexpr std::uint32_t untagged = UINT32_MAX;

  const Arc* first_arc;
  const Vertex* head;
  /// By vertex: 0, or for a hybrid `untagged` until it is met.
  std::uint32_t* tags;
  /// As in `NewickOptions`, or null.
  const Arc* carriers;
  /// The end of the path. Its first step stands for no vertex.
  Step* top;
  /// The one that comes next.
  Vertex vertex;
  std::uint32_t tag_count = 0;

  /// Meets the next vertex. If that is interior, its first child comes next.
  template <bool HasHybrids, bool MayHaveCarriers>
  [[gnu::always_inline]] Met meet(std::uint32_t& tag) {
    const std::size_t v = vertex;
    tag = HasHybrids ? tags[v] : 0;
    if (tag != 0) {
      const bool is_first = tag == untagged;
      if (is_first) tag = tags[v] = ++tag_count;
      if (MayHaveCarriers && carriers != nullptr ? carriers[v] != top->arc : !is_first)
        return Met::reference;
    }
    const Arc first = first_arc[v], end = first_arc[v + 1];
    if (first == end) return Met::leaf;
    *++top = {first, end, vertex, tag};
    vertex = head[first];
    return Met::interior;
  }

  /// After a child of the last vertex on the path: whether that has another, which then comes next.
  [[gnu::always_inline]] bool goes_on() {
    const Arc arc = top->arc + 1;
    if (arc == top->end) return false;
    vertex = head[top->arc = arc];
    return true;
  }
};

}  // namespace mulfold
