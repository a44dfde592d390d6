#include <utility>

#include "classes/fault.hpp"
#include "core/scratch.hpp"

namespace mulfold {
namespace {

// In an acyclic graph, a vertex's immediate dominator is where the dominators of its parents
// meet. Skew-binary jumps (Myers) find that place in logarithmic time.
class DominatorTree {
 public:
  explicit DominatorTree(const Survey& network) : nodes_(network.vertex_count(), Node()) {
    nodes_[network.root()] = {network.root(), network.root(), 0};
    const Column<Vertex>& tails = network.tails();
    // A vertex is attached anew for each of its parents, which all come before its children.
    for (Arc arc = network.arc_count(); arc-- > 0;) {
      Node& node = nodes_[network.head(arc)];
      node.above = node.above == no_vertex ? tails[arc] : meet(node.above, tails[arc]);
      attach(node);
    }
  }

  [[nodiscard]] Vertex above(Vertex v) const { return nodes_[v].above; }

 private:
  struct Node {
    Vertex above = no_vertex;
    Vertex jump = no_vertex;
    std::uint32_t depth = 0;
  };

  void attach(Node& node) const {
    const Node& parent = nodes_[node.above];
    const Node& far = nodes_[parent.jump];
    const bool are_equal = parent.depth - far.depth == far.depth - nodes_[far.jump].depth;
    node.jump = are_equal ? far.jump : node.above;
    node.depth = parent.depth + 1;
  }

  [[nodiscard]] Vertex meet(Vertex a, Vertex b) const {
    if (nodes_[a].depth < nodes_[b].depth) std::swap(a, b);
    while (nodes_[a].depth > nodes_[b].depth) {
      a = nodes_[nodes_[a].jump].depth >= nodes_[b].depth ? nodes_[a].jump : nodes_[a].above;
    }
    while (a != b) {
      const bool can_jump = nodes_[a].jump != nodes_[b].jump;
      a = can_jump ? nodes_[a].jump : nodes_[a].above;
      b = can_jump ? nodes_[b].jump : nodes_[b].above;
    }
    return a;
  }

  Scratch<Node> nodes_;
};

}  // namespace

Finding find_invisible_hybrid(const Survey& network) {
  if (network.omnians().empty()) return {};
  const DominatorTree dominators(network);
  Scratch<Vertex> dominates_leaf(network.vertex_count(), 0);
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    const Vertex is_visible = dominates_leaf[v] | static_cast<Vertex>(network.is_leaf(v));
    dominates_leaf[dominators.above(v)] |= is_visible;
    if (static_cast<Vertex>(network.is_hybrid(v)) <= is_visible) continue;
    return Fault{{v}, [](const VertexWords& words) {
                   return "every leaf can be reached without passing " + words[0];
                 }};
  }
  return {};
}

}  // namespace mulfold
