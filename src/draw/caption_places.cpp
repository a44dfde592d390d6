#include <limits>

#include "draw/layout.hpp"
#include "draw/lettering.hpp"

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

class CaptionPlacer {
 public:
  CaptionPlacer(Layout& layout, Ink& ink) : layout_(layout), ink_(ink) {}

  void place(const Caption& caption, Vertex v, std::vector<CaptionSpot> spots) {
    PlacedCaption best{caption, v};
    double least = std::numeric_limits<double>::infinity();
    for (int ring = 0; ring < 6 && least > ring_cost * ring; ++ring) {
      for (std::size_t i = 0; i < spots.size(); ++i) {
        const Box box = box_at(spots[i], width_of(caption));
        spots[i].gap += 8;
        const double lines = ink_.lines_in(box.grown(-1));
        const double cost = lines + 0.3 * i + ring_cost * ring;
        if (cost >= least || !ink_.has_room(box)) continue;
        least = cost;
        best = {caption, v, box, lines > 3, std::nullopt};
        if (ring > 0) best.pointer = spots[i].anchor;
      }
    }
    if (std::isinf(least)) {
      ++left_out_;
    } else {
      keep(best);
    }
  }

  static double width_of(const Caption& caption) { return text_width(caption.text, note_size) + 1; }
  [[nodiscard]] std::size_t left_out() const { return left_out_; }

 private:
  static constexpr double ring_cost = 12;

  void keep(const PlacedCaption& placed) {
    ink_.add_text(placed.box);
    if (const auto from = placed.pointer) {
      const Point to = placed.box.nearest_to(*from);
      ink_.add_curve({*from, *from, to, to});
    }
    layout_.captions.push_back(placed);
  }

  Layout& layout_;
  Ink& ink_;
  std::size_t left_out_ = 0;
};

}  // namespace

void place_captions(const Panel& panel, const DrawOptions& options, Layout& layout, Ink& ink,
                    Notes* notes) {
  const Network& network = panel.network;
  const Backbone& backbone = layout.backbone;
  CaptionPlacer placer(layout, ink);
  for (Vertex v = 0; v < network.root(); ++v) {
    const Arc arc = backbone.arc_in[v];
    for (const Caption& caption : arc_captions(panel, backbone, arc, options)) {
      const double width = CaptionPlacer::width_of(caption);
      placer.place(caption, v, spots_on_line(layout.start_of(arc), layout.at[v], width));
    }
  }
  for (const Curve& curve : layout.curves) {
    for (const Caption& caption : arc_captions(panel, backbone, curve.arc, options)) {
      placer.place(caption, network.head(curve.arc), spots_on_curve(curve.path));
    }
  }
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    const double gap = panel.has_symbol[v] ? symbol_radius + 3 : 4;
    for (const Caption& caption : vertex_captions(panel, backbone, v, options)) {
      placer.place(caption, v, spots_at_vertex(layout.at[v], v == network.root(), gap));
    }
  }
  if (placer.left_out() == 0) return;
  add_warning(notes, "no room",
              "there is no room for " +
                  counted(placer.left_out(), "value or label", "values or labels") +
                  "; a larger --width, or drawing without --scale, makes room");
}

}  // namespace mulfold::drawing
