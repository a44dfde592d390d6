#pragma once

#include <cstdint>
#include <span>

#include "folding/colored_graph.hpp"

// Canonical orders for stored forms. They use our own search and not nauty, so they are the same in
// every build. Each choice here, and in `refine_colors`, decides what is stored: change none.

namespace mulfold {

/// How many vertices and ends of edges the search may refine, beyond 100 times the graph.
inline constexpr std::uint64_t default_search_budget = 200'000'000;

/// An order of the vertices in which isomorphic graphs are equal. O(m log^2 m) if no piece needs a
/// search. Throws `Error` if the search passes the budget, or goes 500 levels deep.
[[nodiscard]] Column<Vertex> frozen_order(ColoredGraph graph,
                                          std::uint64_t budget = default_search_budget);

/// Numbers the vertices from 0, by their labels from Algorithm 1 with gap-less leaves, and those
/// with one label so that isomorphic networks become equal. Costs and throws as `frozen_order`.
[[nodiscard]] Column<Vertex> frozen_numbers(const Network& network, std::span<const Vertex> labels);

}  // namespace mulfold
