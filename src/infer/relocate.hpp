#pragma once

#include "infer/judge.hpp"
#include "infer/triplets.hpp"

namespace mulfold::inference {

/// The moves that were tried, by the subtrees around them.
struct TriedMoves {
  SubtreeTable table;
  std::set<std::array<SubtreeId, 5>> moves{};
};

/// Moves, adds and drops copies of subtrees where the judge, who holds `counted`, prefers that. The
/// triplets, which were counted on that tree, suggest the places.
[[nodiscard]] Topology relocated(const SpeciesTree& counted, const Triplets& triplets, Judge& judge,
                                 TriedMoves& tried);

}  // namespace mulfold::inference
