#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "mulfold/core/network.hpp"

namespace mulfold {

/// Words for some vertices of a network, by which a person can find them in the input.
struct VertexWords {
  const Network& network;
  std::span<const Vertex> vertices;

  [[nodiscard]] std::string operator[](std::size_t i) const;
  /// "a, b and c", cut short if there are many.
  [[nodiscard]] std::string list(std::span<const Vertex> some) const;
  /// "#H1 has 2 parents and 3 children"
  [[nodiscard]] std::string degrees(std::size_t i) const;
};

/// A witness that is put into words only if someone asks.
struct Fault {
  std::vector<Vertex> vertices;
  std::string (*explain)(const VertexWords&);
};

/// Empty if the network is in the class.
using Finding = std::optional<Fault>;

Finding find_hybrid(const Network& network);
Finding find_non_binary_vertex(const Network& network);
Finding find_repeated_name(const Network& network);
Finding find_hybrid_leaf(const Network& network);
Finding find_parallel_arcs(const Network& network);
Finding find_twins(const Network& network);
Finding find_unary_root(const Network& network);
Finding find_degenerate_vertex(const Network& network);
Finding find_omnian(const Network& network);
Finding find_hybrid_without_tree_sibling(const Network& network);
Finding find_stack(const Network& network);
Finding find_shortcut(const Network& network);
Finding find_crowded_omnians(const Network& network);
Finding find_invisible_hybrid(const Network& network);
Finding find_unpicked_hybrids(const Network& network);
Finding find_time_cycle(const Network& network);

/// Whether v has children, and all of them are hybrids.
[[nodiscard]] bool is_omnian(const Network& network, Vertex v);

/// The vertex that each arc leaves.
[[nodiscard]] Column<Vertex> arc_tails(const Network& network);

}  // namespace mulfold
