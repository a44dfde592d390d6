#pragma once

#include <vector>

#include "draw/layout/layout.hpp"

namespace mulfold::drawing {

struct CurveOption {
  Cubic path;
  /// For leaving the usual look.
  double cost;
};

/// The ways to draw an arc as one cubic, with up to `most_bulges` bows to each side.
[[nodiscard]] std::vector<CurveOption> curve_options(Point from, Point to, int most_bulges);

/// The curves of a woven backbone, without arrowheads. Each starts on its lane, and takes a
/// smoother way if that meets no more lines. Time is about linear in the length of all curves.
[[nodiscard]] std::vector<Curve> curves_along_lanes(const Network& network, const Layout& layout);

}  // namespace mulfold::drawing
