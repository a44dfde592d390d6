#include "consensus/gene_trees.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "core/record.hpp"
#include "mulfold/core/interrupt.hpp"
#include "mulfold/folding/fold.hpp"

namespace mulfold {
namespace {

// Copies trees in sorted order. It leaves out leaves renamed to `no_name`, and unary vertices.
class TreeSorter {
 public:
  template <class Rename>
  std::optional<GeneTree> sort(const Network& tree, std::shared_ptr<const Names> names,
                               Rename rename) {
    nodes_.resize(tree.vertex_count());
    children_.clear();
    for (Vertex v = 0; v < tree.vertex_count(); ++v) {
      if (tree.is_leaf(v)) {
        const NameId name = rename(tree.name_id(v));
        nodes_[v] = {.first_name = name, .hash = scrambled(name)};
      } else {
        nodes_[v] = interior(tree.children(v));
      }
    }
    if (nodes_.back().first_name == no_name) return std::nullopt;
    return GeneTree{in_postorder(std::move(names)), nodes_.back().hash};
  }

 private:
  struct Node {
    NameId first_name = no_name;
    std::uint32_t size = 1;
    std::uint32_t begin = 0, end = 0;
    std::uint64_t hash = 0;
  };

  Node interior(std::span<const Vertex> children) {
    Node node{.begin = static_cast<std::uint32_t>(children_.size())};
    for (const Vertex child : children) {
      if (nodes_[child].first_name != no_name) children_.push_back(child);
    }
    node.end = static_cast<std::uint32_t>(children_.size());
    if (node.end == node.begin) return {};
    if (node.end == node.begin + 1) return nodes_[children_.back()];
    std::sort(children_.begin() + node.begin, children_.end(), [&](Vertex a, Vertex b) {
      return std::tie(nodes_[a].first_name, nodes_[a].size, nodes_[a].hash) <
             std::tie(nodes_[b].first_name, nodes_[b].size, nodes_[b].hash);
    });
    node.first_name = nodes_[children_[node.begin]].first_name;
    for (std::uint32_t at = node.begin; at < node.end; ++at) {
      node.hash = scrambled(node.hash + nodes_[children_[at]].hash);
      node.size += nodes_[children_[at]].size;
    }
    return node;
  }

  // Parents first, each last child before its siblings, is postorder backwards.
  Network in_postorder(std::shared_ptr<const Names> names) {
    order_.clear();
    waiting_.assign(1, static_cast<Vertex>(nodes_.size() - 1));
    while (!waiting_.empty()) {
      const Node& node = nodes_[order_.emplace_back(waiting_.back())];
      waiting_.pop_back();
      for (std::uint32_t at = node.begin; at < node.end; ++at) waiting_.push_back(children_[at]);
    }
    NetworkColumns columns;
    columns.reserve(order_.size(), order_.size() - 1);
    columns.names = std::move(names);
    number_.resize(nodes_.size());
    for (auto v = order_.rbegin(); v != order_.rend(); ++v) {
      const Node& node = nodes_[*v];
      for (std::uint32_t at = node.begin; at < node.end; ++at) {
        columns.add_arc(number_[children_[at]]);
      }
      number_[*v] = columns.add_vertex(node.size == 1 ? node.first_name : no_name);
    }
    return Network(std::move(columns));
  }

  std::vector<Node> nodes_;
  std::vector<Vertex> children_, order_, waiting_, number_;
};

// An input as a tree, and the id among all inputs of each of its leaves' names.
struct NamedInput {
  Network tree;
  double weight;
  std::vector<NameId> name_ids;
};

NamedInput named_input(const Record& record, std::uint64_t max_size, NameTable& all_names) {
  if (!(record.weight >= 0) || std::isinf(record.weight)) {
    throw Error("a weight must be a finite number, 0 or more");
  }
  const Network tree =
      record.network.is_tree() ? record.network : unfold(record.network, {.max_size = max_size});
  std::vector<NameId> ids(tree.names().size(), no_name);
  for (Vertex v = 0; v < tree.vertex_count() && record.weight > 0; ++v) {
    if (!tree.is_leaf(v) || ids[tree.name_id(v)] != no_name) continue;
    if (tree.name_id(v) == no_name) throw Error("a leaf has no name, and a consensus needs names");
    ids[tree.name_id(v)] = all_names.intern(tree.name(v));
  }
  return {tree, record.weight, std::move(ids)};
}

// The new id of each name: its rank, or `no_name` if it is to have no copies.
std::vector<NameId> rank_names(const NameTable& seen, const Copies& copies, NameTable& ranked) {
  for (const auto& [name, count] : copies) {
    if (name.empty() || !seen.find(name)) {
      throw Error("copies are given for " + cite(name) + ", but no input has a leaf of that name");
    }
  }
  std::vector<NameId> ids(seen.names().size() - 1), rank(seen.names().size(), no_name);
  std::iota(ids.begin(), ids.end(), NameId{1});
  sort_by_name(ids, seen.names());
  for (const NameId id : ids) {
    const auto given = copies.find(std::string(seen.names()[id]));
    if (given == copies.end() || given->second != 0) rank[id] = ranked.intern(seen.names()[id]);
  }
  return rank;
}

void order_and_weigh(GeneTrees& genes) {
  std::stable_sort(genes.trees.begin(), genes.trees.end(),
                   [](const GeneTree& a, const GeneTree& b) {
                     return std::tie(b.weight, a.hash) < std::tie(a.weight, b.hash);
                   });
  // A power of 2 changes no ratio, and keeps the sums in range.
  const int exponent = std::ilogb(genes.trees[0].weight);
  genes.unit_weight = std::ldexp(genes.unit_weight, -exponent);
  genes.total_weight = 0;
  for (GeneTree& gene : genes.trees) {
    gene.weight = std::ldexp(gene.weight, -exponent);
    genes.total_weight += gene.weight;
  }
}

}  // namespace

GeneTrees gene_trees(std::span<const Record> records, const ConsensusOptions& options) {
  NameTable seen, ranked;
  std::vector<NamedInput> inputs;
  for (const Record& record : records) {
    NamedInput input =
        at_place_of(record, [&] { return named_input(record, options.max_size, seen); });
    if (input.weight > 0) inputs.push_back(std::move(input));
  }
  if (inputs.empty()) throw Error("a consensus needs a tree or network with a weight above 0");
  const std::vector<NameId> rank = rank_names(seen, options.copies, ranked);
  GeneTrees genes{.names = ranked.release(), .trees = {}};
  TreeSorter sorter;
  for (const NamedInput& input : inputs) {
    allow_interrupt();
    auto gene = sorter.sort(input.tree, genes.names,
                            [&](NameId name) { return rank[input.name_ids[name]]; });
    if (gene) genes.trees.push_back({gene->tree, gene->hash, input.weight});
  }
  if (genes.trees.empty()) throw Error("every name has 0 copies, so no tree is left");
  order_and_weigh(genes);
  return genes;
}

void pool_equal_trees(GeneTrees& genes) {
  std::ranges::stable_sort(genes.trees, {},
                           [](const GeneTree& gene) { return std::pair(gene.hash, gene.weight); });
  const auto are_equal = [](const NetworkColumns& a, const NetworkColumns& b) {
    return a.name == b.name && a.first_arc == b.first_arc;
  };
  std::vector<GeneTree> pooled;
  for (GeneTree& gene : genes.trees) {
    if (!pooled.empty() && are_equal(pooled.back().tree.columns(), gene.tree.columns())) {
      pooled.back().weight += gene.weight;
    } else {
      pooled.push_back(std::move(gene));
    }
  }
  genes.trees = std::move(pooled);
  order_and_weigh(genes);
}

GeneTree sorted_tree(const Network& tree) {
  return TreeSorter().sort(tree, tree.columns().names, [](NameId name) { return name; }).value();
}

GeneTree renamed_tree(const Network& tree, std::span<const NameId> new_ids) {
  const auto rename = [&](NameId name) { return new_ids[name]; };
  return TreeSorter().sort(tree, tree.columns().names, rename).value();
}

std::vector<NameId> names_by_place(const GeneTrees& genes) {
  std::vector<double> key(genes.names->size(), 0);
  for (const auto& [tree, hash, weight] : genes.trees) {
    // A hash of each vertex's shape, and then also of its ancestors' shapes.
    std::vector<std::uint64_t> place(tree.vertex_count(), 0);
    for (Vertex v = 0; v < tree.vertex_count(); ++v) {
      for (const Vertex child : tree.children(v)) place[v] += scrambled(place[child]);
    }
    for (Vertex v = tree.vertex_count(); v-- > 0;) {
      for (const Vertex child : tree.children(v)) place[child] += scrambled(place[v]);
      key[tree.name_id(v)] += weight * static_cast<double>(place[v]);
    }
  }
  std::vector<NameId> order(key.size());
  std::iota(order.begin(), order.end(), NameId{0});
  std::stable_sort(order.begin() + 1, order.end(),
                   [&](NameId a, NameId b) { return key[a] < key[b]; });
  return order;
}

Network contracted(const Network& tree, const std::vector<bool>& is_kept) {
  NetworkColumns columns;
  columns.names = tree.columns().names;
  std::vector<Vertex> orphans;
  std::vector<std::size_t> first_orphan(tree.vertex_count());
  for (Vertex v = 0; v < tree.vertex_count(); ++v) {
    first_orphan[v] = tree.is_leaf(v) ? orphans.size() : first_orphan[tree.children(v)[0]];
    if (!is_kept[v] && !tree.is_leaf(v) && v != tree.root()) continue;
    for (std::size_t at = first_orphan[v]; at < orphans.size(); ++at) columns.add_arc(orphans[at]);
    orphans.resize(first_orphan[v]);
    orphans.push_back(columns.add_vertex(tree.name_id(v)));
  }
  return Network(std::move(columns));
}

LeafCounts leaf_counts(const Network& tree) {
  LeafCounts counts(tree.names().size(), 0);
  for (Vertex v = 0; v < tree.vertex_count(); ++v) {
    if (tree.is_leaf(v)) ++counts[tree.name_id(v)];
  }
  return counts;
}

std::vector<Vertex> parents_in(const Network& tree) {
  std::vector<Vertex> parent(tree.vertex_count(), no_vertex);
  for (Vertex v = 0; v < tree.vertex_count(); ++v) {
    for (const Vertex child : tree.children(v)) parent[child] = v;
  }
  return parent;
}

}  // namespace mulfold
