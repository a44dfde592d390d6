#include "mulfold/codes/brauer.hpp"

#include <algorithm>
#include <array>
#include <iterator>

#include "mulfold/codes/encode.hpp"

namespace mulfold {
namespace {

struct BrauerDiagram {
  BrauerDiagram(const Network& tree, std::string_view given_role) : role(given_role) {
    for (Vertex v = 0; v < tree.vertex_count(); ++v) {
      if (tree.is_hybrid(v) || (!tree.is_leaf(v) && tree.out_degree(v) != 2))
        throw Error(role + " is not a binary tree");
      if (tree.is_leaf(v)) names.push_back(tree.name(v));
    }
    std::sort(names.begin(), names.end());
    if (const auto twice = std::ranges::adjacent_find(names); twice != names.end())
      throw Error(role + " has two leaves named " + cite(*twice));
    code = encode(tree, CodeKind::matching, {.renumber = true});
    partner.resize(code.all_labels().size() + 1);
    for (std::size_t i = 0; i < code.size(); ++i) {
      partner[code.block(i)[0]] = code.block(i)[1];
      partner[code.block(i)[1]] = code.block(i)[0];
    }
  }

  std::string role;
  Code code{CodeKind::matching};
  /// By label.
  std::vector<Label> partner;
  std::vector<std::string_view> names;
};

void require_names_within(const BrauerDiagram& one, const BrauerDiagram& other) {
  std::vector<std::string_view> odd;
  std::ranges::set_difference(one.names, other.names, std::back_inserter(odd));
  if (odd.empty()) return;
  throw Error("a product needs trees with the same leaves, but " + cite(odd[0]) + " is in " +
              one.role + " and not in " + other.role);
}

// Follows a string from the leaves of the first layer, or the interior labels of the last, to its
// other end. The first two layers meet in their interior labels, and the last two in their leaves.
Label end_of_string(const std::array<BrauerDiagram, 3>& layers, Label start) {
  const Label leaves = layers[0].names.size();
  std::size_t layer = start <= leaves ? 0 : 2;
  for (Label at = start;;) {
    at = layers[layer].partner[at];
    const bool is_leaf = at <= leaves;
    if (layer == (is_leaf ? 0 : 2)) return at;
    layer = layer != 1 ? 1 : is_leaf ? 2 : 0;
  }
}

}  // namespace

Network brauer_product(const Network& left, const Network& right, const Network& sandwich) {
  const std::array layers{BrauerDiagram(left, "the left factor"),
                          BrauerDiagram(sandwich, "the sandwich tree"),
                          BrauerDiagram(right, "the right factor")};
  for (const std::size_t factor : {0, 2}) {
    require_names_within(layers[factor], layers[1]);
    require_names_within(layers[1], layers[factor]);
  }
  const Code& first = layers[0].code;
  Code product(CodeKind::matching);
  for (Label start = 1; start < layers[0].partner.size(); ++start) {
    const Label end = end_of_string(layers, start);
    if (start < end) product.add_block(std::array{start, end});
  }
  if (first.names()) {
    product.set_leaf_names(first.names(),
                           {first.leaf_name_ids().begin(), first.leaf_name_ids().end()});
  }
  return decode(product);
}

}  // namespace mulfold
