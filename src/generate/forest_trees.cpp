#include "mulfold/core/error.hpp"
#include "mulfold/generate/family.hpp"

namespace mulfold {
namespace {

// Breadth first, and then backward, so that children come before their parents.
Network tree_below(const Network& tree, Vertex top) {
  std::vector<Vertex> order{top};
  for (std::size_t i = 0; i < order.size(); ++i) {
    for (const Vertex child : tree.children(order[i])) order.push_back(child);
  }
  NetworkColumns columns;
  NameTable names;
  Vertex with_parents = 0;
  for (auto v = order.rbegin(); v != order.rend(); ++v) {
    with_parents += tree.out_degree(*v);
    for (Arc i = 1; i <= tree.out_degree(*v); ++i) columns.add_arc(with_parents - i);
    columns.add_vertex(names.intern(tree.name(*v)));
  }
  columns.names = names.release();
  return Network(std::move(columns));
}

}  // namespace

std::vector<Network> forest_trees(const Network& member) {
  if (!member.is_tree()) throw Error("a forest of a family has no hybrids");
  std::vector<Network> trees;
  for (const Vertex top : member.children(member.root())) trees.push_back(tree_below(member, top));
  return trees;
}

}  // namespace mulfold
