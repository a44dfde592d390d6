// Faults that show at one vertex and its neighbours.
#include <algorithm>
#include <utility>

#include "classes/fault.hpp"
#include "mulfold/core/class_table.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold {
namespace {

template <class IsAtFault>
Finding first_vertex(const Network& network, IsAtFault is_at_fault,
                     std::string (*explain)(const VertexWords&)) {
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    if (is_at_fault(v)) return Fault{{v}, explain};
  }
  return {};
}

std::string explain_degrees(const VertexWords& words) { return words.degrees(0); }

std::string explain_twins(const VertexWords& words) {
  const Vertex v = words.vertices[0];
  if (words.network.is_leaf(v)) return "two leaves are named " + cite(words.network.name(v));
  const std::string both = words[0] == words[1] ? "two vertices" : words.list(words.vertices);
  return both + " have the same children: " + words.list(words.network.children(v));
}

}  // namespace

bool is_omnian(const Network& network, Vertex v) {
  return !network.is_leaf(v) && std::ranges::all_of(network.children(v), [&](Vertex child) {
    return network.is_hybrid(child);
  });
}

Column<Vertex> arc_tails(const Network& network) {
  Column<Vertex> tail(network.arc_count());
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    for (Arc arc = network.first_arc(v); arc < network.end_arc(v); ++arc) tail[arc] = v;
  }
  return tail;
}

Finding find_hybrid(const Network& network) {
  return first_vertex(
      network, [&](Vertex v) { return network.is_hybrid(v); },
      [](const VertexWords& words) {
        return words[0] + " has " + counted(words.network.in_degree(words.vertices[0]), "parent");
      });
}

Finding find_non_binary_vertex(const Network& network) {
  const auto is_at_fault = [&](Vertex v) {
    const Arc out = network.out_degree(v);
    return network.is_hybrid(v) ? network.in_degree(v) != 2 || out != 1 : out != 0 && out != 2;
  };
  return first_vertex(network, is_at_fault, explain_degrees);
}

Finding find_repeated_name(const Network& network) {
  Column<Vertex> leaf_named(network.names().size(), no_vertex);
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    if (!network.is_leaf(v)) continue;
    if (network.name_id(v) == no_name) throw Error("a leaf has no name");
    const Vertex earlier = std::exchange(leaf_named[network.name_id(v)], v);
    if (earlier != no_vertex) return Fault{{earlier, v}, explain_twins};
  }
  return {};
}

Finding find_hybrid_leaf(const Network& network) {
  return first_vertex(
      network, [&](Vertex v) { return network.is_leaf(v) && network.is_hybrid(v); },
      explain_degrees);
}

Finding find_parallel_arcs(const Network& network) {
  Column<Vertex> last_parent(network.vertex_count(), no_vertex);
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    for (const Vertex child : network.children(v)) {
      if (std::exchange(last_parent[child], v) != v) continue;
      return Fault{{v, child}, [](const VertexWords& words) {
                     return "parallel arcs lead from " + words[0] + " to " + words[1];
                   }};
    }
  }
  return {};
}

// Up to the first repeat, each vertex is its own class. So the two share their very children.
Finding find_twins(const Network& network) {
  const Column<ClassId> classes = ClassTable().add(network);
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    if (classes[v] != v) return Fault{{classes[v], v}, explain_twins};
  }
  return {};
}

Finding find_unary_root(const Network& network) {
  if (network.out_degree(network.root()) != 1) return {};
  return Fault{{network.root()}, explain_degrees};
}

Finding find_degenerate_vertex(const Network& network) {
  const auto is_at_fault = [&](Vertex v) {
    const auto [fewer, more] = std::minmax({network.in_degree(v), network.out_degree(v)});
    return fewer > 1 || (fewer == 1 && more == 1);
  };
  return first_vertex(network, is_at_fault, explain_degrees);
}

Finding find_omnian(const Network& network) {
  return first_vertex(
      network, [&](Vertex v) { return is_omnian(network, v); },
      [](const VertexWords& words) { return "every child of " + words[0] + " is a hybrid"; });
}

Finding find_hybrid_without_tree_sibling(const Network& network) {
  std::vector<bool> has_tree_sibling(network.vertex_count());
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    if (is_omnian(network, v)) continue;
    for (const Vertex child : network.children(v)) has_tree_sibling[child] = true;
  }
  return first_vertex(
      network, [&](Vertex v) { return network.is_hybrid(v) && !has_tree_sibling[v]; },
      [](const VertexWords& words) { return words[0] + " has no sibling with one parent"; });
}

Finding find_stack(const Network& network) {
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    if (!network.is_hybrid(v)) continue;
    for (const Vertex child : network.children(v)) {
      if (!network.is_hybrid(child)) continue;
      return Fault{{v, child}, [](const VertexWords& words) {
                     return words[0] + " and its child " + words[1] + " are both hybrids";
                   }};
    }
  }
  return {};
}

}  // namespace mulfold
