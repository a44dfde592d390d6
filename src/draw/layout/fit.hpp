#pragma once

#include "draw/layout/layout.hpp"

namespace mulfold::drawing {

inline constexpr double pixels_per_inch = 96, pixels_per_mm = pixels_per_inch / 25.4,
                        points_per_pixel = 72 / pixels_per_inch;
inline constexpr double least_dpi = 10, most_dpi = 4800;

/// In pixels. A journal sets its own margins.
inline constexpr double print_margin = 2, panel_gap = 28;

/// The pixels inside the margins, for a width in millimetres.
[[nodiscard]] inline double print_room(double print_width) {
  return print_width * pixels_per_mm - 2 * print_margin;
}

/// A layout for each panel. With a `print_width`, arcs grow or shrink until the panels fill it side
/// by side. Type keeps its size here, so they stay wider if arcs cannot shrink enough.
[[nodiscard]] std::vector<Layout> lay_out_all(const View& view, const DrawOptions& options,
                                              Notes* notes);

}  // namespace mulfold::drawing
