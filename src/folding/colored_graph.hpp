#pragma once

#include <compare>
#include <cstdint>
#include <span>

#include "mulfold/core/network.hpp"

namespace mulfold {

/// A simple undirected graph with colored vertices.
struct ColoredGraph {
  Column<std::uint32_t> color;
  Column<std::uint32_t> first_neighbor{0};
  Column<Vertex> all_neighbors;

  [[nodiscard]] Vertex size() const { return static_cast<Vertex>(color.size()); }
  [[nodiscard]] std::span<const Vertex> neighbors(Vertex v) const {
    return {all_neighbors.data() + first_neighbor[v], first_neighbor[v + 1] - first_neighbor[v]};
  }

  /// Adds a vertex with the neighbors appended since the last one.
  void add_vertex(std::uint32_t vertex_color) {
    color.push_back(vertex_color);
    first_neighbor.push_back(static_cast<std::uint32_t>(all_neighbors.size()));
  }

  auto operator<=>(const ColoredGraph&) const = default;
};

/// The subgraph in which `vertices[i]` is vertex i, with neighbors ascending. `scratch` must hold
/// `no_vertex` for each vertex of the graph, and is left so.
[[nodiscard]] ColoredGraph subgraph(const ColoredGraph& graph, std::span<const Vertex> vertices,
                                    Column<Vertex>& scratch);

/// Splits colors until vertices of one color have equally many neighbors of each color, in
/// O(m log^2 m). Returns the vertices by color. New colors do not depend on the vertices' numbers.
Column<Vertex> refine_colors(ColoredGraph& graph);

/// An order of the vertices in which isomorphic graphs are equal. Sets `used_nauty` if it did.
[[nodiscard]] Column<Vertex> canonical_order(ColoredGraph graph, bool& used_nauty);

/// The same by nauty alone, for a graph with colors and neighbors ascending. Throws `Error` if the
/// search passes its budget.
[[nodiscard]] Column<Vertex> nauty_order(const ColoredGraph& graph);

/// For each vertex, how many have its color. The colors must be ascending.
[[nodiscard]] Column<Vertex> sizes_of_cells(const ColoredGraph& graph);

/// If every vertex of one color is joined to every vertex of another, those edges tell nothing.
/// The graph must be refined, with its colors and neighbors ascending.
[[nodiscard]] ColoredGraph without_implied_edges(const ColoredGraph& graph);

/// The connected piece of `start`, ascending. Its vertices are marked as seen.
[[nodiscard]] Column<Vertex> piece_around(const ColoredGraph& graph, Vertex start,
                                          std::vector<bool>& is_seen);

}  // namespace mulfold
