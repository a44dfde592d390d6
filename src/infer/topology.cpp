#include "infer/topology.hpp"

#include <algorithm>
#include <array>

namespace mulfold::inference {

Node Topology::add_leaf(NameId species) {
  nodes_.push_back({.species = species});
  return size() - 1;
}

Node Topology::join(Node left, Node right) {
  root_ = add_leaf(no_name);
  link(root_, left, right);
  return root_;
}

void Topology::link(Node v, Node left, Node right) {
  nodes_[v].left = left;
  nodes_[v].right = right;
  nodes_[left].parent = nodes_[right].parent = v;
}

Node Topology::add_copy(const Topology& from, Node top) {
  std::vector<Node> copy(from.size());
  for (const Node v : from.postorder(top)) {
    copy[v] = add_leaf(from.species(v));
    if (!from.is_leaf(v)) link(copy[v], copy[from.left(v)], copy[from.right(v)]);
  }
  return copy[top];
}

void Topology::replace(Node old, Node fresh) {
  const Node above = nodes_[fresh].parent = parent(old);
  if (above == no_node) {
    root_ = fresh;
  } else {
    (left(above) == old ? nodes_[above].left : nodes_[above].right) = fresh;
  }
}

void Topology::prune(Node v) { replace(parent(v), sibling(v)); }

void Topology::graft(Node v, Node above) {
  const Node spare = parent(v);
  replace(above, spare);
  link(spare, above, v);
}

void Topology::attach(Node v, Node above) {
  const Node spare = add_leaf(no_name);
  nodes_[v].parent = spare;
  graft(v, above);
}

void Topology::reroot(Node v) {
  std::vector<Node> path{v};
  while (parent(path.back()) != root_) path.push_back(parent(path.back()));
  Node rest = sibling(path.back());
  for (std::size_t at = path.size() - 1; at > 0; --at) {
    link(path[at], sibling(path[at - 1]), rest);
    rest = path[at];
  }
  link(root_, v, rest);
}

std::vector<Node> Topology::postorder(Node top) const {
  // The finished part grows from the end, and the stack from the start.
  std::vector<Node> order(size());
  std::size_t waiting = 1, done = size();
  order[0] = top;
  while (waiting > 0) {
    const Node v = order[--waiting];
    order[--done] = v;
    if (is_leaf(v)) continue;
    order[waiting++] = left(v);
    order[waiting++] = right(v);
  }
  order.erase(order.begin(), order.begin() + static_cast<std::ptrdiff_t>(done));
  return order;
}

std::vector<Node> Topology::leaves(Node top) const {
  std::vector<Node> nodes = postorder(top);
  std::erase_if(nodes, [&](Node v) { return !is_leaf(v); });
  return nodes;
}

std::vector<NameId> Topology::species_below(Node top) const {
  std::vector<NameId> below = leaves(top);
  for (NameId& id : below) id = species(id);
  std::ranges::sort(below);
  return below;
}

Topology Topology::tidied() const {
  Topology tidy;
  std::vector<Node> number(size());
  for (const Node v : leaves(root_)) number[v] = tidy.add_leaf(species(v));
  for (const Node v : postorder()) {
    if (!is_leaf(v)) number[v] = tidy.join(number[left(v)], number[right(v)]);
  }
  return tidy;
}

std::vector<SubtreeId> Topology::subtrees(SubtreeTable& table) const {
  std::vector<SubtreeId> ids(size(), no_subtree);
  for (const Node v : postorder())
    ids[v] = is_leaf(v) ? species(v) - 1 : pair_subtree(table, ids[left(v)], ids[right(v)]);
  return ids;
}

SubtreeTable species_table(const Names& species) {
  SubtreeTable table;
  for (NameId id = 1; id < species.size(); ++id) table.add_leaf(species[id]);
  return table;
}

SubtreeId pair_subtree(SubtreeTable& table, SubtreeId a, SubtreeId b) {
  return table.add_interior(std::array{std::min(a, b), std::max(a, b)});
}

SpeciesTree::SpeciesTree(const Topology& tree, std::size_t name_count)
    : Topology(tree.tidied()), meet_(size() * size()), depth_(size()), copies_(name_count) {
  for (Node a = size(); a-- > 0;) {
    meet_[a * size() + a] = static_cast<std::uint16_t>(a);
    if (a != root()) depth_[a] = depth_[parent(a)] + 1;
    for (Node b = a + 1; b < size(); ++b)
      meet_[a * size() + b] = meet_[b * size() + a] = meet_[parent(a) * size() + b];
  }
  for (Node copy = 0; copy < leaf_count(); ++copy) copies_[species(copy)].push_back(copy);
}

}  // namespace mulfold::inference
