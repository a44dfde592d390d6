#include "io/newick/merged_tree.hpp"

#include <algorithm>

#include "core/scratch.hpp"
#include "core/trusted_network.hpp"
#include "mulfold/core/network_builder.hpp"

namespace mulfold {
namespace {

// The next two number the vertices in the order in which a depth-first search leaves those that are
// kept. Any other vertex gets the number of the one that it stands for. They return how many are
// kept.

// If each hybrid is written out once, where it first occurs, the text has made the search: an
// interior vertex ends after its last leaf, and after the interior vertices before it. Otherwise
// this gives 0.
Vertex number_as_written(const MergedTree& merged, Vertex* number) {
  const Arc* const end_arc = merged.tree.first_arc.data() + 1;
  const Vertex* const head = merged.tree.head.data();
  const Vertex* const stands_for = merged.stands_for.data();
  const std::size_t size = merged.stands_for.size();
  Scratch<Vertex> interior_before(size + 1);
  std::size_t leaves = 0;
  Vertex kept = 0;
  // At first a leaf's entry is how many leaves are kept, up to and with it.
  for (; leaves < size && end_arc[leaves] == 0; ++leaves) {
    number[leaves] = kept += stands_for[leaves] == leaves ? 1 : 0;
    interior_before[leaves] = 0;
  }
  for (std::size_t v = leaves, last_leaf = 0; v < size; ++v) {
    if (stands_for[v] != v) return 0;
    const std::size_t last_child = head[end_arc[v] - 1];
    last_leaf = last_child < leaves ? last_child : last_leaf;
    number[v] = number[last_leaf] + (v - leaves);
    interior_before[last_leaf + 1] = v - leaves + 1;
  }
  for (Vertex v = 0, interior = 0; v < leaves; ++v) {
    interior = std::max(interior, interior_before[v]);
    const Vertex last_ended = number[v] += interior - 1;
    const Vertex other = stands_for[v];
    if (other - v - 1 < leaves - v - 1 || number[other] + 1 > last_ended + 1) return 0;
    number[v] = number[other];
  }
  return kept + (size - leaves);
}

// It gives 0 if there is a cycle.
Vertex number_by_search(const MergedTree& merged, Vertex* number) {
  constexpr Vertex unseen = no_vertex, open = no_vertex - 1;
  const NetworkColumns& tree = merged.tree;
  const std::span<const Vertex> stands_for = merged.stands_for;
  std::fill_n(number, stands_for.size(), unseen);
  Column<std::pair<Vertex, Arc>> path;
  path.reserve(stands_for.size());
  Vertex count = 0;
  for (Vertex v = stands_for.back();; v = stands_for[tree.head[path.back().second++]]) {
    if (number[v] == open) return 0;
    if (number[v] == unseen) {
      number[v] = open;
      path.emplace_back(v, tree.first_arc[v]);
    }
    for (; !path.empty() && path.back().second == tree.first_arc[path.back().first + 1];
         path.pop_back())
      number[path.back().first] = count++;
    if (path.empty()) break;
  }
  for (std::size_t v = 0; v < stands_for.size(); ++v) {
    if (stands_for[v] != no_vertex) number[v] = number[stands_for[v]];
  }
  return count;
}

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

// A column by arc, with the arcs of each kept vertex where `first_arc` has them.
template <class Value>
void move_arcs(Column<Value>& column, const MergedTree& merged, const Vertex* number,
               const Column<Arc>& first_arc) {
  if (column.empty()) return;
  const Column<Arc>& written = merged.tree.first_arc;
  Column<Value> moved(first_arc.back());
  for (Vertex v = 0; v < merged.stands_for.size(); ++v) {
    if (merged.stands_for[v] != v) continue;
    std::copy(column.begin() + written[v], column.begin() + written[v + 1],
              moved.begin() + first_arc[number[v]]);
  }
  column = std::move(moved);
}

}  // namespace

Network MergedTree::network() const {
  Scratch<Vertex> number(stands_for.size());
  Vertex count = number_as_written(*this, number.data());
  const bool is_as_written = count != 0;
  if (!is_as_written) count = number_by_search(*this, number.data());
  if (count == 0) refuse_cycle(*this);

  Column<Arc> first_arc(std::size_t{count} + 1);
  Column<NameId> name(count);
  for (std::size_t v = 0; v < stands_for.size(); ++v) {
    const std::size_t kept = stands_for[v];
    if (kept == no_vertex) continue;
    const std::size_t place = number[v];
    name[place] = tree.name[kept];
    first_arc[place + 1] = tree.first_arc[kept + 1] - tree.first_arc[kept];
  }
  Vertex leaf_count = 0;
  Arc arcs = first_arc[0] = 0;
  for (Arc& degree : std::span(first_arc).subspan(1)) {
    leaf_count += degree == 0 ? 1 : 0;
    degree = arcs += degree;
  }
  if (!is_as_written) {
    move_arcs(tree.head, *this, number.data(), first_arc);
    for (Column<double>* values : {&tree.length, &tree.support, &tree.gamma})
      move_arcs(*values, *this, number.data(), first_arc);
  }
  Column<Arc> in_degree(count, 0);
  for (Vertex& head : tree.head) ++in_degree[head = number[head]];
  for (HybridTag& tag : tree.tags) tag.vertex = number[tag.vertex];
  if (!std::ranges::is_sorted(tree.tags, {}, &HybridTag::vertex))
    std::ranges::sort(tree.tags, {}, &HybridTag::vertex);
  tree.first_arc.swap(first_arc);
  tree.name.swap(name);
  return TrustedNetwork::network(std::move(tree), leaf_count, std::move(in_degree));
}

}  // namespace mulfold
