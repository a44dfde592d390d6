#pragma once

#include <cstdint>
#include <functional>

#include "mulfold/core/error.hpp"
#include "mulfold/core/record.hpp"

// A network displays the tree that is left when each hybrid keeps one of its arcs, what then leads
// to no leaf is removed, and vertices with one child are suppressed. Lengths add up; gammas go.

namespace mulfold {

/// Each hybrid keeps the arc with the largest gamma. Arcs without one share what the others leave
/// of 1. Of equal arcs it keeps the first in a depth-first walk, and warns. O(m log m).
[[nodiscard]] Network major_tree(const Network& network, Notes* notes = nullptr);

struct DisplayOptions {
  /// Only the major tree, which has no limit.
  bool major = false;
  /// The most vertices to go through: in all choices of parents within single biconnected parts,
  /// and again in all combinations of the parts' distinct shapes.
  std::uint64_t max_size = 100'000'000;
};

/// Calls `visit` with one displayed tree of each topology, the major tree first. Where several
/// choices give one topology, the lengths are those of the first. The trees keep the record's
/// other members, but its name gets `.1`, `.2`, ... unless only the major tree is asked for.
/// Time and memory are linear in the vertices that `max_size` counts. Above that, and for a leaf
/// without a name, throws `Error` before the first tree.
void each_displayed_tree(const Record& record, const std::function<void(Record)>& visit,
                         const DisplayOptions& options = {}, Notes* notes = nullptr);

}  // namespace mulfold
