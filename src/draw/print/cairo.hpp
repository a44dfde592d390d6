#pragma once

#include "draw/shapes/shape.hpp"

namespace mulfold::drawing {

struct Painting {
  std::string bytes;
  /// The first text with a character that no font has, if there is one.
  std::string illegible{};
};

/// The size of a PNG.
struct Raster {
  double dpi;
  int columns, rows;
};

/// Whether cairo and pango can be loaded. The other two need them, and throw `Error` on failure.
[[nodiscard]] bool has_cairo();

/// A page for each sheet.
[[nodiscard]] Painting cairo_pdf(std::span<const Sheet> sheets);
[[nodiscard]] Painting cairo_png(const Sheet& sheet, const Raster& raster);

}  // namespace mulfold::drawing
