#pragma once

#include <optional>
#include <vector>

#include "draw/layout/captions.hpp"
#include "draw/layout/geometry.hpp"
#include "draw/layout/ink.hpp"
#include "draw/layout/view.hpp"

namespace mulfold::drawing {

inline constexpr double symbol_radius = 3.5;
inline constexpr double root_stem = 8;
/// Around the symbol of an autopolyploid.
inline constexpr double ring_radius = 6.2;
/// From the start of a legend's entry to its text.
inline constexpr double legend_indent = 17;

inline constexpr const char* no_room_topic = "no room";

struct Curve {
  Arc arc;
  Cubic path;
  Triangle arrowhead;
  /// The parts before `path`, from the tail on, if the curve has to wind its way.
  std::vector<Cubic> lead{};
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

/// An arc outside the backbone that is cut short, and ends in its hybrid's tag and its values.
struct Stub {
  Arc arc;
  Point tip;
  std::vector<PlacedCaption> captions{};
};

/// A panel in pixels. The root is at x = 0, and the first row starts at y = 0.
struct Layout {
  Backbone backbone;
  /// By vertex.
  std::vector<Point> at{};
  std::vector<Curve> curves{};
  std::vector<PlacedCaption> captions{};
  /// With stubs there are no curves, and each hybrid has a tag, by vertex.
  std::vector<Stub> stubs{};
  std::vector<std::string> tags{};
  /// Where the leaves' texts start, and how much of that the column of ploidies takes.
  double names_x = 0, ploidy_width = 0;
  /// Where each entry starts.
  std::vector<Point> legend{};
  /// Pixels for each unit of `Depths`, if it is to scale.
  double scale = 0;
  /// Where the scale bar starts.
  Point bar{};
  /// Of all that is drawn.
  Box bounds{};

  [[nodiscard]] Point start_of(Arc arc) const { return at[backbone.tail[arc]]; }
};

[[nodiscard]] Layout lay_out(const Panel& panel, const DrawOptions& options, Notes* notes);

/// The same for a backbone that is already chosen. A tight layout has the shortest arcs that can be
/// read.
[[nodiscard]] Layout place(const Panel& panel, Backbone backbone, const DrawOptions& options,
                           bool is_tight, Notes* notes);

/// Below all else, in as many lines as the panel's width asks for.
void place_legend(const Panel& panel, Layout& layout);

/// The first gives a row to each leaf and stub, and returns the height. The second completes the
/// stubs once the vertices have their places.
double place_rows_with_stubs(const Network& network, double row_height, Layout& layout);
void place_stubs(const Panel& panel, const DrawOptions& options, Layout& layout, Ink& ink);

/// Does so if very many arcs cross.
void hint_at_stubs(const Network& network, const Layout& layout, Notes* notes);

/// Gives each arc outside the backbone the shape, of several, that meets the least ink.
void route_curves(const Network& network, Layout& layout, Ink& ink);

/// No caption covers other text. Warns if one finds no room.
void place_captions(const Panel& panel, const DrawOptions& options, Layout& layout, Ink& ink,
                    Notes* notes);

}  // namespace mulfold::drawing
