#include "draw/print/print.hpp"

#include <zlib.h>

#include <atomic>
#include <optional>

#include "draw/layout/fit.hpp"
#include "draw/layout/lettering.hpp"
#include "draw/print/cairo.hpp"
#include "draw/print/marks.hpp"
#include "mulfold/core/interrupt.hpp"
#include "mulfold/core/spelling.hpp"
#include "system/process.hpp"

namespace mulfold::drawing {
namespace {

// Cairo's limit, and a gigabyte of memory.
constexpr double longest_side = 32767, most_dots = 250e6;

constexpr double longest_page = 200 * pixels_per_inch;

std::optional<std::string>& python_interpreter() {
  static std::optional<std::string> interpreter;
  return interpreter;
}

// Without arguments it only finds out whether it can paint.
std::optional<std::string> run_painter(const std::vector<std::string>& arguments,
                                       std::string_view marks) {
  const std::optional<std::string>& python = python_interpreter();
  if (!python) return std::nullopt;
  // With -P, no file in the current folder is taken for a module.
  std::vector<std::string> command{python->empty() ? os::nearest_python() : *python, "-P", "-m",
                                   "mulfold._painting"};
  command.insert(command.end(), arguments.begin(), arguments.end());
  return os::output_of(command, marks, !arguments.empty());
}

Painting by_matplotlib(const std::vector<std::string>& arguments, std::span<const Sheet> sheets) {
  const std::optional<std::string> output = run_painter(arguments, marks_json(sheets));
  allow_interrupt();
  if (!output) throw Error("matplotlib could not draw the figure");
  const std::size_t end_of_line = output->find('\n');
  return {output->substr(end_of_line + 1), output->substr(0, end_of_line)};
}

std::string bytes_of(Painting painting, Notes* notes) {
  if (!painting.illegible.empty()) {
    add_warning(notes, "no font",
                "no font here has all the characters of " + cite(painting.illegible) +
                    ", so boxes stand for some; install one that has, such as Noto Sans");
  }
  return std::move(painting.bytes);
}

Raster raster_of(const Sheet& sheet, double dpi) {
  const double width = sheet.width / pixels_per_inch, height = sheet.height / pixels_per_inch;
  const double most = std::floor(
      std::min(longest_side / std::max(width, height), std::sqrt(most_dots / (width * height))));
  const double columns = std::round(width * dpi), rows = std::round(height * dpi);
  if (dpi <= most) return {dpi, static_cast<int>(columns), static_cast<int>(rows)};
  throw Error("a PNG of " + pixels(columns) + " by " + pixels(rows) + " pixels is too large; " +
              (most < least_dpi ? "" : "give " + spell::option("dpi", pixels(most)) + ", or ") +
              "draw to PDF or SVG");
}

std::string big_endian(std::uint32_t value) {
  std::string bytes;
  for (const unsigned shift : {24, 16, 8, 0}) bytes += static_cast<char>(value >> shift);
  return bytes;
}

// Cairo states no resolution, without which a PNG has no size on paper.
void state_resolution(std::string& png, double dpi) {
  constexpr std::size_t end_of_header = 33;
  const std::string per_metre = big_endian(std::lround(dpi / 0.0254));
  const std::string chunk = "pHYs" + per_metre + per_metre + '\1';
  const auto check = crc32(0, reinterpret_cast<const Bytef*>(chunk.data()), chunk.size());
  png.insert(end_of_header, big_endian(chunk.size() - 4) + chunk + big_endian(check));
}

}  // namespace

void allow_python(std::string interpreter) { python_interpreter() = std::move(interpreter); }

bool can_print() {
  // Only a yes is remembered: a notebook may install what the error asked for, and try again.
  static std::atomic<bool> has_matplotlib = false;
  return has_cairo() || has_matplotlib || (has_matplotlib = run_painter({}, "").has_value());
}

void require_printing() {
  if (can_print()) return;
  throw Error(
      "PDF and PNG need cairo and pango (apt install libpangocairo-1.0-0, dnf install pango, or "
      "brew install pango), or else matplotlib (pip install 'mulfold[figures]'); SVG needs "
      "neither, and Inkscape or rsvg-convert can convert it");
}

std::string pdf_file(std::span<const Sheet> pages, Notes* notes) {
  const auto is_long = [](const Sheet& page) {
    return std::max(page.width, page.height) > longest_page;
  };
  if (std::ranges::any_of(pages, is_long)) {
    add_warning(notes, "long page",
                "a page is more than 200 inches long, and some PDF viewers cut it off there; "
                "draw to SVG or HTML to see all of it");
  }
  return bytes_of(has_cairo() ? cairo_pdf(pages) : by_matplotlib({"pdf"}, pages), notes);
}

std::string png_file(const Sheet& sheet, double dpi, Notes* notes) {
  const Raster raster = raster_of(sheet, dpi);
  if (!has_cairo()) return bytes_of(by_matplotlib({"png", exact_number(dpi)}, {&sheet, 1}), notes);
  std::string png = bytes_of(cairo_png(sheet, raster), notes);
  state_resolution(png, dpi);
  return png;
}

}  // namespace mulfold::drawing
