#include <algorithm>
#include <limits>
#include <tuple>

#include "draw/layout/curves.hpp"
#include "draw/layout/strokes.hpp"
#include "mulfold/core/interrupt.hpp"

namespace mulfold::drawing {
namespace {

// In crossings: for one unit of `CurveOption::cost`, for following a lane, and for a tight bend.
constexpr double odd_shape_cost = 0.12, lane_cost = 0.25, tight_bend_cost = 0.3;

// Beyond this, the longest curves stay on their lanes.
constexpr std::uint64_t most_smoothing_work = 40'000'000;

// A curve that bends into its lane, follows it and bends out again.
struct Route {
  Arc arc;
  Point from, to;
  double lane;
  // How wide the two bends are.
  double takeoff = 0, landing = 0;
  std::size_t stroke = 0;

  // It is level at the lane and steep at the vertex, but a long one soon gets clear of the fork.
  [[nodiscard]] Cubic bend(Point vertex, double width) const {
    const auto capped = [](double value, double by) {
      return std::clamp(value, -std::abs(by), std::abs(by));
    };
    const double drop = lane - vertex.y;
    const Point handle{capped(width * 0.4, drop * 0.5), capped(drop * 0.6, width * 3)};
    return {vertex, vertex + handle, {vertex.x + width * 0.5, lane}, {vertex.x + width, lane}};
  }
  [[nodiscard]] Cubic first_bend(double width) const { return bend(from, width); }
  [[nodiscard]] Cubic last_bend(double width) const {
    const Cubic back = bend(to, -width);
    return {back.to, back.second, back.first, back.from};
  }
  [[nodiscard]] Cubic level(double left, double right) const {
    const Point start{left, lane}, third{(right - left) / 3, 0};
    return {start, start + third, start + third * 2, {right, lane}};
  }
  [[nodiscard]] std::vector<Cubic> path() const {
    const double left = from.x + takeoff, right = to.x - landing;
    if (right - left < 1e-6) return {first_bend(takeoff), last_bend(landing)};
    return {first_bend(takeoff), level(left, right), last_bend(landing)};
  }
};

double half_a_layer(const Layout& layout) {
  std::vector<double> x;
  x.reserve(layout.at.size());
  for (const Point point : layout.at) x.push_back(point.x);
  std::sort(x.begin(), x.end());
  x.erase(std::unique(x.begin(), x.end()), x.end());
  double least = x.back() / layout.backbone.depths.deepest();
  for (std::size_t i = 1; i < x.size(); ++i) least = std::min(least, x[i] - x[i - 1]);
  return least / 2;
}

// Bends that fit between the layers. Those on one side of a vertex nest, the longest innermost.
void fan_out(std::vector<Route>& routes, Point Route::*end, double Route::*width, double unit) {
  const auto fan = [&](const Route& route) {
    return std::tuple((route.*end).x, (route.*end).y, route.lane < (route.*end).y);
  };
  const auto key = [&](const Route& route) {
    return std::pair(fan(route), -std::abs(route.lane - (route.*end).y));
  };
  std::stable_sort(routes.begin(), routes.end(),
                   [&](const Route& a, const Route& b) { return key(a) < key(b); });
  for (std::size_t i = 0; i < routes.size(); ++i) {
    const bool nests = i > 0 && fan(routes[i]) == fan(routes[i - 1]);
    routes[i].*width = unit + (nests ? routes[i - 1].*width : 0);
  }
}

std::vector<Route> tight_routes(const Network& network, const Layout& layout) {
  const Backbone& backbone = layout.backbone;
  const double row_height = layout.at.back().y / backbone.rows.back();
  std::vector<Route> routes;
  for (Arc arc = 0; arc < network.arc_count(); ++arc) {
    if (backbone.holds(network, arc)) continue;
    routes.push_back(
        {arc, layout.start_of(arc), layout.at[network.head(arc)], backbone.rows[arc] * row_height});
  }
  fan_out(routes, &Route::from, &Route::takeoff, half_a_layer(layout));
  fan_out(routes, &Route::to, &Route::landing, half_a_layer(layout));
  // Short curves have the fewest ways to go, so they choose first.
  std::stable_sort(routes.begin(), routes.end(), [](const Route& a, const Route& b) {
    return (a.to - a.from).length() < (b.to - b.from).length();
  });
  return routes;
}

Strokes backbone_strokes(const Network& network, const Layout& layout,
                         const std::vector<Route>& routes) {
  double length = 0;
  for (const Route& route : routes) {
    for (const Cubic& part : route.path()) length += part.reach();
  }
  Strokes strokes(layout.bounds.grown(60), length);
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    const Point at = layout.at[v];
    const std::vector<Arc>& arcs = layout.backbone.arcs_out[v];
    strokes.add_spot(at);
    double top = at.y, bottom = at.y;
    for (const Arc arc : arcs) {
      const Vertex child = network.head(arc);
      const Point to = layout.at[child];
      strokes.add_line({at.x, to.y}, {network.is_leaf(child) ? layout.names_x : to.x, to.y});
      top = std::min(top, to.y);
      bottom = std::max(bottom, to.y);
    }
    strokes.add_line({at.x, top}, {at.x, bottom});
  }
  return strokes;
}

class Smoother {
 public:
  Smoother(Strokes& strokes, Route route) : strokes_(strokes), route_(route) {}

  std::vector<Cubic> best_path() {
    const double spare = route_.to.x - route_.from.x - route_.takeoff - route_.landing;
    route_.landing =
        best_width(false, route_.landing + spare * (rise(route_.to) + 1) /
                                               (rise(route_.from) + rise(route_.to) + 2));
    route_.takeoff = best_width(true, route_.to.x - route_.from.x - route_.landing);
    std::vector<Cubic> best = route_.path();
    double least = lane_cost;
    for (const Cubic& part : best) least += cost_of(part, unlimited);
    for (const auto& [path, oddness] : curve_options(route_.from, route_.to, 2)) {
      const double extra = oddness * odd_shape_cost, cost = extra + cost_of(path, least - extra);
      if (cost >= least) continue;
      least = cost;
      best = {path};
    }
    return best;
  }

 private:
  static constexpr double unlimited = std::numeric_limits<double>::infinity();

  [[nodiscard]] double rise(Point vertex) const { return std::abs(vertex.y - route_.lane); }

  [[nodiscard]] double cost_of(const Cubic& part, double limit) const {
    return strokes_.cost_along(part, route_.from, route_.to, limit);
  }

  // Each width is judged with the stretch of lane that the widest bend would replace.
  [[nodiscard]] double best_width(bool is_takeoff, double room) const {
    const double tight = is_takeoff ? route_.takeoff : route_.landing;
    const double gentle = 12 + rise(is_takeoff ? route_.from : route_.to);
    const double widest = std::max(tight, std::min(room, gentle));
    const double left = route_.from.x, right = route_.to.x;
    double best = tight, least = unlimited;
    for (double width = tight;; width = std::min(width * 1.6, widest)) {
      double cost = tight_bend_cost * tight / width;
      cost +=
          cost_of(is_takeoff ? route_.first_bend(width) : route_.last_bend(width), least - cost);
      cost += cost_of(is_takeoff ? route_.level(left + width, left + widest)
                                 : route_.level(right - widest, right - width),
                      least - cost);
      if (cost < least) {
        least = cost;
        best = width;
      }
      if (width == widest) return best;
    }
  }

  Strokes& strokes_;
  Route route_;
};

}  // namespace

std::vector<Curve> curves_along_lanes(const Network& network, const Layout& layout) {
  std::vector<Route> routes = tight_routes(network, layout);
  Strokes strokes = backbone_strokes(network, layout, routes);
  for (Route& route : routes) route.stroke = strokes.add(route.path());
  std::vector<Curve> curves;
  for (const Route& route : routes) {
    allow_interrupt();
    std::vector<Cubic> path = route.path();
    if (strokes.work() < most_smoothing_work) {
      strokes.erase(route.stroke);
      path = Smoother(strokes, route).best_path();
      strokes.add(path);
    }
    const Cubic last = path.back();
    path.pop_back();
    curves.push_back({route.arc, last, {}, std::move(path)});
  }
  return curves;
}

}  // namespace mulfold::drawing
