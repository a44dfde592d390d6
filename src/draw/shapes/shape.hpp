#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "draw/layout/layout.hpp"

// The one description of a figure, from which SVG, PDF, PNG and matplotlib all draw.

namespace mulfold::drawing {

/// What is 0 or empty is inherited from the group around.
struct Look {
  double font_size = 0;
  bool is_centered = false, is_italic = false, is_bold = false;
  /// `#rrggbb`; a fill may be `none`.
  std::string stroke{}, fill{};
  double fill_opacity = 0, stroke_width = 0, dash = 0, dash_gap = 0;
  /// `round`, `butt` or `miter`.
  std::string_view cap{}, join{};
};

inline constexpr std::string_view text_color = "#111111";

struct Shape {
  enum class Kind : std::uint8_t { group, path, text };

  Kind kind = Kind::group;
  /// What it stands for: its class in SVG.
  std::string_view role{};
  Look look{};
  /// A text, safe to print, or a path in SVG's notation. Each `a` is a half circle.
  std::string data{};
  Vertex vertex = no_vertex;
  /// A text's place on its baseline, or a group's origin.
  Point at{};
  /// These three are a group's. One that shows a picture has no other parts.
  double scale = 1;
  std::vector<Shape> parts{};
  const Picture* picture = nullptr;
};

/// A white page. Lengths are in pixels, of which 96 make an inch.
struct Sheet {
  double width = 0, height = 0;
  /// Whether a length on paper was asked for.
  bool has_print_size = false;
  std::vector<Shape> parts{};
};

/// In the coordinates of its layout.
[[nodiscard]] Shape panel_shapes(const Panel& panel, const Layout& layout,
                                 const DrawOptions& options);

/// Gives the picture its shapes and size. Panels go side by side, with one layout for each.
void compose(const View& view, std::span<const Layout> layouts, const DrawOptions& options,
             Picture& picture);

/// The pictures, which must outlive it, go below each other. With a `print_width`, one that is
/// too wide is made smaller.
[[nodiscard]] Sheet sheet_of(std::span<const Picture> pictures, double print_width,
                             bool has_captions);

/// Says so if that makes type too small, or the picture too long for a page, and what would help.
void check_print_size(const Picture& picture, const View& view, const DrawOptions& options,
                      Notes* notes);

}  // namespace mulfold::drawing
