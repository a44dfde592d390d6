#include "edit/root_scores.hpp"

#include "core/arithmetic.hpp"
#include "core/hash.hpp"

namespace mulfold {
namespace {

struct SideSizes {
  std::int64_t down = 0, up = 0;
};

// The distinct names on each side. In preorder, a copy and the one before it count once from their
// common ancestor upwards, and a name is missing above the common ancestor of all its copies.
std::vector<SideSizes> names_by_side(const Network& network, const SpanningTree& tree) {
  std::vector<Vertex> preorder(network.vertex_count()), path;
  for (Vertex v = 0; v < preorder.size(); ++v) preorder[tree[v].first] = v;
  const auto ancestor_shared_with = [&](Vertex earlier) {
    return *--std::ranges::upper_bound(path, tree[earlier].first, {},
                                       [&](Vertex v) { return tree[v].first; });
  };
  struct Seen {
    Vertex last = no_vertex, above_all = no_vertex;
  };
  std::vector<Seen> names(network.names().size());
  std::vector<SideSizes> sizes(network.vertex_count());
  for (const Vertex v : preorder) {
    while (!path.empty() && path.back() != tree[v].parent) path.pop_back();
    path.push_back(v);
    if (!network.is_leaf(v)) continue;
    Seen& seen = names[network.name_id(v)];
    ++sizes[v].down;
    if (seen.last != no_vertex) --sizes[ancestor_shared_with(seen.last)].down;
    seen = {v, seen.last == no_vertex ? v : ancestor_shared_with(seen.above_all)};
  }
  for (const Seen& seen : names) {
    if (seen.last != no_vertex) --sizes[seen.above_all].up;
  }
  for (Vertex v = 0; v < network.root(); ++v) {
    sizes[tree[v].parent].down += sizes[v].down;
    sizes[tree[v].parent].up += sizes[v].up;
  }
  for (SideSizes& size : sizes) size.up += sizes.back().down;
  return sizes;
}

// At a vertex with so many `names` below it, whose `children` have `in_children` together.
EventCounts events_at(std::int64_t names, std::int64_t children, std::int64_t in_children) {
  return in_children > names ? EventCounts(1, children * names - in_children) : EventCounts();
}

EventCounts plus(const EventCounts& a, const EventCounts& b, std::int64_t factor = 1) {
  return {a.first + factor * b.first, a.second + factor * b.second};
}

// The finalizer of SplitMix64.
std::uint64_t scrambled(std::uint64_t value) {
  value = (value ^ value >> 30U) * 0xBF58476D1CE4E5B9U;
  value = (value ^ value >> 27U) * 0x94D049BB133111EBU;
  return value ^ value >> 31U;
}

}  // namespace

// Only the vertices on the path from the old root to the new one change their children.
std::vector<EventCounts> events_by_root(const Network& network, const SpanningTree& tree) {
  const std::vector<SideSizes> names = names_by_side(network, tree);
  const Vertex top = first_branching(network);
  std::vector<EventCounts> events(top + 1);
  for (Vertex v = top + 1; v-- > 0;) {
    std::int64_t below = 0;
    for (const Vertex child : network.children(v)) below += names[child].down;
    const std::int64_t degree = network.out_degree(v);
    const EventCounts without_own = plus(events[v], events_at(names[v].down, degree, below), -1);
    for (const Vertex child : network.children(v)) {
      events[child] = plus(without_own, events_at(names[child].up, degree - (v == top ? 1 : 0),
                                                  below - names[child].down + names[v].up));
    }
    events[v] = plus(events[v], events_at(names[top].down, 2, names[v].down + names[v].up));
  }
  return events;
}

std::vector<std::uint64_t> shapes_by_root(const Network& network, const SpanningTree& tree) {
  const Vertex top = first_branching(network);
  const auto joined = [](std::uint64_t sum, Arc parts) {
    return parts == 1 ? sum : scrambled(sum);
  };
  std::vector<std::uint64_t> down(top + 1), up(top + 1), in_children(top + 1);
  for (Vertex v = 0; v < top; ++v) {
    down[v] = joined(network.is_leaf(v) ? index_hash(network.name(v)) : in_children[v],
                     network.out_degree(v));
    in_children[tree[v].parent] += down[v];
  }
  for (Vertex v = top; v-- > 0;) {
    const Vertex parent = tree[v].parent;
    up[v] = joined(in_children[parent] - down[v] + up[parent],
                   network.out_degree(parent) - (parent == top ? 1 : 0));
  }
  for (Vertex v = 0; v < top; ++v) down[v] += up[v];
  return down;
}

Depths::Depths(const Network& network, const SpanningTree& tree) : reach_(network.vertex_count()) {
  const Vertex top = first_branching(network);
  measure_arcs(network, tree, top);
  std::vector<std::int64_t> second_longest(top + 1);
  for (Vertex v = 0; v < top; ++v) {
    const Vertex parent = tree[v].parent;
    const std::int64_t path = reach_[v].length + reach_[v].down;
    second_longest[parent] = std::max(second_longest[parent], std::min(reach_[parent].down, path));
    reach_[parent].down = std::max(reach_[parent].down, path);
  }
  for (Vertex v = top; v-- > 0;) {
    const Reach& parent = reach_[tree[v].parent];
    const bool is_longest = reach_[v].length + reach_[v].down == parent.down;
    reach_[v].up = std::max(parent.up + parent.length,
                            is_longest ? second_longest[tree[v].parent] : parent.down);
  }
}

void Depths::measure_arcs(const Network& network, const SpanningTree& tree, Vertex top) {
  double longest = 0;
  for (Vertex v = 0; v < top; ++v) longest = std::fmax(longest, network.length(tree[v].arc));
  if (longest > 0) {
    // An arc keeps 14 digits, unless the sum of all would then overflow.
    const int digits =
        std::min(14 - exponent_above(longest), 8 - exponent_above(top * 1e-10 * longest));
    scale_ = power_of_ten(std::clamp(digits, -300, 300));
  }
  for (Vertex v = 0; v < top; ++v) {
    const double length = network.length(tree[v].arc);
    lacks_some_lengths_ |= !has_value(length);
    if (!counts_arcs()) {
      reach_[v].length = length > 0 ? std::llround(length * scale_) : 0;
    } else if (network.out_degree(v) != 1) {
      reach_[v].length = 2;
    }
  }
  if (!counts_arcs() || network.out_degree(top) != 2) return;
  // The two arcs at a root are one arc of the unrooted tree.
  for (Vertex end : network.children(top)) {
    while (network.out_degree(end) == 1) end = network.children(end)[0];
    reach_[end].length = 1;
  }
}

std::int64_t Depths::diameter(Vertex head) const {
  const auto [length, down, up] = reach_[head];
  return std::max({down + length + up, 2 * down, 2 * up});
}

std::int64_t Depths::shorter_reach(Vertex head) const {
  return reach_[head].length + std::min(reach_[head].down, reach_[head].up);
}

RootSite Depths::center(Vertex head) const {
  const auto [length, down, up] = reach_[head];
  if (counts_arcs() || length == 0) return {head};
  const std::int64_t twice_below = std::clamp<std::int64_t>(up + length - down, 0, 2 * length);
  const auto half_of = [&](std::int64_t twice) {
    return round_computed(static_cast<double>(twice) / 2 / scale_);
  };
  return {.head = head, .below = half_of(twice_below), .above = half_of(2 * length - twice_below)};
}

}  // namespace mulfold
