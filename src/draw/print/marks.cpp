#include "draw/print/marks.hpp"

#include "draw/layout/lettering.hpp"
#include "mulfold/io/json.hpp"

namespace mulfold::drawing {
namespace {

// Reads as much of SVG's notation as shapes use.
class PathReader {
 public:
  explicit PathReader(std::string_view data) : rest_(data) {}

  std::vector<PathStep> steps() {
    for (char command = 'M'; !rest_.empty();) {
      if (rest_[0] >= 'A') {
        command = rest_[0];
        rest_.remove_prefix(1);
      }
      const bool is_relative = command >= 'a';
      read(is_relative ? command - 'a' + 'A' : command, is_relative ? here_ : Point{});
    }
    return std::move(steps_);
  }

 private:
  void read(char verb, Point origin) {
    if (verb == 'Z') return go('Z', start_);
    if (verb == 'H') return go('L', {origin.x + number(), here_.y});
    if (verb == 'V') return go('L', {here_.x, origin.y + number()});
    if (verb == 'M' || verb == 'L') return go(verb, origin + point());
    if (verb == 'C') return curve({origin + point(), origin + point(), origin + point()});
    for (int radii_and_flags = 0; radii_and_flags < 5; ++radii_and_flags) number();
    half_circle(origin + point());
  }

  double number() {
    if (rest_.starts_with(' ')) rest_.remove_prefix(1);
    const std::string_view digits = rest_.substr(0, rest_.find_first_not_of("0123456789.", 1));
    rest_.remove_prefix(digits.size());
    return parse_number(digits).value_or(0);
  }

  Point point() { return {number(), number()}; }

  void go(char verb, Point to) {
    steps_.push_back({verb, {to}});
    here_ = to;
    if (verb == 'M') start_ = to;
  }

  void curve(const std::array<Point, 3>& points) {
    steps_.push_back({'C', points});
    here_ = points[2];
  }

  void half_circle(Point to) {
    constexpr double handle = 0.5523;
    const Point along = (to - here_) * 0.5, out = along.turned() * -1, top = here_ + along + out;
    curve({here_ + out * handle, top - along * handle, top});
    curve({top + along * handle, to + out * handle, to});
  }

  std::string_view rest_;
  Point here_, start_;
  std::vector<PathStep> steps_;
};

Look inheriting(Look look, const Look& outer) {
  const auto inherit = [&](auto Look::*member) {
    if (look.*member == Look{}.*member) look.*member = outer.*member;
  };
  for (const auto size :
       {&Look::font_size, &Look::fill_opacity, &Look::stroke_width, &Look::dash, &Look::dash_gap}) {
    inherit(size);
  }
  for (const auto flag : {&Look::is_centered, &Look::is_italic, &Look::is_bold}) inherit(flag);
  for (const auto color : {&Look::stroke, &Look::fill}) inherit(color);
  for (const auto ending : {&Look::cap, &Look::join}) inherit(ending);
  return look;
}

// What the groups around a shape do to it.
struct Setting {
  Look look;
  std::string_view role{};
  Point origin{};
  double scale = 1;

  [[nodiscard]] Point place(Point point) const { return origin + point * scale; }

  [[nodiscard]] Setting inside(const Shape& shape) const {
    return {inheriting(shape.look, look), shape.role.empty() ? role : shape.role, place(shape.at),
            scale * shape.scale};
  }
};

Mark mark_of(const Shape& shape, const Setting& setting) {
  Mark mark{setting.role, setting.look};
  Look& look = mark.look;
  for (double* size : {&look.font_size, &look.stroke_width, &look.dash, &look.dash_gap}) {
    *size *= setting.scale;
  }
  if (shape.kind == Shape::Kind::text) {
    mark.text = shape.data;
    mark.at = setting.origin;
    mark.room = text_width(mark.text, look.font_size) * (look.is_bold ? 1.2 : font_allowance);
    return mark;
  }
  mark.steps = PathReader(shape.data).steps();
  for (PathStep& step : mark.steps) {
    for (Point& point : step.points) point = setting.place(point);
  }
  // A single line has no inside.
  if (look.fill == "none" || mark.steps.size() < 3) look.fill.clear();
  return mark;
}

// Groups nest three deep.
void add_marks(const std::vector<Shape>& parts, const Setting& outer, std::vector<Mark>& marks) {
  for (const Shape& part : parts) {
    const Setting setting = outer.inside(part);
    if (part.kind != Shape::Kind::group) marks.push_back(mark_of(part, setting));
    add_marks(part.picture == nullptr ? part.parts : part.picture->shapes->parts, setting, marks);
  }
}

void write_mark(const Mark& mark, JsonWriter& json) {
  const Look& look = mark.look;
  const auto write_point = [&](Point point) { json.values(std::array{point.x, point.y}); };
  json.text("role", mark.role).text("fill", look.fill);
  if (mark.steps.empty()) {
    json.text("text", mark.text).number("size", look.font_size).number("room", mark.room);
    json.boolean("centered", look.is_centered).boolean("italic", look.is_italic);
    json.boolean("bold", look.is_bold).member("at");
    return write_point(mark.at);
  }
  json.number("opacity", look.fill_opacity).text("stroke", look.stroke);
  json.number("width", look.stroke_width).text("cap", look.cap).text("join", look.join);
  json.member("dashes").values(std::array{look.dash, look.dash_gap});
  // One verb for each point.
  std::string verbs;
  json.member("points").list(mark.steps, [&](const PathStep& step) {
    for (int i = 0; i < (step.verb == 'C' ? 3 : 1); ++i) {
      verbs += step.verb;
      write_point(step.points[i]);
    }
  });
  json.text("verbs", verbs);
}

}  // namespace

std::vector<Mark> marks_of(const Sheet& sheet) {
  const Look svg_defaults{.font_size = name_size,
                          .fill = std::string(text_color),
                          .fill_opacity = 1,
                          .stroke_width = 1,
                          .cap = "butt",
                          .join = "miter"};
  std::vector<Mark> marks;
  add_marks(sheet.parts, {svg_defaults}, marks);
  return marks;
}

std::string marks_json(std::span<const Sheet> sheets) {
  std::string out;
  JsonWriter json(out, "marks");
  json.member("sheets").list(sheets, [&](const Sheet& sheet) {
    json.object([&] {
      json.number("width", sheet.width).number("height", sheet.height);
      json.member("marks").list(
          marks_of(sheet), [&](const Mark& mark) { json.object([&] { write_mark(mark, json); }); });
    });
  });
  json.close();
  return out;
}

}  // namespace mulfold::drawing
