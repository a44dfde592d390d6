#include <algorithm>

#include "folding/colored_graph.hpp"

namespace mulfold {

Column<Vertex> sizes_of_cells(const ColoredGraph& graph) {
  Column<Vertex> sizes(graph.size());
  for (Vertex begin = 0, end = 1; begin < graph.size(); begin = end++) {
    while (end < graph.size() && graph.color[end] == graph.color[begin]) ++end;
    std::fill(sizes.begin() + begin, sizes.begin() + end, end - begin);
  }
  return sizes;
}

ColoredGraph without_implied_edges(const ColoredGraph& graph) {
  const Column<Vertex> sizes = sizes_of_cells(graph);
  ColoredGraph kept;
  for (Vertex v = 0; v < graph.size(); ++v) {
    const auto all = graph.neighbors(v);
    for (std::size_t begin = 0, end = 1; begin < all.size(); begin = end++) {
      while (end < all.size() && graph.color[all[end]] == graph.color[all[begin]]) ++end;
      if (end - begin == sizes[all[begin]]) continue;
      kept.all_neighbors.insert(kept.all_neighbors.end(), all.begin() + begin, all.begin() + end);
    }
    kept.add_vertex(graph.color[v]);
  }
  return kept;
}

Column<Vertex> piece_around(const ColoredGraph& graph, Vertex start, std::vector<bool>& is_seen) {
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

}  // namespace mulfold
