#pragma once

#include "draw/shapes/shape.hpp"

namespace mulfold::drawing {

/// A move (`M`) or a line (`L`) to the first point, a curve (`C`), or the close of a path (`Z`).
struct PathStep {
  char verb;
  std::array<Point, 3> points{};
};

/// A path or a text as a painter needs it: on the sheet, and with nothing left to inherit.
struct Mark {
  std::string_view role;
  /// A colour that is empty is not painted.
  Look look;
  /// Empty for a text.
  std::vector<PathStep> steps{};
  std::string_view text{};
  Point at{};
  /// The width that the layout kept free for the text.
  double room = 0;
};

/// In the order of painting. They refer to the sheet and its pictures.
[[nodiscard]] std::vector<Mark> marks_of(const Sheet& sheet);

/// One `mulfold.marks` object, which `python/mulfold/_painting.py` paints.
[[nodiscard]] std::string marks_json(std::span<const Sheet> sheets);

}  // namespace mulfold::drawing
