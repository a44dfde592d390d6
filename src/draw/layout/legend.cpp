#include "draw/layout/layout.hpp"
#include "draw/layout/lettering.hpp"

namespace mulfold::drawing {

void place_legend(const Panel& panel, Layout& layout) {
  constexpr double line_height = 15, entry_gap = 10;
  const Box picture = layout.bounds;
  Point at{picture.left, picture.bottom + line_height};
  for (const LegendEntry& entry : panel.legend) {
    const double width = legend_indent + text_width(entry.text, legend_size) * font_allowance;
    if (at.x > picture.left && at.x + width > picture.right)
      at = {picture.left, at.y + line_height};
    layout.legend.push_back(at);
    layout.bounds.include({at.x, at.y, at.x + width, at.y + line_height / 2});
    at.x += width + entry_gap;
  }
}

}  // namespace mulfold::drawing
