#include "mulfold/draw/draw.hpp"

#include "core/choices.hpp"
#include "core/text.hpp"
#include "draw/layout/fit.hpp"
#include "draw/page/page.hpp"
#include "draw/print/marks.hpp"
#include "draw/print/print.hpp"
#include "draw/text/terminal.hpp"
#include "mulfold/core/spelling.hpp"
#include "mulfold/io/dot.hpp"

namespace mulfold {
namespace {

using drawing::Panel;
using drawing::View;

bool is_printed(PictureFormat format) {
  return format == PictureFormat::pdf || format == PictureFormat::png;
}

// 0 stands for no choice.
void require_between(double least, double most, double value, const char* option,
                     const std::string& unit = "") {
  if (value == 0 || (value >= least && value <= most)) return;
  throw Error(spell::option(option) + " must be from " + exact_number(least) + unit + " to " +
              exact_number(most) + unit + ", not " +
              (std::isfinite(value) ? short_number(value, 6) + unit : "that"));
}

void refuse_any(std::initializer_list<std::pair<bool, const char*>> options, const char* where) {
  for (const auto& [is_set, name] : options) {
    if (is_set) throw Error(spell::option(name) + " does not apply to " + where);
  }
}

void check_draw_options(const DrawOptions& options) {
  require_between(10, 100'000, options.width, "width");
  require_between(20, 5000, options.print_width, "width", "mm");
  require_between(drawing::least_dpi, drawing::most_dpi, options.dpi, "dpi");
  if (options.width != 0 && options.print_width != 0) {
    throw Error("give " + spell::option("width") + " in pixels or as a length, not both");
  }
  if (options.format != PictureFormat::png) {
    refuse_any({{options.dpi != 0, "dpi"}}, "any format but PNG");
  }
  if (options.format == PictureFormat::text) {
    refuse_any({{!options.colors.empty(), "color"}}, "text; draw to SVG, PDF or PNG for that");
    refuse_any({{options.print_width != 0, "width"}}, "text with a unit; give a number of columns");
  }
  if (options.format != PictureFormat::dot) return;
  refuse_any({{options.scale, "scale"},
              {options.support, "support"},
              {options.gamma, "gamma"},
              {options.italic, "italic"},
              {options.width != 0 || options.print_width != 0, "width"},
              {options.ploidy, "ploidy"},
              {options.stubs, "stubs"},
              {!options.colors.empty(), "color"}},
             "DOT, which leaves the look to Graphviz and holds lengths, support and gamma as "
             "attributes; draw to SVG for that");
}

void require_pictures(std::span<const Picture> pictures, bool needs_shapes) {
  if (pictures.empty()) throw Error("there is no record to draw");
  if (needs_shapes && std::ranges::any_of(pictures, [](auto& each) { return !each.shapes; })) {
    throw Error("a picture was drawn for another format than its document's");
  }
}

void draw_figure(const Record& record, const View& view, const DrawOptions& options,
                 Picture& picture, Notes* notes) {
  const std::vector<drawing::Layout> layouts = lay_out_all(view, options, notes);
  compose(view, layouts, options, picture);
  if (options.print_width != 0) check_print_size(picture, view, options, notes);
  if (!is_printed(options.format)) picture.body = svg_parts(picture.shapes->parts);
  if (options.format == PictureFormat::html) {
    picture.body = page_record(record, view, layouts, picture, options.print_width);
  }
}

std::string dot_graph(Record record, const Panel& panel, const DrawOptions& options) {
  std::vector<std::string> colors;
  colors.reserve(panel.repeat.size());
  for (const std::uint32_t repeat : panel.repeat) {
    colors.emplace_back(repeat == drawing::no_repeat ? "" : drawing::hue_of(repeat).line);
  }
  DotOptions dot{.colors = colors};
  if (options.labels) dot.labels = panel.labels;
  record.network = panel.network;
  std::string text;
  write_dot(record, text, dot);
  return text + '\n';
}

std::string text_panels(const View& view, const DrawOptions& options, Notes* notes) {
  std::string text;
  for (const Panel& panel : view.panels) {
    if (view.panels.size() > 1) text += (text.empty() ? "" : "\n") + panel.title + '\n';
    text += draw_text(panel, options, notes);
  }
  return text;
}

}  // namespace

std::vector<std::string> picture_format_names() {
  return {"text", "svg", "html", "dot", "pdf", "png"};
}

PictureFormat picture_format_named(std::string_view name) {
  return choice_named<PictureFormat>(name, picture_format_names(), "a picture format");
}

PictureFormat picture_format_of(const std::string& path) {
  const std::string lower = lower_case(path);
  if (lower.ends_with(".svg")) return PictureFormat::svg;
  if (lower.ends_with(".html") || lower.ends_with(".htm")) return PictureFormat::html;
  if (lower.ends_with(".dot") || lower.ends_with(".gv")) return PictureFormat::dot;
  if (lower.ends_with(".txt")) return PictureFormat::text;
  if (lower.ends_with(".pdf")) return PictureFormat::pdf;
  if (lower.ends_with(".png")) return PictureFormat::png;
  throw Error("cannot tell the format of " + cite(path) +
              ": end it in .svg, .pdf, .png, .html, .dot or .txt, or give " + spell::option("to"));
}

double millimeters_in(std::string_view length) {
  const std::pair<const char*, double> units[]{
      {"mm", 1}, {"cm", 10}, {"in", 25.4}, {"pt", 25.4 / 72}};
  const std::string lower = lower_case(trim(length));
  for (const auto& [unit, size] : units) {
    if (!lower.ends_with(unit)) continue;
    const double count = parse_number(trim(lower.substr(0, lower.size() - 2))).value_or(0);
    if (count > 0) return count * size;
  }
  throw Error(cite(length) + " is not a length such as 85mm, 8.5cm, 3.3in or 240pt");
}

bool can_draw(PictureFormat format) { return !is_printed(format) || drawing::can_print(); }

void allow_matplotlib(std::string python) { drawing::allow_python(std::move(python)); }

Picture draw_record(const Record& record, const DrawOptions& options, Notes* notes) {
  check_draw_options(options);
  const View view = drawing::make_view(record.network, options, notes);
  drawing::hint_at_missing_values(record.network, options, notes);
  Picture picture{"Record " + std::to_string(record.number) +
                  (record.name.empty() ? "" : ": " + printable(record.name))};
  if (options.format == PictureFormat::text) {
    picture.body = text_panels(view, options, notes);
  } else if (options.format == PictureFormat::dot) {
    for (const Panel& panel : view.panels) picture.body += dot_graph(record, panel, options);
  } else {
    draw_figure(record, view, options, picture, notes);
  }
  return picture;
}

Document::Document(const DrawOptions& options)
    : format_(options.format),
      max_records_(options.max_records),
      print_width_(options.print_width),
      dpi_(options.dpi == 0 ? 300 : options.dpi) {
  check_draw_options(options);
  static_cast<void>(drawing::read_colors(options.colors));
  if (is_printed(format_)) drawing::require_printing();
}

void Document::add(Picture picture) {
  if (pictures_.size() >= max_records_) {
    throw Error("there are more than " + counted(max_records_, "record") +
                " to draw; choose some with " + spell::option("records") + ", or raise " +
                spell::option("max-records"));
  }
  pictures_.push_back(std::move(picture));
}

std::string Document::marks() const {
  require_pictures(pictures_, true);
  const drawing::Sheet sheet = drawing::sheet_of(pictures_, print_width_, pictures_.size() > 1);
  return drawing::marks_json({&sheet, 1});
}

std::string Document::text(Notes* notes) const {
  require_pictures(pictures_, is_printed(format_));
  const auto sheet = [&](std::span<const Picture> pictures) {
    return drawing::sheet_of(pictures, print_width_, pictures_.size() > 1);
  };
  if (format_ == PictureFormat::svg) return svg_file(sheet(pictures_));
  if (format_ == PictureFormat::png) return png_file(sheet(pictures_), dpi_, notes);
  if (format_ == PictureFormat::pdf) {
    std::vector<drawing::Sheet> pages;
    pages.reserve(pictures_.size());
    for (const Picture& picture : pictures_) pages.push_back(sheet({&picture, 1}));
    return drawing::pdf_file(pages, notes);
  }
  if (format_ == PictureFormat::html) return drawing::page_file(pictures_);
  std::string text;
  for (const Picture& picture : pictures_) {
    if (format_ == PictureFormat::text && pictures_.size() > 1) {
      text += (text.empty() ? "" : "\n") + picture.caption + '\n';
    }
    text += picture.body;
  }
  return text;
}

std::string draw(std::span<const Record> records, const DrawOptions& options, Notes* notes) {
  Document document(options);
  for (const Record& record : records) document.add(draw_record(record, options, notes));
  return document.text(notes);
}

std::string draw(const Network& network, const DrawOptions& options, Notes* notes) {
  const Record record{network};
  return draw({&record, 1}, options, notes);
}

}  // namespace mulfold
