#pragma once

#include <algorithm>
#include <cstdint>

#include "mulfold/core/column.hpp"

namespace mulfold {

/// The vertex that each arc leaves, given each vertex's first arc. A loop over arcs is faster than
/// one over each vertex's children, whose number cannot be predicted.
template <class FirstArc>
Column<std::uint32_t> arc_tails(std::uint32_t vertices, std::size_t arcs, FirstArc first_arc) {
  Column<std::uint32_t> tails(arcs + 1, 0);
  for (std::uint32_t v = 0; v < vertices; ++v) tails[first_arc(v)] = v;
  tails.pop_back();
  for (std::uint32_t last = 0; std::uint32_t & tail : tails) tail = last = std::max(last, tail);
  return tails;
}

}  // namespace mulfold
