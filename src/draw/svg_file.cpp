#include "draw/lettering.hpp"
#include "draw/writers.hpp"

namespace mulfold::drawing {
namespace {

constexpr double page_margin = 12, panel_gap = 28, heading_height = 24;

std::string heading(Point at, std::string_view text) {
  return R"(<text class="heading" font-weight="bold" x=")" + pixels(at.x) + "\" y=\"" +
         pixels(at.y + name_size) + "\">" + xml_text(text) + "</text>\n";
}

double heading_width(std::string_view text) { return 1.2 * text_width(printable(text), name_size); }

std::string moved_group(std::string_view kind, Point by) {
  return "<g class=\"" + std::string(kind) + "\" transform=\"translate(" + pixels(std::ceil(by.x)) +
         ' ' + pixels(std::ceil(by.y)) + ")\">\n";
}

}  // namespace

void draw_svg(const View& view, std::span<const Layout> layouts, const DrawOptions& options,
              Picture& picture) {
  const bool has_titles = layouts.size() > 1;
  const double top = has_titles ? heading_height : 0;
  double left = 0;
  for (std::size_t i = 0; i < layouts.size(); ++i) {
    const Panel& panel = view.panels[i];
    const Box& bounds = layouts[i].bounds;
    if (has_titles) picture.body += heading({left, 0}, panel.title);
    picture.body += moved_group("panel", {left - bounds.left, top - bounds.top});
    write_svg_panel(panel, layouts[i], options, picture.body);
    picture.body += "</g>\n";
    picture.width = left + std::max(bounds.width(), has_titles ? heading_width(panel.title) : 0);
    picture.height = std::max(picture.height, top + bounds.height());
    left = picture.width + panel_gap;
  }
}

std::string svg_file(std::span<const Picture> pictures) {
  std::string body;
  double right = 0, y = page_margin;
  for (const Picture& picture : pictures) {
    if (pictures.size() > 1) {
      body += heading({page_margin, y}, picture.caption);
      right = std::max(right, heading_width(picture.caption));
      y += heading_height;
    }
    body += moved_group("record", {page_margin, y}) + picture.body + "</g>\n";
    right = std::max(right, picture.width);
    y += picture.height + panel_gap;
  }
  const std::string width = pixels(std::ceil(right + 2 * page_margin));
  const std::string height = pixels(std::ceil(y - panel_gap + page_margin));
  const std::string size = "width=\"" + width + "\" height=\"" + height + '"';
  // The white sheet keeps the picture readable on a dark page.
  return R"(<svg xmlns="http://www.w3.org/2000/svg" )" + size + " viewBox=\"0 0 " + width + ' ' +
         height + R"(" font-family="Helvetica, Arial, 'Liberation Sans', sans-serif")" +
         R"( font-size="12" fill="#111111">)" + "\n<rect class=\"sheet\" " + size +
         " fill=\"#ffffff\"/>\n" + body + "</svg>\n";
}

}  // namespace mulfold::drawing
