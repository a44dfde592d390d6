#include "mulfold/classes/measures.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "classes/disjoint_sets.hpp"
#include "classes/survey.hpp"
#include "core/scratch.hpp"

namespace mulfold {

// A spanning tree's arcs are known by their heads. Every other arc closes a cycle, which joins
// the components on it; a component's largest head is a child of its top vertex.
std::uint32_t level(const Network& network) {
  if (network.is_tree()) return 0;
  Scratch<Vertex> parent(network.vertex_count(), no_vertex);
  const Column<Vertex> tails = arc_tails(network);
  Column<std::pair<Vertex, Vertex>> other_arcs(std::size_t{network.reticulation_count()} + 1);
  for (Arc arc = 0, count = 0; arc < tails.size(); ++arc) {
    const Vertex child = network.head(arc);
    other_arcs[count] = {tails[arc], child};
    count += parent[child] == no_vertex ? 0 : 1;
    parent[child] = std::min(parent[child], tails[arc]);
  }
  other_arcs.pop_back();
  DisjointSets components(network.vertex_count());
  Column<Vertex> cycle;
  cycle.reserve(network.vertex_count());
  for (auto [a, b] : other_arcs) {
    for (cycle.clear(); a != b;) {
      const Vertex lower = std::min(a, b);
      b = std::max(a, b);
      cycle.push_back(components.largest(lower));
      a = parent[cycle.back()];
    }
    for (const Vertex v : cycle) components.join(v, cycle[0]);
  }
  Scratch<std::uint32_t> reticulations(network.vertex_count(), 0);
  std::uint32_t most = 0;
  for (const auto& [tail, head] : other_arcs) {
    most = std::max(most, ++reticulations[components.largest(head)]);
  }
  return most;
}

std::uint32_t taxon_count(const Network& network) {
  Scratch<std::uint32_t> is_used(network.names().size(), 0);
  for (Vertex v = 0; v < network.vertex_count(); ++v)
    is_used[network.name_id(v) * static_cast<NameId>(network.is_leaf(v))] = 1;
  return std::accumulate(is_used.begin() + 1, is_used.end(), 0U);
}

std::array<std::uint32_t, measure_names.size()> measures(const Network& network) {
  return {network.leaf_count(), taxon_count(network),   network.vertex_count(),
          network.arc_count(),  network.hybrid_count(), network.reticulation_count(),
          level(network)};
}

}  // namespace mulfold
