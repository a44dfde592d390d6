#include "classes/biconnected.hpp"

#include <utility>

#include "classes/disjoint_sets.hpp"

namespace mulfold {

// A spanning tree's arcs are known by their heads. Every other arc closes a cycle, which joins
// the parts on it; a part's largest head is a child of its top vertex.
BiconnectedParts::BiconnectedParts(const Network& network)
    : part(network.vertex_count()), top(network.vertex_count()) {
  Column<Vertex> parent(network.vertex_count(), no_vertex);
  std::vector<std::pair<Vertex, Vertex>> other_arcs;
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    for (const Vertex child : network.children(v)) {
      if (parent[child] == no_vertex) {
        parent[child] = v;
      } else {
        other_arcs.emplace_back(v, child);
      }
    }
  }
  DisjointSets parts(network.vertex_count());
  std::vector<Vertex> cycle;
  for (auto [a, b] : other_arcs) {
    for (cycle.clear(); a != b;) {
      Vertex& lower = a < b ? a : b;
      cycle.push_back(parts.largest(lower));
      lower = parent[cycle.back()];
    }
    for (const Vertex v : cycle) parts.join(v, cycle[0]);
  }
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    part[v] = parts.largest(v);
    top[v] = parent[part[v]];
  }
}

}  // namespace mulfold
