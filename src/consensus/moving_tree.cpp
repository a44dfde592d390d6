#include "consensus/moving_tree.hpp"

#include "core/groups.hpp"
#include "mulfold/core/network_builder.hpp"

namespace mulfold {

MovingTree::MovingTree(const Network& tree)
    : parent(tree.vertex_count() + 1, 0), name(parent.size(), no_name) {
  for (Vertex v = 0; v < tree.vertex_count(); ++v) {
    name[v + 1] = tree.name_id(v);
    for (const Vertex child : tree.children(v)) parent[child + 1] = v + 1;
  }
  find_order();
}

void MovingTree::move_beside(Vertex moved, Vertex sibling) {
  const Vertex above = parent[sibling];
  parent[moved] = parent[sibling] = size();
  parent.push_back(above);
  name.push_back(no_name);
  find_order();
}

void MovingTree::find_order() {
  const Groups children(parent, size());
  downward.assign(children[0].begin() + 1, children[0].end());
  for (std::size_t at = 0; at < downward.size(); ++at) {
    for (const Vertex child : children[downward[at]]) downward.push_back(child);
  }
}

Network MovingTree::sorted(const std::shared_ptr<const Names>& names) const {
  NetworkBuilder builder(names);
  for (const NameId id : name) builder.add_vertex(id);
  for (const Vertex v : downward) builder.add_arc(parent[v], v);
  return sorted_tree(builder.build()).tree;
}

std::vector<NameId> MovingTree::names_below(Vertex top) const {
  std::vector<bool> is_below(size());
  std::vector<NameId> names;
  for (const Vertex v : downward) {
    is_below[v] = v == top || is_below[parent[v]];
    if (is_below[v] && name[v] != no_name) names.push_back(name[v]);
  }
  return names;
}

void PartialClusters::assign(const MovingTree& tree, const std::vector<bool>& has_name,
                             Vertex cut) {
  hash.assign(tree.size(), 0);
  branches.assign(tree.size(), 0);
  for (auto v = tree.downward.rbegin(); v != tree.downward.rend(); ++v) {
    if (has_name[tree.name[*v]]) hash[*v] = scrambled(tree.name[*v]);
    if (hash[*v] == 0 || *v == cut) continue;
    hash[tree.parent[*v]] += hash[*v];
    ++branches[tree.parent[*v]];
  }
}

}  // namespace mulfold
