#pragma once

#include "mulfold/events/event.hpp"

namespace mulfold {

/// An event, and where the network has it.
struct PlacedEvent : Event {
  Vertex vertex = no_vertex;
  /// One for each parent. It may lead through vertices with one child.
  std::vector<Arc> arcs{};
  std::vector<Vertex> tails{};
};

struct Hybrids {
  /// For each vertex, the one that stands for it in the folding, which has no single child.
  std::vector<Vertex> folded;
  /// By their taxa, and then from the root down.
  std::vector<PlacedEvent> events{};
};

[[nodiscard]] bool repeats_a_leaf_name(const Network& network);

/// Costs and throws as `history_of`.
[[nodiscard]] Hybrids hybrids_of(const Network& network);

}  // namespace mulfold
