#include "draw/layout/curves.hpp"

#include <limits>

namespace mulfold::drawing {
namespace {

constexpr double arrow_start = symbol_radius + 0.5, arrow_length = 7, arrow_half_width = 2.7;

// The handles as shares of the way from tail to head, and the cost of leaving the usual look.
struct CurveShape {
  Point first, second;
  double cost;
};

// The first leaves its line gently and lands steeply, which keeps the arrowhead off the backbone.
constexpr CurveShape curve_shapes[]{{{0.5, 0.1}, {0.85, 0.45}, 0},  {{0.4, 0.2}, {0.75, 0.55}, 0.3},
                                    {{0.7, 0.1}, {0.98, 0.4}, 0.4}, {{0.1, 0.45}, {0.45, 0.8}, 0.7},
                                    {{0.6, 0.1}, {0.4, 0.85}, 0.7}, {{0.15, 0.6}, {0.85, 0.4}, 0.9},
                                    {{0.02, 0.6}, {0.3, 0.9}, 1}};

Cubic shaped(Point from, Point to, const CurveShape& shape) {
  const Point way = to - from;
  const auto handle = [&](Point share) { return from + Point{way.x * share.x, way.y * share.y}; };
  Cubic path{from, handle(shape.first), handle(shape.second), to};
  if (way.x > 2 * std::abs(way.y)) {
    // A long, flat curve would merge with the lines at its ends.
    path.first.x = std::min(path.first.x, from.x + 4 * std::abs(path.first.y - from.y));
    path.second.x = std::max(path.second.x, to.x - std::abs(path.second.y - to.y));
  }
  return path;
}

// Bulges to one side. Between ends that nearly meet, it is a loop.
Cubic bowed(Point from, Point to, double bulge) {
  const double distance = (to - from).length();
  const Point along = (to - from).direction();
  const Point aside = along.turned() * (bulge * (distance < 14 ? 2 : 4.0 / 3));
  const Point inwards = along * (distance < 14 ? distance / 2 - 12 : distance / 5);
  return {from, from + inwards + aside, to - inwards + aside, to};
}

Triangle arrowhead_of(const Cubic& path) {
  const Point tip = path.before_end(arrow_start);
  const Point back = (path.before_end(arrow_start + arrow_length) - tip).direction();
  const Point base = tip + back * arrow_length, wing = back.turned() * arrow_half_width;
  return {tip, base + wing, base - wing};
}

double arrowhead_cost(const Triangle& arrowhead, const Ink& ink) {
  return ink.cost_at(arrowhead[1]) + ink.cost_at(arrowhead[2]) +
         ink.cost_at((arrowhead[1] + arrowhead[2]) * 0.5);
}

Curve best_curve(Arc arc, Point from, Point to, int most_bulges, const Ink& ink) {
  Curve best{};
  double least = std::numeric_limits<double>::infinity();
  for (auto [path, cost] : curve_options(from, to, most_bulges)) {
    if (cost >= least) continue;
    const Triangle arrowhead = arrowhead_of(path);
    cost += ink.cost_along(path) + 0.7 * arrowhead_cost(arrowhead, ink);
    if (cost < least) {
      least = cost;
      best = {arc, path, arrowhead};
    }
  }
  return best;
}

void keep(Curve curve, Layout& layout, Ink& ink) {
  for (const Cubic& part : curve.lead) ink.add_curve(part);
  ink.add_curve(curve.path);
  ink.add_spot((curve.arrowhead[0] + curve.arrowhead[1] + curve.arrowhead[2]) * (1.0 / 3), 2);
  layout.curves.push_back(std::move(curve));
}

}  // namespace

std::vector<CurveOption> curve_options(Point from, Point to, int most_bulges) {
  std::vector<CurveOption> options;
  const double distance = (to - from).length();
  if (distance >= 14 && std::abs(to.y - from.y) > 4 && to.x - from.x > 4) {
    for (const CurveShape& shape : curve_shapes) {
      options.push_back({shaped(from, to, shape), shape.cost});
    }
  }
  if (distance >= 14) options.push_back({bowed(from, to, 0), 0.8});
  for (int i = 1; i <= most_bulges; ++i) {
    const double bulge = 3 + i * (5 + distance / 100);
    for (const double side : {1, -1}) {
      const Cubic path = bowed(from, to, side * bulge);
      const bool turns_back = path.first.x < from.x || path.second.x > to.x;
      options.push_back({path, 1 + 0.5 * i + (turns_back ? 2 : 0)});
    }
  }
  return options;
}

void route_curves(const Network& network, Layout& layout, Ink& ink) {
  std::vector<Arc> arcs;
  for (Arc arc = 0; arc < network.arc_count(); ++arc) {
    if (layout.backbone.holds(network, arc)) continue;
    arcs.push_back(arc);
    ink.add_spot(layout.start_of(arc), 3);
  }
  if (layout.backbone.is_woven()) {
    for (Curve& curve : curves_along_lanes(network, layout)) {
      curve.arrowhead = arrowhead_of(curve.path);
      keep(std::move(curve), layout, ink);
    }
    return;
  }
  // Short curves have the fewest ways to go, so they choose first. One that skips vertices in its
  // own row can pass on either side, so it waits to see where their curves go.
  const auto span = [&](Arc arc) {
    const Vertex head = network.head(arc);
    const Point way = layout.at[head] - layout.start_of(arc);
    const bool is_parallel = layout.backbone.tail[arc] == layout.backbone.parent_of(head);
    return std::pair(way.y == 0 && !is_parallel, way.length());
  };
  std::stable_sort(arcs.begin(), arcs.end(), [&](Arc a, Arc b) { return span(a) < span(b); });
  for (const Arc arc : arcs) {
    const Vertex head = network.head(arc);
    const int most_bulges = 2 + static_cast<int>(std::min<Arc>(network.in_degree(head) / 2, 16));
    keep(best_curve(arc, layout.start_of(arc), layout.at[head], most_bulges, ink), layout, ink);
  }
}

}  // namespace mulfold::drawing
