#pragma once

#include <cstdint>
#include <vector>

#include "draw/layout/geometry.hpp"

namespace mulfold::drawing {

/// The lines of a picture as short straight pieces in a grid. Unlike `Ink` it tells a crossing from
/// a near miss, and a line can be taken out again.
class Strokes {
 public:
  /// Larger pictures get larger cells and longer pieces, which bounds memory and time.
  /// `length` is about that of all curves together.
  Strokes(const Box& area, double length);

  /// Returns a number for `erase`.
  std::size_t add(const std::vector<Cubic>& path);
  void add_line(Point from, Point to);
  /// A vertex, which curves should give a wider berth than a line.
  void add_spot(Point center);
  void erase(std::size_t path) { is_erased_[path] = true; }

  /// 1 for each crossing, and a share of that for running close to a line. What lies at `tail` or
  /// `head` is free. Gives up at `limit`.
  [[nodiscard]] double cost_along(const Cubic& curve, Point tail, Point head, double limit);

  /// The pieces that `cost_along` has looked at.
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  struct Piece {
    Point from, to;
    std::size_t path;
  };
  struct Entry {
    std::uint32_t piece, next;
  };

  void add_piece(const Piece& piece);
  [[nodiscard]] std::size_t column_of(double x) const;
  [[nodiscard]] std::size_t row_of(double y) const;
  [[nodiscard]] int pieces_in(const Cubic& curve) const;

  Box area_;
  double step_, cell_;
  std::size_t columns_;
  std::vector<Piece> pieces_;
  /// Each cell has a linked list of the pieces in or near it. Entry 0 ends a list.
  std::vector<std::uint32_t> first_entry_;
  std::vector<Entry> entries_{{}};
  /// Path 0 stands for all that stays.
  std::vector<bool> is_erased_{false};
  std::uint64_t work_ = 0;
};

}  // namespace mulfold::drawing
