#include "draw/print/cairo.hpp"

#include <cstdlib>
#include <memory>
#include <mutex>

#include "draw/layout/fit.hpp"
#include "draw/layout/lettering.hpp"
#include "draw/print/cairo_functions.hpp"
#include "draw/print/marks.hpp"
#include "mulfold/core/interrupt.hpp"

namespace mulfold::drawing {
namespace {

using Owned = std::unique_ptr<void, void (*)(void*)>;

// All have the widths of Helvetica, for which the layout leaves room.
constexpr const char* font_families = "Liberation Sans,Arial,Helvetica,Arimo,sans-serif";

// Older versions of fontconfig are not safe on several threads.
std::mutex painting_mutex;

const CairoFunctions& cairo() {
  static const CairoFunctions functions;
  return functions;
}

void check_status(int status) {
  if (status == CairoFunctions::success) return;
  throw Error(std::string("cairo cannot draw the figure: ") +
              cairo().cairo_status_to_string(status));
}

int append_bytes(void* bytes, const unsigned char* data, unsigned size) {
  try {
    static_cast<std::string*>(bytes)->append(reinterpret_cast<const char*>(data), size);
    return CairoFunctions::success;
  } catch (const std::bad_alloc&) {
    return CairoFunctions::write_error;
  }
}

// Sets one text at a time at `name_size`, in the same way whatever the desktop and the locale.
class Typesetter {
 public:
  Typesetter() {
    const Owned options(c_.cairo_font_options_create(), c_.cairo_font_options_destroy);
    c_.cairo_font_options_set_antialias(options.get(), CairoFunctions::antialias_gray);
    c_.cairo_font_options_set_hint_style(options.get(), CairoFunctions::hint_style_none);
    c_.cairo_font_options_set_hint_metrics(options.get(), CairoFunctions::hint_metrics_off);
    c_.pango_cairo_context_set_font_options(context_.get(), options.get());
    c_.pango_context_set_round_glyph_positions(context_.get(), 0);
    c_.pango_context_set_language(context_.get(), c_.pango_language_from_string("en"));
    c_.pango_font_description_set_family(font_.get(), font_families);
    c_.pango_font_description_set_absolute_size(font_.get(), name_size * unit);
    c_.pango_layout_set_single_paragraph_mode(line_.get(), 1);
  }

  // Text that is wider than its room, in a font that stands in, is condensed.
  void show(const Mark& mark, void* pen, std::string& illegible) {
    const double width = set(mark), scale = mark.look.font_size / name_size;
    if (width == 0 || mark.room == 0) return;
    if (illegible.empty() && c_.pango_layout_get_unknown_glyphs_count(line_.get()) > 0) {
      illegible = mark.text;
    }
    c_.cairo_save(pen);
    c_.cairo_translate(pen, mark.at.x, mark.at.y);
    c_.cairo_scale(pen, std::min(scale, mark.room / width), scale);
    c_.cairo_move_to(pen, mark.look.is_centered ? -width / 2 : 0,
                     -c_.pango_layout_get_baseline(line_.get()) / unit);
    c_.pango_cairo_show_layout(pen, line_.get());
    c_.cairo_restore(pen);
  }

 private:
  static constexpr double unit = CairoFunctions::pango_scale;

  double set(const Mark& mark) {
    const Look& look = mark.look;
    c_.pango_font_description_set_style(font_.get(),
                                        look.is_italic ? CairoFunctions::style_italic : 0);
    c_.pango_font_description_set_weight(
        font_.get(), look.is_bold ? CairoFunctions::weight_bold : CairoFunctions::weight_normal);
    c_.pango_layout_set_font_description(line_.get(), font_.get());
    c_.pango_layout_set_text(line_.get(), mark.text.data(), static_cast<int>(mark.text.size()));
    int width = 0;
    c_.pango_layout_get_size(line_.get(), &width, nullptr);
    return width / unit;
  }

  const CairoFunctions& c_ = cairo();
  Owned fonts_{c_.pango_cairo_font_map_new(), c_.g_object_unref};
  Owned context_{c_.pango_font_map_create_context(fonts_.get()), c_.g_object_unref};
  Owned font_{c_.pango_font_description_new(), c_.pango_font_description_free};
  Owned line_{c_.pango_layout_new(context_.get()), c_.g_object_unref};
};

void dip(void* pen, std::string_view color, double opacity = 1) {
  const auto [red, green, blue] = channels_of(color);
  cairo().cairo_set_source_rgba(pen, red / 255.0, green / 255.0, blue / 255.0, opacity);
}

void paint_path(const Mark& mark, void* pen) {
  const CairoFunctions& c = cairo();
  const Look& look = mark.look;
  c.cairo_new_path(pen);
  for (const auto& [verb, p] : mark.steps) {
    if (verb == 'M') c.cairo_move_to(pen, p[0].x, p[0].y);
    if (verb == 'L') c.cairo_line_to(pen, p[0].x, p[0].y);
    if (verb == 'C') c.cairo_curve_to(pen, p[0].x, p[0].y, p[1].x, p[1].y, p[2].x, p[2].y);
    if (verb == 'Z') c.cairo_close_path(pen);
  }
  if (!look.fill.empty()) c.cairo_fill_preserve(pen);
  if (look.stroke.empty()) return;
  dip(pen, look.stroke);
  c.cairo_set_line_width(pen, look.stroke_width);
  c.cairo_set_line_cap(pen, look.cap == "round" ? 1 : 0);
  c.cairo_set_line_join(pen, look.join == "round" ? 1 : 0);
  const std::array dashes{look.dash, look.dash_gap};
  c.cairo_set_dash(pen, dashes.data(), look.dash == 0 ? 0 : 2, 0);
  c.cairo_stroke(pen);
}

void paint_sheet(const Sheet& sheet, void* surface, double scale, Typesetter& typesetter,
                 Painting& painting) {
  const CairoFunctions& c = cairo();
  const Owned pen(c.cairo_create(surface), c.cairo_destroy);
  dip(pen.get(), "#ffffff");
  c.cairo_paint(pen.get());
  c.cairo_scale(pen.get(), scale, scale);
  for (const Mark& mark : marks_of(sheet)) {
    allow_interrupt();
    if (!mark.look.fill.empty()) dip(pen.get(), mark.look.fill, mark.look.fill_opacity);
    mark.steps.empty() ? typesetter.show(mark, pen.get(), painting.illegible)
                       : paint_path(mark, pen.get());
  }
  check_status(c.cairo_status(pen.get()));
}

}  // namespace

bool has_cairo() { return std::getenv("MULFOLD_NO_CAIRO") == nullptr && cairo().is_complete(); }

Painting cairo_pdf(std::span<const Sheet> sheets) {
  const std::lock_guard lock(painting_mutex);
  const CairoFunctions& c = cairo();
  Painting painting;
  Typesetter typesetter;
  Owned surface(c.cairo_pdf_surface_create_for_stream(append_bytes, &painting.bytes, 1, 1),
                c.cairo_surface_destroy);
  // A date that is none takes the place of today's, so that each run gives the same bytes.
  c.cairo_pdf_surface_set_metadata(surface.get(), CairoFunctions::metadata_create_date, "");
  for (const Sheet& sheet : sheets) {
    c.cairo_pdf_surface_set_size(surface.get(), sheet.width * points_per_pixel,
                                 sheet.height * points_per_pixel);
    paint_sheet(sheet, surface.get(), points_per_pixel, typesetter, painting);
    c.cairo_surface_show_page(surface.get());
  }
  c.cairo_surface_finish(surface.get());
  check_status(c.cairo_surface_status(surface.get()));
  surface.reset();
  return painting;
}

Painting cairo_png(const Sheet& sheet, const Raster& raster) {
  const std::lock_guard lock(painting_mutex);
  const CairoFunctions& c = cairo();
  Painting painting;
  Typesetter typesetter;
  const Owned surface(
      c.cairo_image_surface_create(CairoFunctions::format_rgb24, raster.columns, raster.rows),
      c.cairo_surface_destroy);
  paint_sheet(sheet, surface.get(), raster.dpi / pixels_per_inch, typesetter, painting);
  check_status(c.cairo_surface_write_to_png_stream(surface.get(), append_bytes, &painting.bytes));
  return painting;
}

}  // namespace mulfold::drawing
