#include "draw/layout/backbone.hpp"

#include <algorithm>
#include <span>

#include "core/groups.hpp"

namespace mulfold::drawing {
namespace {

constexpr Arc unclaimed = UINT32_MAX;

// How much each arc into one vertex deserves to be straight. Arcs without gamma share what is left.
std::vector<double> merits(const Network& network, const Depths& depths,
                           std::span<const Arc> arcs) {
  double rest = 1;
  std::size_t unknown = 0;
  for (const Arc arc : arcs) {
    rest -= std::fmax(network.gamma(arc), 0);
    unknown += !has_value(network.gamma(arc));
  }
  std::vector<double> result;
  for (const Arc arc : arcs) {
    if (unknown == arcs.size()) {
      result.push_back(depths.is_to_scale() ? -depths.slack[arc] : 0);
    } else {
      result.push_back(has_value(network.gamma(arc)) ? network.gamma(arc) : rest / unknown);
    }
  }
  return result;
}

std::vector<bool> eligible_arcs(const Network& network, const Depths& depths) {
  std::vector<bool> is_eligible(network.arc_count(), true);
  const Groups arcs_in(network.columns().head, network.vertex_count());
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    if (!network.is_hybrid(v)) continue;
    const std::vector<double> merit = merits(network, depths, arcs_in[v]);
    const double best = *std::max_element(merit.begin(), merit.end());
    for (std::size_t i = 0; i < merit.size(); ++i) is_eligible[arcs_in[v][i]] = merit[i] == best;
  }
  return is_eligible;
}

}  // namespace

Backbone::Backbone(const Network& network, Depths vertex_depths)
    : depths(std::move(vertex_depths)),
      tail(network.arc_count()),
      is_eligible(eligible_arcs(network, depths)),
      arc_in(network.vertex_count(), unclaimed),
      arcs_out(network.vertex_count()) {
  std::vector<Arc> waiting;
  const auto enter = [&](Vertex v) {
    for (Arc arc = network.end_arc(v); arc-- > network.first_arc(v);) {
      tail[arc] = v;
      waiting.push_back(arc);
    }
  };
  for (enter(network.root()); !waiting.empty();) {
    const Arc arc = waiting.back();
    waiting.pop_back();
    if (!is_eligible[arc] || arc_in[network.head(arc)] != unclaimed) continue;
    arc_in[network.head(arc)] = arc;
    arcs_out[tail[arc]].push_back(arc);
    enter(network.head(arc));
  }
}

void Backbone::list_below(const Network& network, Vertex v, std::vector<Vertex>& order) const {
  std::vector<Vertex> waiting;
  waiting.reserve(64);
  order.clear();
  for (waiting.push_back(v); !waiting.empty();) {
    order.push_back(waiting.back());
    waiting.pop_back();
    const std::vector<Arc>& arcs = arcs_out[order.back()];
    for (std::size_t i = arcs.size(); i-- > 0;) waiting.push_back(network.head(arcs[i]));
  }
}

}  // namespace mulfold::drawing
