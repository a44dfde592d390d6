#include <limits>

#include "draw/layout/layout.hpp"
#include "draw/layout/lettering.hpp"
#include "mulfold/core/spelling.hpp"

namespace mulfold::drawing {
namespace {

constexpr double caption_height = note_size + 1;

// A caption sits on the `side` of its `anchor`, with a gap between them.
struct CaptionSpot {
  Point anchor, side;
  double gap = 2.5;
};

Box box_at(const CaptionSpot& spot, double width) {
  const auto offset = [](double side, double size) {
    return std::clamp(side * 1.5, -1.0, 1.0) * size / 2;
  };
  const Point side = spot.side.direction();
  const Point center =
      spot.anchor + side * spot.gap + Point{offset(side.x, width), offset(side.y, caption_height)};
  return Box::around(center, width, caption_height);
}

// All these lists have the best spot first.
std::vector<CaptionSpot> spots_at_vertex(Point at, bool is_root, double gap) {
  std::vector<CaptionSpot> spots{{at, {-1, -1}, gap}, {at, {-1, 1}, gap}, {at, {1, 0}, gap + 1},
                                 {at, {1, -1}, gap},  {at, {1, 1}, gap},  {at, {0, -1}, gap},
                                 {at, {0, 1}, gap}};

  if (is_root) spots.insert(spots.begin(), {at - Point{root_stem, 0}, {-1, 0}, 3});
  return spots;
}

std::vector<CaptionSpot> spots_on_line(Point from, Point to, double width) {
  std::vector<CaptionSpot> spots;
  for (const double back : {6, 12, 20, 32}) {
    const Point anchor{std::max(to.x - back - width / 2, (from.x + to.x) / 2), to.y};
    for (const double side : {-1, 1}) spots.push_back({anchor, {0, side}});
  }
  // A short arc may have more room beside its vertical part.
  if (std::abs(to.y - from.y) > caption_height) {
    for (const double side : {-1, 1})
      spots.push_back({{from.x, (from.y + to.y) / 2}, {side, 0}, 3});
  }
  return spots;
}

std::vector<CaptionSpot> spots_on_curve(const Cubic& path) {
  std::vector<CaptionSpot> spots;
  for (const double t : {0.55, 0.65, 0.45, 0.75, 0.35, 0.85, 0.25}) {
    const Point normal = (path.at(t + 0.01) - path.at(t - 0.01)).turned();
    for (const double side : {100, -100}) spots.push_back({path.at(t), normal * side, 3});
  }
  return spots;
}

// Between parallel arcs a value could belong to either, so it goes to the far side of its own.
void keep_away_from(double y, std::vector<CaptionSpot>& spots) {
  std::erase_if(spots,
                [&](const CaptionSpot& spot) { return (spot.anchor.y - y) * spot.side.y < 0; });
}

// Tries the spots, and then ever wider rings around them.
std::optional<PlacedCaption> best_place(double width, Vertex v, std::vector<CaptionSpot> spots,
                                        const Ink& ink) {
  constexpr double ring_cost = 12;
  std::optional<PlacedCaption> best;
  double least = std::numeric_limits<double>::infinity();
  for (int ring = 0; ring < 6 && least > ring_cost * ring; ++ring) {
    for (std::size_t i = 0; i < spots.size(); ++i) {
      const Box box = box_at(spots[i], width);
      spots[i].gap += 8;
      const double lines = ink.lines_in(box.grown(-1));
      const double cost = lines + 0.3 * i + ring_cost * ring;
      if (cost >= least || !ink.has_room(box)) continue;
      least = cost;
      best = {{}, v, box, lines > 3};
      if (ring > 0) best->pointer = spots[i].anchor;
    }
  }
  return best;
}

// `placed` has the box of the whole row.
void add_row(const std::vector<Caption>& row, PlacedCaption placed, Layout& layout, Ink& ink) {
  ink.add_text(placed.box);
  if (const auto from = placed.pointer) {
    const Point to = placed.box.nearest_to(*from);
    ink.add_curve({*from, *from, to, to});
  }
  for (const Caption& caption : row) {
    placed.caption = caption;
    if (row.size() > 1) placed.box.right = placed.box.left + row_width({caption}) + 1;
    layout.captions.push_back(placed);
    placed.box.left = placed.box.right + caption_gap - 1;
    placed.pointer.reset();
  }
}

}  // namespace

void place_captions(const Panel& panel, const DrawOptions& options, Layout& layout, Ink& ink,
                    Notes* notes) {
  const Network& network = panel.network;
  const Backbone& backbone = layout.backbone;
  std::size_t left_out = 0;
  const auto put = [&](const std::vector<Caption>& row, Vertex v, std::vector<CaptionSpot> spots) {
    if (row.empty()) return;
    const std::optional<PlacedCaption> placed =
        best_place(row_width(row) + 1, v, std::move(spots), ink);
    placed ? add_row(row, *placed, layout, ink) : void(left_out += row.size());
  };
  const auto put_on_line = [&](const std::vector<Caption>& row, Vertex v) {
    if (row.empty()) return;
    put(row, v,
        spots_on_line(layout.start_of(backbone.arc_in[v]), layout.at[v], row_width(row) + 1));
  };
  for (Vertex v = 0; v < layout.tags.size(); ++v) {
    if (network.is_hybrid(v)) put_on_line({{Caption::Kind::tag, layout.tags[v]}}, v);
  }
  for (Vertex v = 0; v < network.root(); ++v) {
    put_on_line(captions_on_line(panel, backbone, backbone.arc_in[v], options), v);
  }
  for (const Curve& curve : layout.curves) {
    const Vertex v = network.head(curve.arc);
    const std::vector<Caption> row = captions_on_line(panel, backbone, curve.arc, options);
    if (row.empty()) continue;
    std::vector<CaptionSpot> spots = spots_on_curve(curve.path);
    if (backbone.tail[curve.arc] == backbone.tail[backbone.arc_in[v]]) {
      keep_away_from(layout.at[v].y, spots);
    }
    put(row, v, std::move(spots));
  }
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    const double gap = panel.has_ring(v)     ? ring_radius + 2
                       : panel.has_symbol[v] ? symbol_radius + 3
                                             : 4;
    for (const Caption& caption : captions_at_point(panel, backbone, v, options)) {
      put({caption}, v, spots_at_vertex(layout.at[v], v == network.root(), gap));
    }
  }
  if (left_out == 0) return;
  add_warning(notes, no_room_topic,
              "there is no room for " + counted(left_out, "value or label", "values or labels") +
                  "; a larger " + spell::option("width") + ", or drawing without " +
                  spell::flag("scale") + ", makes room");
}

}  // namespace mulfold::drawing
