#include "draw/svg/svg.hpp"

#include "draw/layout/fit.hpp"
#include "draw/layout/lettering.hpp"

// Only presentation attributes and plain shapes are used: drawing programs differ over style
// sheets and markers.

namespace mulfold::drawing {
namespace {

void attribute(std::string_view name, std::string_view value, std::string& out) {
  if (!value.empty()) out.append(" ").append(name).append("=\"").append(value) += '"';
}

void attribute(std::string_view name, double value, std::string& out) {
  if (value != 0) attribute(name, short_number(value), out);
}

void open_element(std::string_view tag, const Shape& shape, std::string& out) {
  out.append("<").append(tag);
  attribute("class", shape.role, out);
}

void write_vertex(const Shape& shape, std::string& out) {
  if (shape.vertex != no_vertex) attribute("data-vertex", std::to_string(shape.vertex), out);
}

void write_look(const Look& look, std::string& out) {
  attribute("font-size", look.font_size, out);
  if (look.is_centered) attribute("text-anchor", "middle", out);
  if (look.is_italic) attribute("font-style", "italic", out);
  if (look.is_bold) attribute("font-weight", "bold", out);
  attribute("stroke", look.stroke, out);
  attribute("fill", look.fill, out);
  attribute("fill-opacity", look.fill_opacity, out);
  attribute("stroke-width", look.stroke_width, out);
  if (look.dash != 0) {
    attribute("stroke-dasharray", pixels(look.dash) + ' ' + pixels(look.dash_gap), out);
  }
  attribute("stroke-linecap", look.cap, out);
  attribute("stroke-linejoin", look.join, out);
}

void write_path(const Shape& path, std::string& out) {
  open_element("path", path, out);
  write_vertex(path, out);
  attribute("d", path.data, out);
  write_look(path.look, out);
  out += "/>\n";
}

void write_text(const Shape& text, std::string& out) {
  open_element("text", text, out);
  write_look(text.look, out);
  attribute("x", pixels(text.at.x), out);
  attribute("y", pixels(text.at.y), out);
  write_vertex(text, out);
  if (text.data.find("  ") != std::string::npos || text.data.starts_with(' ')) {
    attribute("xml:space", "preserve", out);
  }
  out.append(">").append(xml_text(text.data)) += "</text>\n";
}

void write_parts(const std::vector<Shape>& parts, std::string& out);

void write_group(const Shape& group, std::string& out) {
  open_element("g", group, out);
  write_look(group.look, out);
  if (group.role == "panel" || group.picture != nullptr) {
    attribute("transform",
              "translate(" + pixels(group.at.x) + ' ' + pixels(group.at.y) + ')' +
                  (group.scale == 1 ? "" : " scale(" + short_number(group.scale) + ')'),
              out);
  }
  out += ">\n";
  if (group.picture != nullptr) out += group.picture->body;
  write_parts(group.parts, out);
  out += "</g>\n";
}

void write_parts(const std::vector<Shape>& parts, std::string& out) {
  for (const Shape& part : parts) {
    if (part.kind == Shape::Kind::group) write_group(part, out);
    if (part.kind == Shape::Kind::path) write_path(part, out);
    if (part.kind == Shape::Kind::text) write_text(part, out);
  }
}

}  // namespace

std::string svg_parts(const std::vector<Shape>& parts) {
  std::string out;
  write_parts(parts, out);
  return out;
}

std::string svg_file(const Sheet& sheet) {
  const auto size = [&](bool is_in_mm) {
    const auto length = [&](double value) {
      return is_in_mm ? short_number(value / pixels_per_mm, 6) + "mm" : pixels(value);
    };
    return "width=\"" + length(sheet.width) + "\" height=\"" + length(sheet.height) + '"';
  };
  // The white sheet keeps the picture readable on a dark page.
  std::string out = R"(<svg xmlns="http://www.w3.org/2000/svg" )" + size(sheet.has_print_size) +
                    " viewBox=\"0 0 " + pixels(sheet.width) + ' ' + pixels(sheet.height) +
                    R"(" font-family="Helvetica, Arial, 'Liberation Sans', sans-serif")";
  write_look({.font_size = name_size, .fill = std::string(text_color)}, out);
  out += ">\n<rect class=\"sheet\" " + size(false) + " fill=\"#ffffff\"/>\n";
  write_parts(sheet.parts, out);
  return out + "</svg>\n";
}

}  // namespace mulfold::drawing
