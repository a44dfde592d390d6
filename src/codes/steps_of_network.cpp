#include <algorithm>
#include <queue>
#include <tuple>

#include "codes/numbered.hpp"

// One arc into each hybrid is cut, which leaves a tree that ends in leaves and in cut arcs. That
// tree is built up end by end, and each end's step says where its path branches off.
//
// The choices look at the least leaf below a vertex, which few changes of a network move. The
// vertices' numbers, which many changes move, only break ties. These are stored forms: change none.

namespace mulfold {
namespace {

constexpr std::uint32_t not_cut = UINT32_MAX;

class ArcCutter {
 public:
  ArcCutter(const Network& network, std::span<const Vertex> numbers)
      : network_(network),
        numbers_(numbers),
        least_leaf_(numbers.size()),
        kept_(numbers.size()),
        cut_(numbers.size()),
        is_built_(numbers.size()) {
    for (Vertex v = 0; v < numbers.size(); ++v) {
      least_leaf_[v] = network.is_leaf(v) ? numbers[v] : no_vertex;
      for (Arc arc = network.first_arc(v); arc < network.end_arc(v); ++arc) {
        const Vertex child = network.head(arc);
        least_leaf_[v] = std::min(least_leaf_[v], least_leaf_[child]);
        (kept_[child].tail == no_vertex ? kept_ : cut_)[child] = {v, arc};
      }
    }
    for (Vertex v = 0; v < numbers.size(); ++v) {
      if (network.is_hybrid(v) && rank(cut_[v]) < rank(kept_[v])) std::swap(kept_[v], cut_[v]);
    }
  }

  /// The cut arcs in the order in which they are joined: an arc's head must be built by then.
  Column<Arc> joins() {
    for (Vertex v = 0; v < numbers_.size(); ++v) {
      if (network_.is_leaf(v)) build_upwards(v);
    }
    Column<Arc> arcs;
    while (!ready_.empty()) {
      const ArcFrom next = cut_[std::get<2>(ready_.top())];
      ready_.pop();
      arcs.push_back(next.arc);
      build_upwards(next.tail);
    }
    return arcs;
  }

 private:
  struct ArcFrom {
    Vertex tail = no_vertex;
    Arc arc = 0;
  };
  /// A hybrid's least leaf, its number, and itself.
  using Turn = std::tuple<Vertex, Vertex, Vertex>;

  // A hybrid stays with a parent that has no other child, or else beside the lesser leaf.
  [[nodiscard]] std::pair<Vertex, Vertex> rank(ArcFrom in) const {
    if (network_.out_degree(in.tail) == 1) return {0, numbers_[in.tail]};
    const Vertex sibling =
        network_.children(in.tail)[in.arc == network_.first_arc(in.tail) ? 1 : 0];
    return {least_leaf_[sibling] + 1, numbers_[in.tail]};
  }

  void build_upwards(Vertex v) {
    for (; v != no_vertex && !is_built_[v]; v = kept_[v].tail) {
      is_built_[v] = true;
      if (network_.is_hybrid(v)) ready_.emplace(least_leaf_[v], numbers_[v], v);
    }
  }

  const Network& network_;
  std::span<const Vertex> numbers_;
  Column<Vertex> least_leaf_;
  std::vector<ArcFrom> kept_, cut_;
  std::vector<bool> is_built_;
  std::priority_queue<Turn, std::vector<Turn>, std::greater<>> ready_;
};

// For the arc above each vertex, the arc that was divided to make the vertex: the nearest one below
// it, on the path to its earliest end, that is older. Older arcs have smaller numbers.
Column<std::uint32_t> divided_arcs(const Network& network, std::span<const Vertex> numbers,
                                   std::span<const Arc> joins) {
  struct Path {
    std::uint32_t end, top;
  };
  Column<Path> paths(network.vertex_count());
  Column<std::uint32_t> number_if_cut(joins.empty() ? 0 : network.arc_count(), not_cut);
  for (std::uint32_t j = 0; j < joins.size(); ++j) {
    number_if_cut[joins[j]] = step_arcs::of_join(network.leaf_count(), j);
    paths[network.head(joins[j])].top = number_if_cut[joins[j]] + 2;
  }
  const auto path_through = [&](Arc arc) {
    if (joins.empty() || number_if_cut[arc] == not_cut) return paths[network.head(arc)];
    return Path{number_if_cut[arc], number_if_cut[arc]};
  };

  Column<std::uint32_t> divided(std::size_t{network.arc_count()} + 1);
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    if (network.is_leaf(v)) {
      paths[v].end = paths[v].top = step_arcs::of_leaf(numbers[v]);
      continue;
    }
    const Path a = path_through(network.first_arc(v));
    const Path b = path_through(network.end_arc(v) - 1);
    const std::uint32_t top =
        network.out_degree(v) == 1 ? paths[v].top : std::max(a.end, b.end) + 1;
    std::uint32_t below = a.end < b.end ? a.top : b.top;
    // What is skipped here is never looked at again, so all of this takes linear time.
    while (below > top) below = divided[below];
    divided[top] = below;
    paths[v] = {std::min(a.end, b.end), top};
  }
  return divided;
}

}  // namespace

Column<std::uint32_t> steps_of(const Network& network, std::span<const Vertex> numbers) {
  const Column<Arc> joins = network.is_tree() ? Column<Arc>() : ArcCutter(network, numbers).joins();
  const Column<std::uint32_t> divided = divided_arcs(network, numbers, joins);
  const Vertex n = network.leaf_count();
  Column<std::uint32_t> steps(n + 2 * joins.size());
  steps[0] = static_cast<std::uint32_t>(joins.size());
  for (Vertex i = 1; i < n; ++i) steps[i] = divided[step_arcs::of_leaf(i) + 1];
  for (std::uint32_t j = 0; j < joins.size(); ++j) {
    steps[n + 2 * j] = divided[step_arcs::of_join(n, j) + 1];
    steps[n + 2 * j + 1] = divided[step_arcs::of_join(n, j) + 2];
  }
  return steps;
}

}  // namespace mulfold
