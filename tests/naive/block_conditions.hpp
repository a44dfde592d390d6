#pragma once

#include <set>
#include <vector>

namespace naive {

/// The blocks of an expanding cover on `leaves` leaves. Block i has the label `leaves + 1 + i`.
struct Cover {
  int leaves;
  std::vector<std::multiset<int>> blocks;
};

/// Both are the conditions as docs/classes.md states them.
bool is_normal_cover(const Cover& cover);
bool is_orchard_cover(Cover cover);

/// Pairs of the points 1..2n-2, of which 1..n are the upper row.
using Matching = std::set<std::set<int>>;

/// Draws the three diagrams above each other, the middle one upside down, and reads off which of
/// the outer points are connected.
Matching stacked(const Matching& top, const Matching& middle, const Matching& bottom);

}  // namespace naive
