#include "folding/frozen_order.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "mulfold/core/error.hpp"
#include "mulfold/core/interrupt.hpp"

// Refines the colors, drops the edges that they imply, and orders each connected piece by itself.
// In a piece that does not come apart, each vertex of one cell is given a color of its own in turn,
// and the order with the least graph wins. Symmetries only save turns; they decide nothing.

namespace mulfold {
namespace {

struct Arrangement {
  Column<Vertex> order;
  /// Pairs of vertices that some automorphism maps to each other.
  std::vector<std::pair<Vertex, Vertex>> alike{};

  void rename(std::span<const Vertex> names) {
    for (Vertex& v : order) v = names[v];
    for (auto& pair : alike) pair = {names[pair.first], names[pair.second]};
  }
};

// The orbits known so far, and whether a vertex of each has had its turn.
class KnownOrbits {
 public:
  explicit KnownOrbits(Vertex size) : leader_(size), is_tried_(size) {
    std::iota(leader_.begin(), leader_.end(), 0);
  }

  void join(Vertex a, Vertex b) {
    a = find(a);
    b = find(b);
    if (a == b) return;
    leader_[b] = a;
    if (is_tried_[b]) is_tried_[a] = true;
    joined.emplace_back(a, b);
  }

  void mark_tried(Vertex v) { is_tried_[find(v)] = true; }
  bool is_tried(Vertex v) { return is_tried_[find(v)]; }

  std::vector<std::pair<Vertex, Vertex>> joined;

 private:
  Vertex find(Vertex v) {
    while (leader_[v] != v) v = leader_[v] = leader_[leader_[v]];
    return v;
  }

  Column<Vertex> leader_;
  std::vector<bool> is_tried_;
};

// Here and below, a graph is refined and has its colors and neighbors ascending.

// The middle one of the smallest cells. Colors rise with height, so this halves a tall piece.
std::pair<Vertex, Vertex> cell_to_split(const ColoredGraph& piece) {
  const Column<Vertex> sizes = sizes_of_cells(piece);
  const Vertex least = *std::min_element(sizes.begin(), sizes.end());
  Column<Vertex> starts;
  for (Vertex v = 0; v < piece.size(); v += sizes[v]) {
    if (sizes[v] == least) starts.push_back(v);
  }
  const Vertex start = starts[starts.size() / 2];
  return {start, start + least};
}

ColoredGraph in_order(const ColoredGraph& graph, std::span<const Vertex> order) {
  Column<Vertex> scratch(graph.size(), no_vertex);
  return subgraph(graph, order, scratch);
}

class OrderSearch {
 public:
  /// A guess gives only the first vertex of each cell its turn.
  enum class Effort : std::uint8_t { guess, exact };

  explicit OrderSearch(std::uint64_t budget) : budget_(budget) {}

  Arrangement arrange(ColoredGraph graph, Effort effort) {
    const Column<Vertex> by_color = refine_colors(graph);
    graph = in_order(graph, by_color);
    Arrangement result = arrange_pieces(graph, effort);
    result.rename(by_color);
    return result;
  }

 private:
  static constexpr int most_levels = 500;

  struct Piece {
    ColoredGraph form;
    Column<Vertex> order;
  };

  // A piece that comes apart again is at most half of the graph, so that recursion is shallow.
  Arrangement arrange_pieces(const ColoredGraph& whole, Effort effort) {
    const ColoredGraph graph = without_implied_edges(whole);
    Arrangement all;
    std::vector<Piece> pieces;
    std::vector<bool> is_seen(graph.size());
    Column<Vertex> scratch(graph.size(), no_vertex);
    for (Vertex v = 0; v < graph.size(); ++v) {
      if (is_seen[v]) continue;
      if (graph.neighbors(v).empty()) {
        all.order.push_back(v);
        if (v != 0 && graph.color[v - 1] == graph.color[v]) all.alike.emplace_back(v - 1, v);
        continue;
      }
      const Column<Vertex> members = piece_around(graph, v, is_seen);
      if (members.size() == graph.size()) return search(graph, effort);
      Arrangement part = arrange_pieces(subgraph(graph, members, scratch), effort);
      part.rename(members);
      all.alike.insert(all.alike.end(), part.alike.begin(), part.alike.end());
      pieces.push_back({subgraph(graph, part.order, scratch), std::move(part.order)});
    }
    append_sorted(pieces, all);
    return all;
  }

  static void append_sorted(std::vector<Piece>& pieces, Arrangement& all) {
    std::stable_sort(pieces.begin(), pieces.end(),
                     [](const Piece& a, const Piece& b) { return a.form < b.form; });
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      const Column<Vertex>& order = pieces[i].order;
      all.order.insert(all.order.end(), order.begin(), order.end());
      if (i == 0 || pieces[i - 1].form != pieces[i].form) continue;
      for (std::size_t at = 0; at < order.size(); ++at)
        all.alike.emplace_back(pieces[i - 1].order[at], order[at]);
    }
  }

  Arrangement search(const ColoredGraph& piece, Effort effort) {
    const auto [begin, end] = cell_to_split(piece);
    if (effort == Effort::guess) return single_out(piece, begin, effort);
    KnownOrbits orbits(piece.size());
    Piece best;
    const auto take_turn = [&](Vertex v, Effort turn_effort) {
      Arrangement found = single_out(piece, v, turn_effort);
      for (const auto& [a, b] : found.alike) orbits.join(a, b);
      ColoredGraph form = in_order(piece, found.order);
      if (form == best.form) {
        for (Vertex i = 0; i < piece.size(); ++i) orbits.join(best.order[i], found.order[i]);
      } else if (turn_effort == Effort::exact && (best.order.empty() || form < best.form)) {
        best = {std::move(form), std::move(found.order)};
      }
    };
    for (Vertex v = begin; v < end; ++v) {
      // In a symmetric piece a guess already shows the automorphism, at a fraction of the cost.
      if (v != begin && !orbits.is_tried(v)) take_turn(v, Effort::guess);
      if (!orbits.is_tried(v)) take_turn(v, Effort::exact);
      orbits.mark_tried(v);
    }
    return {std::move(best.order), std::move(orbits.joined)};
  }

  Arrangement single_out(ColoredGraph piece, Vertex v, Effort effort) {
    allow_interrupt();
    const std::uint64_t cost = piece.size() + piece.all_neighbors.size();
    if (cost > budget_ || ++level_ > most_levels) {
      throw Error("no canonical order was found within the budget: " +
                  counted(piece.size(), "vertex", "vertices") +
                  " or more look alike in one piece, which takes too long a search");
    }
    budget_ -= cost;
    piece.color[v] = UINT32_MAX;
    Arrangement result = arrange(std::move(piece), effort);
    --level_;
    return result;
  }

  std::uint64_t budget_;
  int level_ = 0;
};

}  // namespace

Column<Vertex> frozen_order(ColoredGraph graph, std::uint64_t budget) {
  OrderSearch search(budget + 100 * (graph.size() + graph.all_neighbors.size()));
  return search.arrange(std::move(graph), OrderSearch::Effort::exact).order;
}

}  // namespace mulfold
