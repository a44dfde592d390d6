#include "draw/layout/lanes.hpp"

#include <algorithm>
#include <numeric>

namespace mulfold::drawing {
namespace {

void add_rung(Lanes& lanes, Rung rung) {
  const auto id = static_cast<int>(lanes.rungs.size());
  for (const int lane : rung.lanes) lanes.lanes[lane].rungs.push_back(id);
  lanes.rungs_at[rung.vertex].push_back(id);
  lanes.rungs.push_back(std::move(rung));
}

int add_lane(Lanes& lanes, Vertex from, Vertex to, bool is_curve) {
  lanes.lanes.push_back({from, to, is_curve});
  return static_cast<int>(lanes.lanes.size()) - 1;
}

// By vertex: whether there is no hybrid at it or below it.
std::vector<bool> plain_vertices(const Network& network) {
  std::vector<bool> is_plain(network.vertex_count());
  for (Vertex v = 0; v < is_plain.size(); ++v) {
    is_plain[v] = !network.is_hybrid(v);
    for (const Vertex child : network.children(v)) is_plain[v] = is_plain[v] && is_plain[child];
  }
  return is_plain;
}

// The lane of v ends at v, and those of its children run on to the names until they get their turn.
void add_branches(const Network& network, const Backbone& backbone, Vertex v, Lanes& lanes) {
  if (network.is_leaf(v)) return;
  const std::vector<Arc>& arcs = backbone.arcs_out[v];
  const int stem = lanes.lane_at[v];
  if (arcs.size() == 1) {
    lanes.lane_at[network.head(arcs[0])] = lanes.lane_of[arcs[0]] = stem;
    return;
  }
  lanes.lanes[stem].to = v;
  Rung fork{v, Rung::fork, {stem}};
  for (const Arc arc : arcs) {
    fork.lanes.push_back(add_lane(lanes, v, network.vertex_count(), false));
    lanes.lane_at[network.head(arc)] = lanes.lane_of[arc] = fork.lanes.back();
  }
  if (!arcs.empty()) add_rung(lanes, std::move(fork));
}

// By vertex, as in a drawing of the backbone alone. Only their order matters.
std::vector<double> tree_heights(const Network& network, const Backbone& backbone) {
  std::vector<Vertex> order;
  backbone.list_below(network, network.root(), order);
  std::vector<double> y(order.size());
  for (std::size_t i = order.size(); i-- > 0;) {
    const std::vector<Arc>& arcs = backbone.arcs_out[order[i]];
    y[order[i]] = arcs.empty() ? static_cast<double>(i)
                               : (y[network.head(arcs[0])] + y[network.head(arcs.back())]) / 2;
  }
  return y;
}

// `keys` are by lane.
template <class Key>
void number(Lanes& lanes, const std::vector<Key>& keys) {
  lanes.from_top.resize(keys.size());
  std::iota(lanes.from_top.begin(), lanes.from_top.end(), 0);
  std::stable_sort(lanes.from_top.begin(), lanes.from_top.end(),
                   [&](int a, int b) { return keys[a] < keys[b]; });
  lanes.rank.resize(keys.size());
  for (int i = 0; i < std::ssize(keys); ++i) lanes.rank[lanes.from_top[i]] = i;
  lanes.column.assign(lanes.lane_at.size() + 1, static_cast<int>(lanes.from_left.size()));
  for (int i = 0; i < std::ssize(lanes.from_left); ++i) lanes.column[lanes.from_left[i]] = i;
}

}  // namespace

Lanes::Lanes(const Network& network, const Backbone& backbone)
    : rungs_at(network.vertex_count()),
      lane_at(network.vertex_count()),
      lane_of(network.arc_count()) {
  const std::vector<bool> is_plain = plain_vertices(network);
  const std::vector<double>&x = backbone.depths.x, y = tree_heights(network, backbone);
  std::vector<double> heights{y.back()};
  add_lane(*this, network.root(), network.vertex_count(), false);
  for (Vertex v = network.vertex_count(); v-- > 0;) {
    if (is_plain[v]) continue;
    from_left.push_back(v);
    add_branches(network, backbone, v, *this);
    heights.resize(lanes.size());
    for (const Arc arc : backbone.arcs_out[v]) heights[lane_of[arc]] = y[network.head(arc)];
  }
  for (Arc arc = 0; arc < network.arc_count(); ++arc) {
    if (backbone.holds(network, arc)) continue;
    const Vertex from = backbone.tail[arc], to = network.head(arc);
    lane_of[arc] = add_lane(*this, from, to, true);
    add_rung(*this, {from, Rung::takeoff, {lane_at[from], lane_of[arc]}});
    add_rung(*this, {to, Rung::landing, {lane_at[to], lane_of[arc]}});
    heights.push_back(y[to] + (y[from] - y[to]) / 65536);
  }
  std::stable_sort(from_left.begin(), from_left.end(),
                   [&](Vertex a, Vertex b) { return x[a] < x[b]; });
  number(*this, heights);
}

void Lanes::open_clades(const Network& network, const Backbone& backbone) {
  const std::vector<bool> is_plain = plain_vertices(network);
  const std::vector<double> y = tree_heights(network, backbone);
  std::vector<std::pair<int, double>> keys;
  keys.reserve(network.arc_count() + 1);
  for (const int position : rank) keys.emplace_back(position, 0);
  for (Vertex v = network.vertex_count(); v-- > 0;) {
    if (!is_plain[v] || network.is_leaf(v)) continue;
    from_left.push_back(v);
    add_branches(network, backbone, v, *this);
    keys.resize(lanes.size());
    keys[lane_at[v]].second = y[v];
    for (const Arc arc : backbone.arcs_out[v]) {
      keys[lane_of[arc]] = {keys[lane_at[v]].first, y[network.head(arc)]};
    }
  }
  number(*this, keys);
}

}  // namespace mulfold::drawing
