#pragma once

#include <optional>
#include <set>

#include "naive/labeling.hpp"

namespace naive {

using Partition = std::multiset<Multiset>;

/// The blocks of all interior vertices under Algorithm 1.
Partition blocks_of(const Graph& graph, const Before& before);

/// Algorithm 2, line by line. Nothing if it gets stuck or leaves more than one root.
std::optional<Graph> tree_of(Partition partition, const Before& before);

/// Conditions (i) to (iv) of Theorem 4.3 as the paper prints them.
bool passes_printed_theorem(const Partition& partition);

/// EC1 to EC4, for distinct sets.
bool is_expanding_cover(const Partition& cover);

/// Every partition of every gap-less multiset with `size` elements.
std::set<Partition> all_partitions(int size);

}  // namespace naive
