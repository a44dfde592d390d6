#pragma once

#include "infer/topology.hpp"

namespace mulfold::inference {

/// Roots a tidied tree on the arc that best sets some leaves apart, and counts those on the wrong
/// side. The root stays if no other is better.
Node root_apart(Topology& tree, const std::vector<bool>& is_apart_by_species);

/// Roots a tidied tree where its folding has the fewest hybrids, staying in a tie. Quadratic time.
void root_for_fewest_hybrids(Topology& tree, SubtreeTable table);

/// Roots a tidied tree on the arc whose sides are most like those of another's root.
void root_like(Topology& tree, const Topology& model, std::size_t name_count);

}  // namespace mulfold::inference
