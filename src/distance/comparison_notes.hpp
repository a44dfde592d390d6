#pragma once

#include <span>

#include "mulfold/core/record.hpp"
#include "mulfold/distance/profiles.hpp"

namespace mulfold {

/// The rows or the columns of a comparison.
struct ComparedSide {
  std::span<const Record> records;
  std::span<const Profile> profiles;
};

/// Warns of the first record whose names differ from those of the first row.
void note_different_names(ComparedSide rows, ComparedSide columns, const SubtreeTable& subtrees,
                          Notes* notes);

/// Warns of one pair at distance 0 that is not isomorphic, if there is any.
void note_false_zero(ComparedSide rows, ComparedSide columns, Metric metric, Notes* notes);

}  // namespace mulfold
