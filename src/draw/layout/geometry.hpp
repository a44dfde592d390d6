#pragma once

#include <algorithm>
#include <array>
#include <cmath>

// Only arithmetic and square roots are used, which give the same digits on every platform.

namespace mulfold::drawing {

/// y grows downwards.
struct Point {
  double x = 0, y = 0;

  Point operator+(Point other) const { return {x + other.x, y + other.y}; }
  Point operator-(Point other) const { return {x - other.x, y - other.y}; }
  Point operator*(double factor) const { return {x * factor, y * factor}; }

  [[nodiscard]] double length() const { return std::sqrt(x * x + y * y); }
  /// A point that is nearly 0 gives the direction to the right.
  [[nodiscard]] Point direction() const {
    return length() < 0.01 ? Point{1, 0} : *this * (1 / length());
  }
  [[nodiscard]] Point turned() const { return {y, -x}; }
};

struct Box {
  double left = 0, top = 0, right = 0, bottom = 0;

  static Box around(Point center, double width, double height) {
    return {center.x - width / 2, center.y - height / 2, center.x + width / 2,
            center.y + height / 2};
  }

  [[nodiscard]] double width() const { return right - left; }
  [[nodiscard]] double height() const { return bottom - top; }
  [[nodiscard]] Point center() const { return {(left + right) / 2, (top + bottom) / 2}; }
  [[nodiscard]] Box grown(double by) const {
    return {left - by, top - by, right + by, bottom + by};
  }
  [[nodiscard]] Point nearest_to(Point p) const {
    return {std::clamp(p.x, left, right), std::clamp(p.y, top, bottom)};
  }

  void include(const Box& other) {
    *this = {std::min(left, other.left), std::min(top, other.top), std::max(right, other.right),
             std::max(bottom, other.bottom)};
  }
};

/// A cubic Bézier curve.
struct Cubic {
  Point from, first, second, to;

  [[nodiscard]] Point at(double t) const {
    const double s = 1 - t;
    const double a = s * s * s, b = 3 * s * s * t, c = 3 * s * t * t, d = t * t * t;
    return {a * from.x + b * first.x + c * second.x + d * to.x,
            a * from.y + b * first.y + c * second.y + d * to.y};
  }

  /// No less than the curve's length.
  [[nodiscard]] double reach() const {
    return (first - from).length() + (second - first).length() + (to - second).length();
  }

  /// The last point that is `distance` away from the end, or the middle of a curve too small.
  [[nodiscard]] Point before_end(double distance) const {
    const double step = 0.25 / (reach() + 1);
    double t = 1;
    while (t > 0.4 && (at(t) - to).length() < distance) t -= step;
    return at(t);
  }
};

using Triangle = std::array<Point, 3>;

}  // namespace mulfold::drawing
