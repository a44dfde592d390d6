#include "draw/layout/ink.hpp"

namespace mulfold::drawing {
namespace {

constexpr double most_cells = 16e6;

constexpr std::uint8_t beside_line = 1, on_line = 4, on_spot = 12, on_text = 40;

Box dot_at(Point point) { return Box::around(point, 0, 0); }

// Calls `visit` with points about `step` apart or nearer, and the distance since the last.
template <class Visit>
void walk(const Cubic& curve, double step, Visit visit) {
  const int steps = 8 + static_cast<int>(curve.reach() / step);
  Point last = curve.from;
  for (int i = 1; i <= steps; ++i) {
    const Point point = curve.at(static_cast<double>(i) / steps);
    visit(point, (point - last).length());
    last = point;
  }
}

}  // namespace

Ink::Ink(const Box& area)
    : area_(area),
      cell_(std::max(2.0, std::sqrt(area.width() * area.height() / most_cells))),
      columns_(static_cast<std::size_t>(area.width() / cell_) + 1),
      shades_(columns_ * (static_cast<std::size_t>(area.height() / cell_) + 1)) {}

template <class Visit>
void Ink::for_each_cell(const Box& box, Visit visit) const {
  const Point origin{area_.left, area_.top};
  const Point first = area_.nearest_to({box.left, box.top}) - origin;
  const Point last = area_.nearest_to({box.right, box.bottom}) - origin;
  const auto index = [&](double offset) { return static_cast<std::size_t>(offset / cell_); };
  for (std::size_t row = index(first.y); row <= index(last.y); ++row) {
    for (std::size_t column = index(first.x); column <= index(last.x); ++column) {
      visit(row * columns_ + column);
    }
  }
}

void Ink::darken(const Box& box, std::uint8_t shade) {
  for_each_cell(box, [&](std::size_t at) { shades_[at] = std::max(shades_[at], shade); });
}

void Ink::add_stroke(const Box& box) {
  darken(box.grown(3), beside_line);
  darken(box.grown(0.9), on_line);
}

void Ink::add_line(Point from, Point to) {
  Box box = dot_at(from);
  box.include(dot_at(to));
  add_stroke(box);
}

void Ink::add_curve(const Cubic& curve) {
  walk(curve, cell_, [&](Point point, double) { add_stroke(dot_at(point)); });
}

void Ink::add_spot(Point center, double radius) { darken(dot_at(center).grown(radius), on_spot); }

void Ink::add_text(const Box& box) { darken(box, on_text); }

double Ink::cost_at(Point point) const {
  double shade = 0;
  for_each_cell(dot_at(point), [&](std::size_t at) { shade = shades_[at]; });
  return shade / on_line;
}

double Ink::cost_along(const Cubic& curve) const {
  constexpr double own_vertex = 6, line_thickness = 5;
  const auto is_at = [](Point a, Point b) {
    return std::abs(a.x - b.x) < own_vertex && std::abs(a.y - b.y) < own_vertex;
  };
  double cost = 0;
  walk(curve, cell_, [&](Point point, double distance) {
    if (!is_at(point, curve.from) && !is_at(point, curve.to)) cost += cost_at(point) * distance;
  });
  return cost / line_thickness;
}

double Ink::lines_in(const Box& box) const {
  int cells = 0;
  for_each_cell(box, [&](std::size_t at) { cells += shades_[at] / on_line; });
  return cells * cell_ / 2;
}

bool Ink::has_room(const Box& box) const {
  bool is_clear = box.left >= area_.left && box.right <= area_.right && box.top >= area_.top &&
                  box.bottom <= area_.bottom;
  for_each_cell(box, [&](std::size_t at) { is_clear = is_clear && shades_[at] != on_text; });
  return is_clear;
}

}  // namespace mulfold::drawing
