#include "infer/families.hpp"

#include <algorithm>

namespace mulfold::inference {
namespace {

// Most copies of the smaller side are on the other side too. One copy of a polyploid is too little,
// since it was only drawn.
bool is_duplication(const std::vector<Node>& small, const std::vector<Node>& large,
                    const SpeciesTree& tree) {
  std::vector<Node> common;
  std::ranges::set_intersection(small, large, std::back_inserter(common));
  return 2 * common.size() > small.size() &&
         (common.size() > 1 || tree.copies(tree.species(common[0])).size() == 1);
}

}  // namespace

std::vector<Family> families_of(const Topology& gene, const Placement& at,
                                const SpeciesTree& tree) {
  const std::vector<Node> order = gene.postorder();
  std::vector<std::vector<Node>> copies(gene.size());
  std::vector<bool> is_cut(gene.size(), false);
  for (const Node v : order) {
    if (gene.is_leaf(v)) {
      copies[v] = {at[v]};
      continue;
    }
    const bool is_left = copies[gene.left(v)].size() < copies[gene.right(v)].size();
    const Node side = is_left ? gene.left(v) : gene.right(v);
    std::vector<Node> small = std::move(copies[side]),
                      large = std::move(copies[gene.sibling(side)]);
    is_cut[side] = is_duplication(small, large, tree);
    if (is_cut[side]) small.clear();
    std::ranges::set_union(small, large, std::back_inserter(copies[v]));
  }
  std::vector<Family> families(1);
  std::vector<Node> family(gene.size(), 0), node(gene.size());
  for (auto v = order.rbegin(); v != order.rend(); ++v) {
    if (*v != gene.root()) family[*v] = family[gene.parent(*v)];
    if (is_cut[*v]) {
      family[*v] = static_cast<Node>(families.size());
      families.emplace_back();
    }
    if (!gene.is_leaf(*v)) continue;
    Family& own = families[family[*v]];
    node[*v] = own.tree.add_leaf(gene.species(*v));
    own.at.push_back(at[*v]);
    own.genes.push_back(*v);
  }
  for (const Node v : order) {
    if (gene.is_leaf(v)) continue;
    const Node left = gene.left(v), right = gene.right(v);
    if (is_cut[left] || is_cut[right]) {
      node[v] = node[is_cut[left] ? right : left];
      continue;
    }
    Family& own = families[family[v]];
    node[v] = own.tree.join(node[left], node[right]);
    own.at.push_back(tree.meet(own.at[node[left]], own.at[node[right]]));
  }
  return families;
}

}  // namespace mulfold::inference
