#include "codes/refusals.hpp"

#include <algorithm>

namespace mulfold {
namespace {

// As the input called it, or else by a leaf below it.
std::string vertex_for_message(const Network& network, Vertex v) {
  if (!network.tag(v).empty()) return cite('#' + std::string(network.tag(v)));
  if (!network.name(v).empty()) return cite(network.name(v));
  if (v == network.root()) return "the root";
  std::size_t steps = 0;
  for (; !network.is_leaf(v); v = network.children(v)[0]) ++steps;
  return "a vertex " + counted(steps, "arc") + " above " + cite(network.name(v));
}

std::string children_for_message(const Network& network, Vertex v) {
  constexpr std::size_t most_shown = 4;
  const auto children = network.children(v);
  std::string text;
  for (const Vertex child : children.first(std::min(children.size(), most_shown))) {
    text += (text.empty() ? "" : ", ") + vertex_for_message(network, child);
  }
  return children.size() > most_shown ? text + ", ..." : text;
}

// Classes are numbered as they first occur, so until one repeats, vertex v is in class v. All
// below that first repeat are then told apart, and the two have the very same children.
std::string first_repeat(const Network& network, const Column<ClassId>& classes) {
  Vertex v = 0;
  while (classes[v] == v) ++v;
  if (network.is_leaf(v)) return "two leaves are named " + cite(network.name(v));
  const std::string first = vertex_for_message(network, classes[v]);
  const std::string second = vertex_for_message(network, v);
  const bool are_unnamed = first == second && first.starts_with("a vertex");
  return (are_unnamed ? "two vertices" : first + " and " + second) + " have the same children (" +
         children_for_message(network, v) + ')';
}

void require_binary_tree(const Network& network) {
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    if (!network.is_hybrid(v) && (network.is_leaf(v) || network.out_degree(v) == 2)) continue;
    throw Error("only a binary tree has a matching, but " + vertex_for_message(network, v) +
                " has " +
                (network.is_hybrid(v) ? counted(network.in_degree(v), "parent")
                                      : counted(network.out_degree(v), "child", "children")) +
                "; try --as cover or --as partition");
  }
}

}  // namespace

void require_code_exists(const Network& network, const Column<ClassId>& classes, CodeKind kind) {
  if (kind == CodeKind::matching) require_binary_tree(network);
  if (kind == CodeKind::partition || classes.back() == network.root()) return;
  throw Error(
      "it is not labelable, so it has no " + std::string(name_of(kind)) + ": " +
      first_repeat(network, classes) +
      (network.is_tree()
           ? "; --as partition encodes any tree"
           : "; filter --class labelable leaves such networks out, and canon identifies any"));
}

}  // namespace mulfold
