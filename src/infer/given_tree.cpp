#include "infer/given_tree.hpp"

#include "consensus/gene_trees.hpp"
#include "mulfold/core/spelling.hpp"
#include "mulfold/folding/fold.hpp"
#include "mulfold/infer/inference.hpp"

namespace mulfold::inference {
namespace {

Network species_tree_of(const Network& given, Notes* notes) {
  Network tree = given.is_tree() ? given : unfold(given, {.max_size = 20 * max_inferred_leaves});
  if (tree.leaf_count() < 2 || tree.leaf_count() > max_inferred_leaves) {
    throw Error("the species' tree must have from 2 to " + std::to_string(max_inferred_leaves) +
                " leaves, and has " + std::to_string(tree.leaf_count()));
  }
  if (leaf_counts(tree)[no_name] > 0) throw Error("a leaf of the species' tree has no name");
  for (Vertex v = 0; v < tree.vertex_count(); ++v) {
    if (tree.out_degree(v) <= 2) continue;
    add_warning(notes, "",
                v == tree.root()
                    ? "the species' tree looks unrooted; give " + spell::option("outgroup", "NAME")
                    : "the species' tree has a polytomy, which was resolved from left to right");
    break;
  }
  return tree;
}

SpeciesTree binary_topology(const Network& tree, NameTable& species) {
  Topology binary;
  std::vector<Node> node(tree.vertex_count());
  for (Vertex v = 0; v < tree.vertex_count(); ++v) {
    node[v] =
        tree.is_leaf(v) ? binary.add_leaf(species.intern(tree.name(v))) : node[tree.children(v)[0]];
    for (Arc i = 1; i < tree.out_degree(v); ++i)
      node[v] = binary.join(node[v], node[tree.children(v)[i]]);
  }
  return {binary, species.names().size()};
}

}  // namespace

GivenTree::GivenTree(const Network& given, Notes* notes)
    : tree(binary_topology(species_tree_of(given, notes), species)),
      names(std::make_shared<const Names>(species.names())) {}

KnownGenes GivenTree::known_genes(const Network& genes) const {
  NetworkColumns columns;
  columns.names = names;
  std::vector<Vertex> kept(genes.vertex_count(), no_vertex), leaves, children;
  for (Vertex v = 0; v < genes.vertex_count(); ++v) {
    children.clear();
    for (const Vertex child : genes.children(v)) {
      if (kept[child] != no_vertex) children.push_back(kept[child]);
    }
    if (children.size() == 1) kept[v] = children[0];
    const NameId id = genes.is_leaf(v) ? species.find(genes.name(v)).value_or(no_name) : no_name;
    if (id == no_name && children.size() < 2) continue;
    for (const Vertex child : children) columns.add_arc(child);
    kept[v] = columns.add_vertex(id);
    if (id != no_name) leaves.push_back(v);
  }
  if (leaves.empty()) return {};
  return {Network(std::move(columns)), leaves};
}

}  // namespace mulfold::inference
