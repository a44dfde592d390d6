// Faults that show at one vertex and its neighbours. What kind of vertex comes next cannot be
// predicted, so the loops do without branches where they can.
#include <algorithm>
#include <utility>

#include "classes/fault.hpp"
#include "core/scratch.hpp"
#include "mulfold/core/error.hpp"
#include "mulfold/core/subtree_table.hpp"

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

std::string explain_parents(const VertexWords& words) {
  return words[0] + " has " + counted(words.network.in_degree(words.vertices[0]), "parent");
}

// "#H1 has 2 parents and 3 children"
std::string explain_degrees(const VertexWords& words) {
  const Vertex v = words.vertices[0];
  if (words.network.is_leaf(v)) return explain_parents(words);
  return (v == words.network.root() ? words[0] + " has " : explain_parents(words) + " and ") +
         counted(words.network.out_degree(v), "child", "children");
}

std::string explain_twins(const VertexWords& words) {
  const Vertex v = words.vertices[0];
  if (words.network.is_leaf(v)) return "two leaves are named " + cite(words.network.name(v));
  const std::string both = words[0] == words[1] ? "two vertices" : words.list(words.vertices);
  return both + " have the same children: " + words.list(words.network.children(v));
}

}  // namespace

Finding find_hybrid(const Survey& network) {
  return first_vertex(
      network, [&](Vertex v) { return network.is_hybrid(v); }, explain_parents);
}

Finding find_non_binary_vertex(const Survey& network) {
  const auto is_at_fault = [&](Vertex v) {
    const Arc out = network.out_degree(v);
    const auto is_hybrid = static_cast<Arc>(network.is_hybrid(v));
    // A hybrid has one child, and any other vertex 0 or 2.
    return network.in_degree(v) > 2 || (out & ~(2 - 2 * is_hybrid)) != is_hybrid;
  };
  return first_vertex(network, is_at_fault, explain_degrees);
}

Finding find_repeated_name(const Survey& network) {
  const auto [earlier, v] = network.indistinct_leaves();
  if (v == no_vertex) return {};
  if (network.name_id(v) == no_name) throw Error("a leaf has no name");
  return Fault{{earlier, v}, explain_twins};
}

Finding find_hybrid_leaf(const Survey& network) {
  return first_vertex(
      network,
      [&](Vertex v) { return network.out_degree(v) + (network.is_hybrid(v) ? 0 : 1) == 0; },
      explain_degrees);
}

Finding find_parallel_arcs(const Survey& network) {
  if (network.is_tree()) return {};
  const Column<Vertex>& tails = network.tails();
  Scratch<Vertex> last_parent(network.vertex_count(), no_vertex);
  for (Arc arc = 0; arc < tails.size(); ++arc) {
    if (std::exchange(last_parent[network.head(arc)], tails[arc]) != tails[arc]) continue;
    return Fault{{tails[arc], network.head(arc)}, [](const VertexWords& words) {
                   return "parallel arcs lead from " + words[0] + " to " + words[1];
                 }};
  }
  return {};
}

// Up to the first repeat, vertex v has subtree v. So the two share their very children.
Finding find_twins(const Survey& network) {
  if (!network.may_have_twins()) return {};
  const Column<SubtreeId> subtrees = SubtreeTable().add(network);
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    if (subtrees[v] != v) return Fault{{subtrees[v], v}, explain_twins};
  }
  return {};
}

Finding find_unary_root(const Survey& network) {
  if (network.out_degree(network.root()) != 1) return {};
  return Fault{{network.root()}, explain_degrees};
}

Finding find_degenerate_vertex(const Survey& network) {
  const auto is_at_fault = [&](Vertex v) {
    const Arc in = network.in_degree(v), out = network.out_degree(v);
    return std::min(in, out) > 1 || std::uint64_t{in} * out == 1;
  };
  return first_vertex(network, is_at_fault, explain_degrees);
}

Finding find_omnian(const Survey& network) {
  const Column<Vertex>& omnians = network.omnians();
  if (omnians.empty()) return {};
  return Fault{{omnians[0]}, [](const VertexWords& words) {
                 return "every child of " + words[0] + " is a hybrid";
               }};
}

// All its parents are omnians.
Finding find_hybrid_without_tree_sibling(const Survey& network) {
  Scratch<Arc> from_omnians(network.vertex_count(), 0);
  Vertex first = no_vertex;
  for (const Vertex v : network.omnians()) {
    for (const Vertex child : network.children(v)) {
      if (++from_omnians[child] == network.in_degree(child)) first = std::min(first, child);
    }
  }
  if (first == no_vertex) return {};
  return Fault{{first}, [](const VertexWords& words) {
                 return words[0] + " has no sibling with one parent";
               }};
}

Finding find_stack(const Survey& network) {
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
