#pragma once

#include <cstdint>
#include <vector>

#include "draw/layout/geometry.hpp"

namespace mulfold::drawing {

/// A coarse raster of what is drawn so far, which curves and captions try to keep clear of.
/// Crossing a line costs little, and running along it costs much.
class Ink {
 public:
  /// Large areas get larger cells, which bounds the memory.
  explicit Ink(const Box& area);

  void add_line(Point from, Point to);
  void add_curve(const Cubic& curve);
  /// A vertex or an arrowhead.
  void add_spot(Point center, double radius);
  void add_text(const Box& box);

  /// A square crossing of one line costs about 1.
  [[nodiscard]] double cost_along(const Cubic& curve) const;
  [[nodiscard]] double cost_at(Point point) const;
  /// The length of the lines through the box, in pixels.
  [[nodiscard]] double lines_in(const Box& box) const;
  /// Whether the box is in the area, and clear of text.
  [[nodiscard]] bool has_room(const Box& box) const;

 private:
  template <class Visit>
  void for_each_cell(const Box& box, Visit visit) const;
  void darken(const Box& box, std::uint8_t shade);
  void add_stroke(const Box& box);

  Box area_;
  double cell_;
  std::size_t columns_;
  std::vector<std::uint8_t> shades_;
};

}  // namespace mulfold::drawing
