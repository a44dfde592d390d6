#include <algorithm>

#include "labeling/colored_graph.hpp"

// Takes a graph apart as far as its colors allow, so that nauty sees only small pieces, and most
// often none. Each graph here is refined, and has its colors and neighbors ascending.

namespace mulfold {
namespace {

// If every vertex of one color is joined to every vertex of another, those edges tell nothing.
ColoredGraph without_complete_joins(const ColoredGraph& graph) {
  Column<std::uint32_t> cell_size(graph.size());
  for (Vertex begin = 0, end = 1; begin < graph.size(); begin = end++) {
    while (end < graph.size() && graph.color[end] == graph.color[begin]) ++end;
    std::fill(cell_size.begin() + begin, cell_size.begin() + end, end - begin);
  }
  ColoredGraph kept;
  for (Vertex v = 0; v < graph.size(); ++v) {
    const auto all = graph.neighbors(v);
    for (std::size_t begin = 0, end = 1; begin < all.size(); begin = end++) {
      while (end < all.size() && graph.color[all[end]] == graph.color[all[begin]]) ++end;
      if (end - begin == cell_size[all[begin]]) continue;
      for (std::size_t i = begin; i < end; ++i) kept.all_neighbors.push_back(all[i]);
    }
    kept.add_vertex(graph.color[v]);
  }
  return kept;
}

// Ascending.
Column<Vertex> component_of(const ColoredGraph& graph, Vertex start, std::vector<bool>& is_seen) {
  Column<Vertex> members{start};
  is_seen[start] = true;
  for (std::size_t i = 0; i < members.size(); ++i) {
    for (const Vertex v : graph.neighbors(members[i])) {
      if (!is_seen[v]) members.push_back(v);
      is_seen[v] = true;
    }
  }
  std::sort(members.begin(), members.end());
  return members;
}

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
  const ColoredGraph graph = without_complete_joins(whole);
  Column<Vertex> order;
  std::vector<OrderedPiece> pieces;
  std::vector<bool> is_seen(graph.size());
  Column<Vertex> scratch(graph.size(), no_vertex);
  for (Vertex v = 0; v < graph.size(); ++v) {
    if (graph.neighbors(v).empty()) order.push_back(v);
    if (graph.neighbors(v).empty() || is_seen[v]) continue;
    Column<Vertex> members = component_of(graph, v, is_seen);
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
  std::sort(pieces.begin(), pieces.end(),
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
