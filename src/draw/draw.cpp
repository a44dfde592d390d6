#include "mulfold/draw/draw.hpp"

#include <algorithm>
#include <cctype>

#include "core/choices.hpp"
#include "draw/palette.hpp"
#include "draw/writers.hpp"
#include "mulfold/io/dot.hpp"

namespace mulfold {
namespace {

using drawing::Panel;
using drawing::View;

void check_draw_options(const DrawOptions& options) {
  if (options.width != 0 && (options.width < 10 || options.width > 100'000)) {
    throw Error("--width must be from 10 to 100000, not " + std::to_string(options.width));
  }
  if (options.format != PictureFormat::dot) return;
  const std::pair<bool, const char*> unfit[]{{options.scale, "--scale"},
                                             {options.support, "--support"},
                                             {options.gamma, "--gamma"},
                                             {options.italic, "--italic"},
                                             {options.width != 0, "--width"}};
  for (const auto& [is_set, name] : unfit) {
    if (!is_set) continue;
    throw Error(std::string(name) +
                " does not apply to DOT, which leaves the look to Graphviz and holds lengths, "
                "support and gamma as attributes; draw to SVG for that");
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

std::vector<std::string> picture_format_names() { return {"text", "svg", "html", "dot"}; }

PictureFormat picture_format_named(std::string_view name) {
  return choice_named<PictureFormat>(name, picture_format_names(), "a picture format");
}

PictureFormat picture_format_of(const std::string& path) {
  std::string lower = path;
  for (char& c : lower) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  if (lower.ends_with(".svg")) return PictureFormat::svg;
  if (lower.ends_with(".html") || lower.ends_with(".htm")) return PictureFormat::html;
  if (lower.ends_with(".dot") || lower.ends_with(".gv")) return PictureFormat::dot;
  if (lower.ends_with(".txt")) return PictureFormat::text;
  throw Error("cannot tell the format of " + cite(path) +
              ": end it in .svg, .html, .dot or .txt, or give --to; for PDF or PNG, convert the "
              "SVG with Inkscape or rsvg-convert");
}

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
    std::vector<drawing::Layout> layouts;
    layouts.reserve(view.panels.size());
    for (const Panel& panel : view.panels) layouts.push_back(lay_out(panel, options, notes));
    draw_svg(view, layouts, options, picture);
    if (options.format == PictureFormat::html) {
      picture.body = page_record(record, view, layouts, picture);
    }
  }
  return picture;
}

Document::Document(const DrawOptions& options)
    : format_(options.format), max_records_(options.max_records) {
  check_draw_options(options);
}

void Document::add(Picture picture) {
  if (pictures_.size() >= max_records_) {
    throw Error("there are more than " + counted(max_records_, "record") +
                " to draw; choose some with --records, or raise --max-records");
  }
  pictures_.push_back(std::move(picture));
}

std::string Document::text() const {
  if (pictures_.empty()) throw Error("there is no record to draw");
  if (format_ == PictureFormat::svg) return drawing::svg_file(pictures_);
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
  return document.text();
}

std::string draw(const Network& network, const DrawOptions& options, Notes* notes) {
  const Record record{network};
  return draw({&record, 1}, options, notes);
}

}  // namespace mulfold
