#include "infer/gene.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace mulfold::inference {
namespace {

// A root's weight falls by these for each extra lineage, and each extra node that is no speciation.
// A given root is judged mildly, since lineage sorting makes true roots fit badly too.
constexpr double given_root_weight = 0.5, drawn_root_weight = 0.12;
constexpr int hopeless_root_cost = 30;

// How much worse than the present root a root above each node would fit. Moving the root over a
// node changes the place of that node alone.
std::vector<int> root_costs(const SpeciesTree& species, const Topology& gene, const Placement& at) {
  const auto cost_of = [&](Node a, Node b) {
    const Node meet = species.meet(a, b);
    return (meet == a || meet == b ? 1 : 0) - species.depth(meet);
  };
  std::vector<int> cost(gene.size(), 0);
  std::vector<Node> above(gene.size());
  const std::vector<Node> order = gene.postorder();
  for (auto next = order.rbegin() + 1; next != order.rend(); ++next) {
    const Node v = *next, parent = gene.parent(v), beside = at[gene.sibling(v)];
    above[v] = parent == gene.root() ? beside : species.meet(above[parent], beside);
    if (parent == gene.root()) continue;
    cost[v] = cost[parent] - cost_of(at[v], beside) - cost_of(at[parent], above[parent]) +
              cost_of(above[parent], beside) + cost_of(at[v], above[v]);
  }
  return cost;
}

}  // namespace

Gene::Gene(const Network& tree, bool may_be_rooted, bool merges_alleles, RandomStream& random)
    : tree_(resolved(tree, random)) {
  if (merges_alleles) {
    for (const Node v : tree_.postorder()) {
      if (!tree_.is_leaf(v) && tree_.is_leaf(tree_.left(v)) &&
          tree_.species(tree_.left(v)) == tree_.species(tree_.right(v)))
        tree_.prune(tree_.left(v));
    }
    tree_ = tree_.tidied();
  }
  if (may_be_rooted && tree.out_degree(tree.root()) == 2)
    given_ = {tree_.left(tree_.root()), tree_.right(tree_.root())};
}

Node Gene::given_root() const {
  if (given_[0] == no_node) return no_node;
  if (tree_.parent(given_[0]) == given_[1]) return given_[0];
  return tree_.parent(given_[1]) == given_[0] ? given_[1] : tree_.left(tree_.root());
}

Gene::Rooting Gene::draw_root(const SpeciesTree& species, const Placement& at, double trust,
                              RandomStream& random) {
  if (tree_.leaf_count() < 3) return {};
  const std::vector<int> cost = root_costs(species, tree_, at);
  const int least = *std::ranges::min_element(cost);
  const Node given = given_root();
  double total = 0, given_total = 0, given_weight = 0;
  Node drawn = no_node;
  for (Node v = 0; v < tree_.size(); ++v) {
    // The root's two arcs are one place.
    if (v == tree_.root() || v == tree_.right(tree_.root())) continue;
    if (cost[v] - least > hopeless_root_cost) continue;
    double weight = 1, as_given = 1;
    for (int extra = cost[v] - least; extra > 0; --extra) {
      weight *= drawn_root_weight;
      as_given *= given_root_weight;
    }
    given_total += as_given;
    if (v == given) given_weight = as_given;
    if (random.uniform() * (total += weight) < weight) drawn = v;
  }
  const double odds = given_weight / given_total * (tree_.size() - 2);
  if (random.happens(trust * odds / (trust * odds + 1 - trust))) drawn = given;
  if (tree_.parent(drawn) == tree_.root()) return {false, odds};
  tree_.reroot(drawn);
  return {true, odds};
}

std::vector<std::size_t> random_sample(std::size_t all, std::size_t count, RandomStream& random) {
  std::vector<std::size_t> order(all);
  std::iota(order.begin(), order.end(), std::size_t{0});
  count = std::min(count, all);
  for (std::size_t i = 0; i < count; ++i) std::swap(order[i], order[i + random.below(all - i)]);
  order.resize(count);
  return order;
}

double estimate_trust(std::span<const double> given_odds) {
  double trust = 0.5;
  for (int round = 0; round < 50; ++round) {
    // One root of each kind is assumed, so that no gene's root is ever certain.
    double trusted = 1;
    for (const double odds : given_odds) trusted += trust * odds / (trust * odds + 1 - trust);
    trust = trusted / static_cast<double>(given_odds.size() + 2);
  }
  return trust;
}

Topology resolved(const Network& tree, RandomStream& random) {
  Topology binary;
  std::vector<Node> node(tree.vertex_count()), parts;
  for (Vertex v = 0; v < tree.vertex_count(); ++v) {
    if (tree.is_leaf(v)) node[v] = binary.add_leaf(tree.name_id(v));
  }
  for (Vertex v = 0; v < tree.vertex_count(); ++v) {
    if (tree.is_leaf(v)) continue;
    parts.clear();
    NameId last = no_name;
    for (const Vertex child : tree.children(v)) {
      const NameId name = tree.is_leaf(child) ? tree.name_id(child) : no_name;
      if (std::exchange(last, name) == name && name != no_name) {
        parts.back() = binary.join(parts.back(), node[child]);
      } else {
        parts.push_back(node[child]);
      }
    }
    for (; parts.size() > 1; parts.pop_back()) {
      std::swap(parts[random.below(parts.size())], parts.back());
      Node& other = parts[random.below(parts.size() - 1)];
      other = binary.join(other, parts.back());
    }
    node[v] = parts[0];
  }
  return binary;
}

Network as_network(const Topology& tree, std::shared_ptr<const Names> species) {
  NetworkColumns columns;
  columns.names = std::move(species);
  std::vector<Vertex> vertex(tree.size());
  for (const Node v : tree.postorder()) {
    if (!tree.is_leaf(v)) {
      columns.add_arc(vertex[tree.left(v)]);
      columns.add_arc(vertex[tree.right(v)]);
    }
    vertex[v] = columns.add_vertex(tree.species(v));
  }
  return Network(std::move(columns));
}

}  // namespace mulfold::inference
