#include "naive/display.hpp"

namespace naive {
namespace {

// Copies what is below v into the tree. Returns its vertex there, or -1 if it has no leaf.
int copy_kept(const Graph& graph, const std::vector<int>& parent, int v, Graph& tree) {
  if (graph.children[v].empty()) return tree.add({}, graph.name[v]);
  std::vector<int> children;
  for (int child = 0; child < graph.size(); ++child) {
    const int copy = parent[child] == v ? copy_kept(graph, parent, child, tree) : -1;
    if (copy != -1) children.push_back(copy);
  }
  if (children.empty()) return -1;
  return children.size() == 1 ? children[0] : tree.add(children);
}

void choose_parents(const Graph& graph, std::vector<int>& parent, std::vector<Graph>& trees) {
  const int v = static_cast<int>(parent.size());
  if (v == graph.size()) {
    Graph& tree = trees.emplace_back();
    tree.root = copy_kept(graph, parent, graph.root, tree);
    return;
  }
  for (const int each : v == graph.root ? std::vector{-1} : graph.parents(v)) {
    parent.push_back(each);
    choose_parents(graph, parent, trees);
    parent.pop_back();
  }
}

}  // namespace

std::vector<Graph> displayed_trees(const Graph& graph) {
  std::vector<int> parent;
  std::vector<Graph> trees;
  choose_parents(graph, parent, trees);
  return trees;
}

std::set<std::string> displayed_shapes(const Graph& graph) {
  std::set<std::string> shapes;
  for (const Graph& tree : displayed_trees(graph)) shapes.insert(shape(tree, tree.root));
  return shapes;
}

}  // namespace naive
