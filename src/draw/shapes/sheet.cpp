#include "draw/layout/fit.hpp"
#include "draw/layout/lettering.hpp"
#include "draw/shapes/shape.hpp"
#include "mulfold/core/spelling.hpp"

namespace mulfold::drawing {
namespace {

constexpr double screen_margin = 12, heading_height = 24;

// What most journals ask for, in points and in millimetres.
constexpr double least_type = 6, page_height = 250;

Shape heading(Point at, std::string_view text, double scale = 1) {
  return {.kind = Shape::Kind::text,
          .role = "heading",
          .look = {.font_size = scale == 1 ? 0 : name_size * scale, .is_bold = true},
          .data = printable(text),
          .at = at + Point{0, name_size}};
}

double heading_width(std::string_view text) { return 1.2 * text_width(printable(text), name_size); }

Point whole_pixels(Point point) { return {std::ceil(point.x), std::ceil(point.y)}; }

// In thousandths, which SVG can state exactly.
double shrinkage(double width, double print_width) {
  if (print_width == 0 || width <= print_room(print_width)) return 1;
  return std::max(std::floor(print_room(print_width) / width * 1000), 1.0) / 1000;
}

double smallest_type(const Shape& panels) {
  double least = name_size;
  for (const Shape& panel : panels.parts) {
    for (const Shape& group : panel.parts) {
      for (const Shape& part : group.parts) {
        const double size = std::max(part.look.font_size, group.look.font_size);
        if (part.kind == Shape::Kind::text && size != 0) least = std::min(least, size);
      }
    }
  }
  return least;
}

std::string ways_to_narrow(const View& view, const DrawOptions& options) {
  std::string ways;
  const auto is_dense = [](const Panel& panel) { return panel.network.reticulation_count() > 4; };
  if (!options.stubs && std::ranges::any_of(view.panels, is_dense)) {
    ways += ", give " + spell::flag("stubs");
  }
  const std::pair<bool, const char*> wide[]{{options.both && view.panels.size() > 1, "both"},
                                            {options.support, "support"},
                                            {options.gamma, "gamma"},
                                            {options.labels, "labels"},
                                            {options.interior_names, "interior-names"}};
  std::string flags;
  for (const auto& [is_set, name] : wide) {
    if (is_set) flags += (flags.empty() ? ", leave out " : " or ") + spell::flag(name);
  }
  return ways + flags + ", or draw fewer leaves or shorter names";
}

}  // namespace

void compose(const View& view, std::span<const Layout> layouts, const DrawOptions& options,
             Picture& picture) {
  const bool has_titles = layouts.size() > 1;
  const double top = has_titles ? heading_height : 0;
  double left = 0;
  Shape panels;
  for (std::size_t i = 0; i < layouts.size(); ++i) {
    const Panel& panel = view.panels[i];
    const Box& bounds = layouts[i].bounds;
    if (has_titles) panels.parts.push_back(heading({left, 0}, panel.title));
    panels.parts.push_back(panel_shapes(panel, layouts[i], options));
    panels.parts.back().at = whole_pixels({left - bounds.left, top - bounds.top});
    picture.width = left + std::max(bounds.width(), has_titles ? heading_width(panel.title) : 0);
    picture.height = std::max(picture.height, top + bounds.height());
    left = picture.width + panel_gap;
  }
  picture.shapes = std::make_shared<const Shape>(std::move(panels));
}

Sheet sheet_of(std::span<const Picture> pictures, double print_width, bool has_captions) {
  Sheet sheet{.has_print_size = print_width != 0};
  const double margin = sheet.has_print_size ? print_margin : screen_margin;
  double right = 0, y = margin;
  for (const Picture& picture : pictures) {
    if (has_captions) {
      const double width = heading_width(picture.caption);
      sheet.parts.push_back(heading({margin, y}, picture.caption, shrinkage(width, print_width)));
      right = std::max(right, width);
      y += heading_height;
    }
    const double scale = shrinkage(picture.width, print_width);
    sheet.parts.push_back(
        {.role = "record", .at = whole_pixels({margin, y}), .scale = scale, .picture = &picture});
    right = std::max(right, picture.width);
    y += picture.height * scale + panel_gap;
  }
  sheet.width = sheet.has_print_size ? print_width * pixels_per_mm : std::ceil(right + 2 * margin);
  sheet.height = std::ceil(y - panel_gap + margin);
  return sheet;
}

void check_print_size(const Picture& picture, const View& view, const DrawOptions& options,
                      Notes* notes) {
  const double scale = shrinkage(picture.width, options.print_width);
  const double full_type = smallest_type(*picture.shapes) * points_per_pixel;
  const std::string start = "at a width of " + shown_number(options.print_width) + " mm the ";
  if (full_type * scale < least_type) {
    const double enough = std::ceil(least_type / full_type * 1000) / 1000 * picture.width;
    add_warning(notes, "small type",
                start + "smallest type has " +
                    short_number(std::floor(full_type * scale * 100) / 100) +
                    " points, and journals ask for 6; raise " + spell::option("width") + " to " +
                    pixels(std::ceil((enough + 2 * print_margin) / pixels_per_mm)) + "mm" +
                    ways_to_narrow(view, options));
  }
  if (const double height = picture.height * scale / pixels_per_mm; height > page_height) {
    add_hint(notes, "tall figure",
             start + "figure is " + shown_number(std::ceil(height)) +
                 " mm high; making it fit a page will make its type smaller");
  }
}

}  // namespace mulfold::drawing
