#include "classes/galled.hpp"

#include <utility>

namespace mulfold {

// Without its hybrids a network is a forest. A hybrid has such a cycle exactly when two of its
// arcs come from one tree of that forest, so the trees are walked one at a time.
Finding find_ungalled_hybrid(const Survey& network) {
  Column<Vertex> last_tree(network.vertex_count(), no_vertex);
  std::vector<bool> is_settled(network.vertex_count());
  std::vector<Vertex> waiting;
  for (Vertex tree = network.vertex_count(); tree-- > 0;) {
    if (is_settled[tree]) continue;
    if (network.is_hybrid(tree)) {
      return Fault{{tree}, [](const VertexWords& words) {
                     return "any two paths from one vertex to " + words[0] + " pass another hybrid";
                   }};
    }
    for (waiting.push_back(tree); !waiting.empty();) {
      const Vertex v = waiting.back();
      waiting.pop_back();
      for (const Vertex child : network.children(v)) {
        if (!network.is_hybrid(child)) waiting.push_back(child);
        if (!network.is_hybrid(child) || std::exchange(last_tree[child], tree) == tree)
          is_settled[child] = true;
      }
    }
  }
  return {};
}

}  // namespace mulfold
