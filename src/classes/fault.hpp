#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "classes/survey.hpp"

namespace mulfold {

/// Words for some vertices of a network, by which a person can find them in the input.
struct VertexWords {
  const Network& network;
  std::span<const Vertex> vertices;

  [[nodiscard]] std::string operator[](std::size_t i) const;
  /// "a, b and c", cut short if there are many.
  [[nodiscard]] std::string list(std::span<const Vertex> some) const;
};

/// A witness that is put into words only if someone asks.
struct Fault {
  Column<Vertex> vertices;
  std::string (*explain)(const VertexWords&);
};

/// Empty if the network is in the class.
using Finding = std::optional<Fault>;

Finding find_hybrid(const Survey& network);
Finding find_non_binary_vertex(const Survey& network);
Finding find_repeated_name(const Survey& network);
Finding find_hybrid_leaf(const Survey& network);
Finding find_parallel_arcs(const Survey& network);
Finding find_twins(const Survey& network);
Finding find_unary_root(const Survey& network);
Finding find_degenerate_vertex(const Survey& network);
Finding find_omnian(const Survey& network);
Finding find_hybrid_without_tree_sibling(const Survey& network);
Finding find_stack(const Survey& network);
Finding find_shortcut(const Survey& network);
Finding find_crowded_omnians(const Survey& network);
Finding find_invisible_hybrid(const Survey& network);
Finding find_unpicked_hybrids(const Survey& network);
Finding find_time_cycle(const Survey& network);

}  // namespace mulfold
