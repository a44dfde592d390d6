#include "io/newick/merged_tree.hpp"

#include <algorithm>
#include <numeric>

#include "core/trusted_network.hpp"
#include "mulfold/core/network_builder.hpp"

namespace mulfold {
namespace {

// The order in which a depth-first search leaves the vertices that are kept.
class LeavingOrder {
 public:
  explicit LeavingOrder(const MergedTree& merged)
      : vertices(merged.stands_for.size()),
        number(merged.stands_for.size(), unseen),
        first_arc_(merged.tree.first_arc.data()),
        head_(merged.tree.head.data()),
        stands_for_(merged.stands_for) {}

  // If each hybrid is written out where it first occurs, the text has made the search. There a
  // vertex ends right after its last child, and anything else that ends is the next leaf.
  bool follow_text() {
    const auto size = static_cast<Vertex>(stands_for_.size());
    Vertex next_leaf = 0, next_interior = size, count = 0;
    Column<Vertex> is_last_child(size, 0);
    while (first_arc_[next_interior] != 0)
      is_last_child[head_[first_arc_[next_interior--] - 1]] = 1;
    for (Vertex step = 0, ends_parent = 0; step < size; ++step) {
      const Vertex v = next_leaf + ((next_interior - next_leaf) & (0U - ends_parent));
      next_interior += ends_parent;
      next_leaf += 1 - ends_parent;
      ends_parent = is_last_child[v];
      const Vertex kept = stands_for_[v];
      number[v] = count;
      vertices[count] = v;
      count += kept == v ? 1 : 0;
      if (kept == no_vertex || number[kept] == unseen) return false;
    }
    vertices.resize(count);
    return true;
  }

  // Returns false if there is a cycle.
  bool search() {
    std::ranges::fill(number, unseen);
    Column<std::pair<Vertex, Arc>> path;
    path.reserve(number.size());
    Vertex count = 0;
    for (Vertex v = stands_for_.back(); number[v] != open;) {
      if (number[v] == unseen) {
        number[v] = open;
        path.emplace_back(v, first_arc_[v]);
      }
      while (path.back().second == first_arc_[path.back().first + 1]) {
        number[vertices[count] = path.back().first] = count;
        ++count;
        path.pop_back();
        if (!path.empty()) continue;
        vertices.resize(count);
        return true;
      }
      v = stands_for_[head_[path.back().second++]];
    }
    return false;
  }

  Column<Vertex> vertices, number;

 private:
  static constexpr Vertex unseen = no_vertex, open = no_vertex - 1;

  const Arc* first_arc_;
  const Vertex* head_;
  std::span<const Vertex> stands_for_;
};

// The builder has the words for it.
[[noreturn]] void refuse_cycle(const MergedTree& merged) {
  const NetworkColumns& tree = merged.tree;
  NetworkBuilder builder(tree.names);
  Column<Vertex> kept, image(tree.name.size());
  for (Vertex v = 0; v < image.size(); ++v) {
    if (merged.stands_for[v] != v) continue;
    kept.push_back(v);
    image[v] = builder.add_vertex(tree.name[v]);
  }
  for (const HybridTag tag : tree.tags) builder.set_tag(image[tag.vertex], (*tree.names)[tag.tag]);
  for (const Vertex v : kept) {
    for (Arc arc = tree.first_arc[v]; arc < tree.first_arc[v + 1]; ++arc)
      builder.add_arc(image[v], image[merged.stands_for[tree.head[arc]]]);
  }
  try {
    static_cast<void>(builder.build());
  } catch (const GraphError& error) {
    throw GraphError(error.what(), kept[error.vertex()]);
  }
  throw GraphError("there is a cycle", kept.back());
}

// Gives the columns their vertices, and for each head the tree's arc. Returns the number of leaves.
Vertex copy_vertices(const NetworkColumns& tree, std::span<const Vertex> order,
                     NetworkColumns& columns) {
  Vertex leaf_count = 0;
  Arc arcs = 0;
  for (std::size_t i = 0; i < order.size(); ++i) {
    const Arc first = tree.first_arc[order[i]];
    const Arc degree = tree.first_arc[order[i] + 1] - first;
    // Whether there are 0, 1 or 2 cannot be predicted, so two are always written.
    columns.head[arcs] = first;
    columns.head[arcs + 1] = first + 1;
    if (degree > 2) [[unlikely]]
      std::iota(&columns.head[arcs], &columns.head[arcs + degree], first);
    columns.name[i] = tree.name[order[i]];
    columns.first_arc[i + 1] = arcs += degree;
    leaf_count += degree == 0 ? 1 : 0;
  }
  cut_columns(columns, order.size());
  return leaf_count;
}

void copy_values(const Column<double>& from, const Column<Arc>& arcs, Column<double>& to) {
  if (from.empty()) return;
  to.resize(arcs.size());
  for (std::size_t i = 0; i < arcs.size(); ++i) to[i] = from[arcs[i]];
}

}  // namespace

Network MergedTree::network() const {
  LeavingOrder order(*this);
  if (!order.follow_text() && !order.search()) refuse_cycle(*this);
  NetworkColumns columns = unset_columns(order.vertices.size(), tree.head.size() + 2);
  const Vertex leaf_count = copy_vertices(tree, order.vertices, columns);
  copy_values(tree.length, columns.head, columns.length);
  copy_values(tree.support, columns.head, columns.support);
  copy_values(tree.gamma, columns.head, columns.gamma);
  Column<Arc> in_degree(order.vertices.size(), 0);
  for (Vertex& head : columns.head) ++in_degree[head = order.number[stands_for[tree.head[head]]]];
  columns.tags = std::move(tree.tags);
  for (HybridTag& tag : columns.tags) tag.vertex = order.number[tag.vertex];
  std::ranges::sort(columns.tags, {}, &HybridTag::vertex);
  columns.names = std::move(tree.names);
  columns.root_values = tree.root_values;
  return TrustedNetwork::network(std::move(columns), leaf_count, std::move(in_degree));
}

}  // namespace mulfold
