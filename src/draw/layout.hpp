#pragma once

#include <optional>
#include <vector>

#include "draw/captions.hpp"
#include "draw/geometry.hpp"
#include "draw/ink.hpp"
#include "draw/view.hpp"

namespace mulfold::drawing {

inline constexpr double symbol_radius = 3.5;
inline constexpr double root_stem = 8;

struct Curve {
  Arc arc;
  Cubic path;
  Triangle arrowhead;
};

struct PlacedCaption {
  Caption caption;
  Vertex vertex;
  Box box{};
  /// Whether lines run under it.
  bool needs_backing = false;
  /// What it belongs to, if it had to go some way off.
  std::optional<Point> pointer{};
};

/// A panel in pixels. The root is at x = 0, and the first row starts at y = 0.
struct Layout {
  Backbone backbone;
  /// By vertex.
  std::vector<Point> at{};
  std::vector<Curve> curves{};
  std::vector<PlacedCaption> captions{};
  /// Where the leaves' names start.
  double names_x = 0;
  /// Pixels for each unit of `Depths`, if it is to scale.
  double scale = 0;
  /// Where the scale bar starts.
  Point bar{};
  /// Of all that is drawn.
  Box bounds{};

  [[nodiscard]] Point start_of(Arc arc) const { return at[backbone.tail[arc]]; }
};

[[nodiscard]] Layout lay_out(const Panel& panel, const DrawOptions& options, Notes* notes);

/// Gives each arc outside the backbone the shape, of several, that meets the least ink.
void route_curves(const Network& network, Layout& layout, Ink& ink);

/// No caption covers other text. Warns if one finds no room.
void place_captions(const Panel& panel, const DrawOptions& options, Layout& layout, Ink& ink,
                    Notes* notes);

}  // namespace mulfold::drawing
