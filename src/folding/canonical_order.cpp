#include <algorithm>

#include "folding/colored_graph.hpp"

// Takes a graph apart as far as its colors allow, so that nauty sees only small pieces, and most
// often none. Each graph here is refined, and has its colors and neighbors ascending.

namespace mulfold {
namespace {

Column<Vertex> renumbered(Column<Vertex> order, const Column<Vertex>& vertices) {
  for (Vertex& v : order) v = vertices[v];
  return order;
}

struct OrderedPiece {
  ColoredGraph form;
  Column<Vertex> vertices;
};

// A component comes apart further only if it has the fewest vertices of its colors, and another
// has them too. It is then at most half of the graph, so the recursion is logarithmically deep.
Column<Vertex> order_by_pieces(const ColoredGraph& whole, bool& used_nauty) {
  const ColoredGraph graph = without_implied_edges(whole);
  Column<Vertex> order;
  std::vector<OrderedPiece> pieces;
  std::vector<bool> is_seen(graph.size());
  Column<Vertex> scratch(graph.size(), no_vertex);
  for (Vertex v = 0; v < graph.size(); ++v) {
    if (graph.neighbors(v).empty()) order.push_back(v);
    if (graph.neighbors(v).empty() || is_seen[v]) continue;
    Column<Vertex> members = piece_around(graph, v, is_seen);
    if (members.size() == graph.size()) {
      used_nauty = true;
      return nauty_order(graph);
    }
    ColoredGraph form = subgraph(graph, members, scratch);
    if (std::adjacent_find(form.color.begin(), form.color.end()) != form.color.end()) {
      members = renumbered(order_by_pieces(form, used_nauty), members);
      form = subgraph(graph, members, scratch);
    }
    pieces.push_back({std::move(form), std::move(members)});
  }
  std::stable_sort(pieces.begin(), pieces.end(),
                   [](const OrderedPiece& a, const OrderedPiece& b) { return a.form < b.form; });
  for (const OrderedPiece& piece : pieces) {
    order.insert(order.end(), piece.vertices.begin(), piece.vertices.end());
  }
  return order;
}

}  // namespace

ColoredGraph subgraph(const ColoredGraph& graph, std::span<const Vertex> vertices,
                      Column<Vertex>& scratch) {
  std::size_t degrees = 0;
  for (Vertex i = 0; i < vertices.size(); ++i) {
    scratch[vertices[i]] = i;
    degrees += graph.neighbors(vertices[i]).size();
  }
  ColoredGraph part;
  part.color.reserve(vertices.size());
  part.first_neighbor.reserve(vertices.size() + 1);
  part.all_neighbors.reserve(degrees);
  for (const Vertex v : vertices) {
    for (const Vertex neighbor : graph.neighbors(v)) {
      if (scratch[neighbor] != no_vertex) part.all_neighbors.push_back(scratch[neighbor]);
    }
    std::sort(part.all_neighbors.begin() + part.first_neighbor.back(), part.all_neighbors.end());
    part.add_vertex(graph.color[v]);
  }
  for (const Vertex v : vertices) scratch[v] = no_vertex;
  return part;
}

Column<Vertex> canonical_order(ColoredGraph graph, bool& used_nauty) {
  const Column<Vertex> by_color = refine_colors(graph);
  Column<Vertex> scratch(graph.size(), no_vertex);
  graph = subgraph(graph, by_color, scratch);
  return renumbered(order_by_pieces(graph, used_nauty), by_color);
}

}  // namespace mulfold
