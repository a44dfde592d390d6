#include "mulfold/classes/measures.hpp"

#include <utility>

#include "classes/disjoint_sets.hpp"

namespace mulfold {

// A spanning tree's arcs are known by their heads. Every other arc closes a cycle, which joins
// the components on it; a component's largest head is a child of its top vertex.
std::uint32_t level(const Network& network) {
  if (network.is_tree()) return 0;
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
  DisjointSets components(network.vertex_count());
  std::vector<Vertex> cycle;
  for (auto [a, b] : other_arcs) {
    for (cycle.clear(); a != b;) {
      Vertex& lower = a < b ? a : b;
      cycle.push_back(components.largest(lower));
      lower = parent[cycle.back()];
    }
    for (const Vertex v : cycle) components.join(v, cycle[0]);
  }
  Column<std::uint32_t> reticulations(network.vertex_count(), 0);
  std::uint32_t most = 0;
  for (const auto& [tail, head] : other_arcs) {
    most = std::max(most, ++reticulations[components.largest(head)]);
  }
  return most;
}

std::uint32_t taxon_count(const Network& network) {
  std::vector<bool> is_used(network.names().size());
  std::uint32_t count = 0;
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    const NameId name = network.name_id(v);
    if (!network.is_leaf(v) || name == no_name || is_used[name]) continue;
    is_used[name] = true;
    ++count;
  }
  return count;
}

std::array<std::uint32_t, measure_names.size()> measures(const Network& network) {
  return {network.leaf_count(), taxon_count(network),   network.vertex_count(),
          network.arc_count(),  network.hybrid_count(), network.reticulation_count(),
          level(network)};
}

}  // namespace mulfold
