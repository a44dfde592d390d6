#pragma once

#include <cstdint>
#include <vector>

#include "mulfold/core/subtree_table.hpp"

namespace mulfold::inference {

using Node = std::uint32_t;

inline constexpr Node no_node = UINT32_MAX;

/// A rooted binary tree that can be edited in place. A node also stands for the arc above it.
class Topology {
 public:
  Node add_leaf(NameId species);
  /// The new node becomes the root.
  Node join(Node left, Node right);
  /// A copy, not yet attached, of a subtree of this tree or another.
  Node add_copy(const Topology& from, Node top);

  /// Takes out v and its parent; `graft` may put them back elsewhere.
  void prune(Node v);
  void graft(Node v, Node above);
  /// For a subtree that is not attached.
  void attach(Node v, Node above);
  void replace(Node old, Node fresh);
  /// Moves the root to the arc above v. Every node keeps its number.
  void reroot(Node v);

  /// Numbers the leaves first, from left to right, and then the others in postorder.
  [[nodiscard]] Topology tidied() const;
  [[nodiscard]] std::vector<Node> postorder(Node top) const;
  [[nodiscard]] std::vector<Node> postorder() const { return postorder(root_); }
  [[nodiscard]] std::vector<Node> leaves(Node top) const;
  /// Sorted, with repeats.
  [[nodiscard]] std::vector<NameId> species_below(Node top) const;

  /// The subtree of each attached node. The table's leaves must be the species, in order.
  [[nodiscard]] std::vector<SubtreeId> subtrees(SubtreeTable& table) const;

  [[nodiscard]] Node size() const { return static_cast<Node>(nodes_.size()); }
  /// Of a tree without detached nodes.
  [[nodiscard]] Node leaf_count() const { return (size() + 1) / 2; }
  [[nodiscard]] Node root() const { return root_; }
  [[nodiscard]] Node left(Node v) const { return nodes_[v].left; }
  [[nodiscard]] Node right(Node v) const { return nodes_[v].right; }
  [[nodiscard]] Node parent(Node v) const { return nodes_[v].parent; }
  [[nodiscard]] Node sibling(Node v) const { return left(parent(v)) ^ right(parent(v)) ^ v; }
  [[nodiscard]] bool is_leaf(Node v) const { return left(v) == no_node; }
  [[nodiscard]] NameId species(Node v) const { return nodes_[v].species; }

 private:
  struct Links {
    Node left = no_node, right = no_node, parent = no_node;
    NameId species = no_name;
  };

  void link(Node v, Node left, Node right);

  std::vector<Links> nodes_;
  Node root_ = 0;
};

/// A table whose first subtrees are these species: name id s is subtree s - 1.
[[nodiscard]] SubtreeTable species_table(const Names& species);

[[nodiscard]] SubtreeId pair_subtree(SubtreeTable& table, SubtreeId a, SubtreeId b);

/// A tidied topology of species, with what placing genes on it needs. Its leaves are the copies.
class SpeciesTree : public Topology {
 public:
  /// Quadratic time and space.
  SpeciesTree(const Topology& tree, std::size_t name_count);

  [[nodiscard]] Node meet(Node a, Node b) const { return meet_[a * size() + b]; }
  [[nodiscard]] int depth(Node v) const { return depth_[v]; }
  [[nodiscard]] const std::vector<Node>& copies(NameId species) const { return copies_[species]; }
  [[nodiscard]] std::size_t name_count() const { return copies_.size(); }

 private:
  std::vector<std::uint16_t> meet_;
  std::vector<int> depth_;
  std::vector<std::vector<Node>> copies_;
};

}  // namespace mulfold::inference
