#include "draw/layout/strokes.hpp"

namespace mulfold::drawing {
namespace {

constexpr double most_grid_cells = 1e6, most_pieces = 1e5;

// In pixels: how near a line or a vertex is too near, and how far a curve's own vertices reach.
constexpr double line_berth = 5, spot_berth = 7, own_berth = 8, own_center = 1.5;

// For each pixel that a curve runs right on top of another line.
constexpr double overlap_cost = 0.04;

double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }

// A point on a line counts as on one side, so that a crossing at a joint counts once.
bool is_split_by(Point a, Point b, Point from, Point to) {
  return (cross(to - from, a - from) > 0) != (cross(to - from, b - from) > 0);
}

double distance_to_line(Point point, Point from, Point to) {
  const Point way = to - from;
  const double share = std::clamp(dot(point - from, way) / (dot(way, way) + 1e-9), 0.0, 1.0);
  return (from + way * share - point).length();
}

}  // namespace

Strokes::Strokes(const Box& area, double length)
    : area_(area),
      step_(std::max(6.0, length / most_pieces)),
      cell_(std::max(2 * step_, std::sqrt(area.width() * area.height() / most_grid_cells))),
      columns_(column_of(area.right) + 1),
      first_entry_(columns_ * (row_of(area.bottom) + 1)) {}

std::size_t Strokes::column_of(double x) const {
  return static_cast<std::size_t>((std::clamp(x, area_.left, area_.right) - area_.left) / cell_);
}

std::size_t Strokes::row_of(double y) const {
  return static_cast<std::size_t>((std::clamp(y, area_.top, area_.bottom) - area_.top) / cell_);
}

int Strokes::pieces_in(const Cubic& curve) const {
  return 4 + static_cast<int>(curve.reach() / step_);
}

void Strokes::add_piece(const Piece& piece) {
  Box box = Box::around(piece.from, 0, 0);
  box.include(Box::around(piece.to, 0, 0));
  // So the cell at the middle of another piece has all that it may cross.
  box = box.grown(std::max(1.5 * step_, spot_berth));
  for (std::size_t row = row_of(box.top); row <= row_of(box.bottom); ++row) {
    for (std::size_t column = column_of(box.left); column <= column_of(box.right); ++column) {
      std::uint32_t& first = first_entry_[row * columns_ + column];
      entries_.push_back({static_cast<std::uint32_t>(pieces_.size()), first});
      first = static_cast<std::uint32_t>(entries_.size() - 1);
    }
  }
  pieces_.push_back(piece);
}

std::size_t Strokes::add(const std::vector<Cubic>& path) {
  for (const Cubic& curve : path) {
    const int count = pieces_in(curve);
    for (int i = 0; i < count; ++i) {
      add_piece({curve.at(1.0 * i / count), curve.at((i + 1.0) / count), is_erased_.size()});
    }
  }
  is_erased_.push_back(false);
  return is_erased_.size() - 1;
}

void Strokes::add_line(Point from, Point to) {
  if ((to - from).length() > 0) add_piece({from, to, 0});
}

void Strokes::add_spot(Point center) { add_piece({center, center, 0}); }

double Strokes::cost_along(const Cubic& curve, Point tail, Point head, double limit) {
  const auto is_own = [&](Point point, double berth) {
    return (point - tail).length() < berth || (point - head).length() < berth;
  };
  const int count = pieces_in(curve);
  double cost = 0;
  Point from = curve.from;
  for (int i = 1; i <= count && cost < limit; ++i) {
    const Point to = curve.at(1.0 * i / count), middle = (from + to) * 0.5;
    double nearness = 0;
    std::uint32_t entry = first_entry_[row_of(middle.y) * columns_ + column_of(middle.x)];
    for (; entry != 0; entry = entries_[entry].next) {
      const Piece& piece = pieces_[entries_[entry].piece];
      ++work_;
      if (is_erased_[piece.path]) continue;
      if (is_split_by(from, to, piece.from, piece.to) &&
          is_split_by(piece.from, piece.to, from, to)) {
        const Point way = piece.to - piece.from;
        const double share = cross(piece.from - from, way) / cross(to - from, way);
        cost += is_own(from + (to - from) * share, own_center) ? 0 : 1;
      }
      const double distance = distance_to_line(middle, piece.from, piece.to);
      const bool is_spot = piece.from.x == piece.to.x && piece.from.y == piece.to.y;
      nearness =
          std::max(nearness, is_spot ? 3 * (1 - distance / spot_berth) : 1 - distance / line_berth);
    }
    if (!is_own(middle, own_berth)) cost += overlap_cost * nearness * (to - from).length();
    from = to;
  }
  return cost;
}

}  // namespace mulfold::drawing
