#include "mulfold/folding/canonical.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "core/groups.hpp"
#include "core/scratch.hpp"
#include "core/trusted_network.hpp"
#include "folding/colored_graph.hpp"
#include "mulfold/core/error.hpp"
#include "mulfold/folding/label.hpp"

namespace mulfold {
namespace {

// Numbers are sorted as text too, so that one rule holds for all names, however large.
LeafLabels bytewise_leaf_labels(const SubtreeTable& table) {
  Scratch<SubtreeId> subtree_of_name(table.names().size());
  LeafLabels leaves;
  leaves.classes.resize(table.size());
  std::size_t count = 0;
  for (SubtreeId id = 0; id < table.size(); ++id) {
    subtree_of_name[table.name_id(id)] = id;
    leaves.classes[count] = table.name_id(id);
    count += table.is_leaf(id) ? 1 : 0;
  }
  leaves.classes.resize(count);
  sort_by_name(leaves.classes, table.names());
  for (NameId& name : leaves.classes) name = subtree_of_name[name];
  leaves.labels.resize(leaves.classes.size());
  std::iota(leaves.labels.begin(), leaves.labels.end(), 1);
  return leaves;
}

Column<std::uint32_t> canonical_labels(const Network& network) {
  SubtreeTable table;
  Column<std::uint32_t> labels = table.add(network);
  const Column<Label> of_subtree = label_subtrees(table, bytewise_leaf_labels(table));
  for (std::uint32_t& label : labels) label = static_cast<std::uint32_t>(of_subtree[label]);
  return labels;
}

// The vertices that share their label, and are or lie above a hybrid. Any other vertex is told by
// its label: it is alone with it, or only a tree hangs there, which the label describes in full.
std::vector<bool> tied_vertices(const Network& network, const Column<std::uint32_t>& labels) {
  Column<std::uint32_t> sharers(std::size_t{labels.back()} + 1, 0);
  for (const std::uint32_t label : labels) ++sharers[label];
  std::vector<bool> reaches_hybrid(labels.size()), is_tied(labels.size());
  for (Vertex v = 0; v < labels.size(); ++v) {
    const auto reaches = [&](Vertex child) { return bool{reaches_hybrid[child]}; };
    reaches_hybrid[v] = network.is_hybrid(v) || std::ranges::any_of(network.children(v), reaches);
    is_tied[v] = reaches_hybrid[v] && sharers[labels[v]] > 1;
  }
  return is_tied;
}

// The arcs into tied vertices, as a graph colored by the labels, which also tell which way an arc
// runs. Parallel arcs become one path through a vertex whose color is their number.
class TieGraph {
 public:
  TieGraph(const Network& network, const Column<std::uint32_t>& labels)
      : labels_(labels), is_tied_(tied_vertices(network, labels)), node_(labels.size(), no_vertex) {
    if (std::size_t{network.vertex_count()} + network.arc_count() > INT32_MAX / 2) {
      throw Error(
          "a network that is not labelable is too large for a canonical form at 2^30 "
          "vertices and arcs");
    }
    Column<Vertex> children;
    for (Vertex v = 0; v < labels.size(); ++v) {
      children.clear();
      std::ranges::copy_if(network.children(v), std::back_inserter(children),
                           [&](Vertex child) { return bool{is_tied_[child]}; });
      std::sort(children.begin(), children.end());
      add_arcs(v, children);
    }
  }

  /// For each vertex, 0 or its place among the tied ones.
  Column<std::uint32_t> ranks(bool& used_nauty) const {
    const Column<Vertex> order = canonical_order(colored_graph(), used_nauty);
    Column<std::uint32_t> rank_of_node(order.size());
    for (std::uint32_t i = 0; i < order.size(); ++i) rank_of_node[order[i]] = i + 1;
    Column<std::uint32_t> result(node_.size());
    for (Vertex v = 0; v < node_.size(); ++v) result[v] = is_tied_[v] ? rank_of_node[node_[v]] : 0;
    return result;
  }

 private:
  Vertex add_node(std::uint32_t color) {
    colors_.push_back(color);
    return static_cast<Vertex>(colors_.size() - 1);
  }

  Vertex node(Vertex v) {
    if (node_[v] == no_vertex) node_[v] = add_node(labels_[v]);
    return node_[v];
  }

  void add_arcs(Vertex parent, std::span<const Vertex> children) {
    for (std::size_t begin = 0, end = 1; begin < children.size(); begin = end++) {
      while (end < children.size() && children[end] == children[begin]) ++end;
      ends_.push_back(node(parent));
      if (end - begin > 1) ends_.insert(ends_.end(), 2, add_node(labels_.back() + (end - begin)));
      ends_.push_back(node(children[begin]));
    }
  }

  [[nodiscard]] ColoredGraph colored_graph() const {
    const Groups ends_at(ends_, colors_.size());
    ColoredGraph result;
    result.all_neighbors.reserve(ends_.size());
    for (Vertex v = 0; v < colors_.size(); ++v) {
      for (const std::uint32_t end : ends_at[v]) result.all_neighbors.push_back(ends_[end ^ 1U]);
      result.add_vertex(colors_[v]);
    }
    return result;
  }

  const Column<std::uint32_t>& labels_;
  std::vector<bool> is_tied_;
  Column<Vertex> node_;
  Column<std::uint32_t> colors_;
  /// Two for each edge.
  Column<Vertex> ends_;
};

template <class Key>
Network with_sorted_children(const Network& network, Key key) {
  NetworkColumns columns;
  columns.first_arc = network.columns().first_arc;
  columns.head = network.columns().head;
  columns.name = network.columns().name;
  columns.names = network.columns().names;
  const auto before = [&](Vertex a, Vertex b) { return key(a) < key(b); };
  const Vertex* const given = network.columns().head.data();
  Vertex* const head = columns.head.data();
  for (Vertex v = 0; v < columns.name.size() && !columns.head.empty(); ++v) {
    // No branch on whether it has 0, 1 or 2 children: unless it has 2, both arcs are the same.
    const Arc first = columns.first_arc[v], degree = columns.first_arc[v + 1] - first;
    const Arc second = first + (degree == 2 ? 1 : 0);
    const Arc swaps = before(given[second], given[first]) ? 1 : 0;
    head[first] = given[first + swaps];
    head[second] = given[second - swaps];
    columns.name[v] *= degree == 0 ? 1 : 0;
    if (degree > 2) std::sort(head + first, head + first + degree, before);
  }
  if (network.is_tree()) return TrustedNetwork::tree(std::move(columns), network.leaf_count());
  return TrustedNetwork::network(std::move(columns), network.leaf_count());
}

// Every vertex of `b` is reached, so with equally many vertices the map is a bijection.
bool look_alike(const Network& a, const Network& b) {
  Column<Vertex> image(a.vertex_count(), no_vertex);
  image.back() = b.root();
  for (Vertex v = a.vertex_count(); v-- > 0;) {
    const Vertex w = image[v];
    if (a.out_degree(v) != b.out_degree(w) || a.name(v) != b.name(w)) return false;
    for (Arc i = 0; i < a.out_degree(v); ++i) {
      Vertex& child_image = image[a.children(v)[i]];
      if (child_image != no_vertex && child_image != b.children(w)[i]) return false;
      child_image = b.children(w)[i];
    }
  }
  return true;
}

}  // namespace

CanonicalForm canonical_form(const Network& network) {
  const Column<std::uint32_t> labels = canonical_labels(network);
  const bool is_labelable = labels.back() == network.vertex_count();
  if (is_labelable || network.is_tree()) {
    return {with_sorted_children(network, [&](Vertex v) { return labels[v]; })};
  }
  bool used_nauty = false;
  const Column<std::uint32_t> ranks = TieGraph(network, labels).ranks(used_nauty);
  const auto key = [&](Vertex v) { return std::uint64_t{labels[v]} << 32U | ranks[v]; };
  return {with_sorted_children(network, key), used_nauty};
}

bool isomorphic(const Network& a, const Network& b) {
  const auto sizes = [](const Network& network) {
    return std::tuple(network.vertex_count(), network.arc_count(), network.leaf_count(),
                      network.hybrid_count());
  };
  return sizes(a) == sizes(b) && look_alike(canonical_form(a).network, canonical_form(b).network);
}

}  // namespace mulfold
