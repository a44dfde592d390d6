#pragma once

#include <type_traits>

#include "system/library.hpp"

// The part of cairo 1.16 and pango 1.44 that is used. Both keep their binary interfaces, so it is
// declared here, and a build needs neither.

namespace mulfold::drawing {

class CairoFunctions {
  const os::Library cairo_{"cairo", 2}, pango_{"pango-1.0", 0}, bridge_{"pangocairo-1.0", 0},
      objects_{"gobject-2.0", 0};
  bool is_complete_ = true;

  template <class Function>
  Function* need(const os::Library& library, const char* name) {
    auto* const function = library.function<Function>(name);
    is_complete_ = is_complete_ && function != nullptr;
    return function;
  }

 public:
  [[nodiscard]] bool is_complete() const { return is_complete_; }

  using Object = void*;
  using Writer = int (*)(void* closure, const unsigned char* data, unsigned size);

  // The values of their enumerations.
  static constexpr int success = 0, write_error = 11, format_rgb24 = 1, antialias_gray = 2,
                       hint_style_none = 1, hint_metrics_off = 1, metadata_create_date = 5,
                       style_italic = 2, weight_normal = 400, weight_bold = 700;
  static constexpr double pango_scale = 1024;

#define MULFOLD_NEED(library, name, ...) \
  std::add_pointer_t<__VA_ARGS__> const name = need<__VA_ARGS__>(library, #name)

  MULFOLD_NEED(cairo_, cairo_pdf_surface_create_for_stream, Object(Writer, void*, double, double));
  MULFOLD_NEED(cairo_, cairo_pdf_surface_set_size, void(Object, double, double));
  MULFOLD_NEED(cairo_, cairo_pdf_surface_set_metadata, void(Object, int, const char*));
  MULFOLD_NEED(cairo_, cairo_image_surface_create, Object(int, int, int));
  MULFOLD_NEED(cairo_, cairo_surface_write_to_png_stream, int(Object, Writer, void*));
  MULFOLD_NEED(cairo_, cairo_surface_show_page, void(Object));
  MULFOLD_NEED(cairo_, cairo_surface_finish, void(Object));
  MULFOLD_NEED(cairo_, cairo_surface_status, int(Object));
  MULFOLD_NEED(cairo_, cairo_surface_destroy, void(Object));
  MULFOLD_NEED(cairo_, cairo_create, Object(Object));
  MULFOLD_NEED(cairo_, cairo_destroy, void(Object));
  MULFOLD_NEED(cairo_, cairo_status, int(Object));
  MULFOLD_NEED(cairo_, cairo_status_to_string, const char*(int));
  MULFOLD_NEED(cairo_, cairo_save, void(Object));
  MULFOLD_NEED(cairo_, cairo_restore, void(Object));
  MULFOLD_NEED(cairo_, cairo_scale, void(Object, double, double));
  MULFOLD_NEED(cairo_, cairo_translate, void(Object, double, double));
  MULFOLD_NEED(cairo_, cairo_new_path, void(Object));
  MULFOLD_NEED(cairo_, cairo_move_to, void(Object, double, double));
  MULFOLD_NEED(cairo_, cairo_line_to, void(Object, double, double));
  MULFOLD_NEED(cairo_, cairo_curve_to,
               void(Object, double, double, double, double, double, double));
  MULFOLD_NEED(cairo_, cairo_close_path, void(Object));
  MULFOLD_NEED(cairo_, cairo_set_source_rgba, void(Object, double, double, double, double));
  MULFOLD_NEED(cairo_, cairo_set_line_width, void(Object, double));
  MULFOLD_NEED(cairo_, cairo_set_line_cap, void(Object, int));
  MULFOLD_NEED(cairo_, cairo_set_line_join, void(Object, int));
  MULFOLD_NEED(cairo_, cairo_set_dash, void(Object, const double*, int, double));
  MULFOLD_NEED(cairo_, cairo_paint, void(Object));
  MULFOLD_NEED(cairo_, cairo_fill_preserve, void(Object));
  MULFOLD_NEED(cairo_, cairo_stroke, void(Object));
  MULFOLD_NEED(cairo_, cairo_font_options_create, Object());
  MULFOLD_NEED(cairo_, cairo_font_options_destroy, void(Object));
  MULFOLD_NEED(cairo_, cairo_font_options_set_antialias, void(Object, int));
  MULFOLD_NEED(cairo_, cairo_font_options_set_hint_style, void(Object, int));
  MULFOLD_NEED(cairo_, cairo_font_options_set_hint_metrics, void(Object, int));
  MULFOLD_NEED(bridge_, pango_cairo_font_map_new, Object());
  MULFOLD_NEED(bridge_, pango_cairo_context_set_font_options, void(Object, Object));
  MULFOLD_NEED(bridge_, pango_cairo_show_layout, void(Object, Object));
  MULFOLD_NEED(pango_, pango_font_map_create_context, Object(Object));
  MULFOLD_NEED(pango_, pango_language_from_string, Object(const char*));
  MULFOLD_NEED(pango_, pango_context_set_language, void(Object, Object));
  MULFOLD_NEED(pango_, pango_context_set_round_glyph_positions, void(Object, int));
  MULFOLD_NEED(pango_, pango_font_description_new, Object());
  MULFOLD_NEED(pango_, pango_font_description_free, void(Object));
  MULFOLD_NEED(pango_, pango_font_description_set_family, void(Object, const char*));
  MULFOLD_NEED(pango_, pango_font_description_set_absolute_size, void(Object, double));
  MULFOLD_NEED(pango_, pango_font_description_set_style, void(Object, int));
  MULFOLD_NEED(pango_, pango_font_description_set_weight, void(Object, int));
  MULFOLD_NEED(pango_, pango_layout_new, Object(Object));
  MULFOLD_NEED(pango_, pango_layout_set_single_paragraph_mode, void(Object, int));
  MULFOLD_NEED(pango_, pango_layout_set_font_description, void(Object, Object));
  MULFOLD_NEED(pango_, pango_layout_set_text, void(Object, const char*, int));
  MULFOLD_NEED(pango_, pango_layout_get_size, void(Object, int*, int*));
  MULFOLD_NEED(pango_, pango_layout_get_baseline, int(Object));
  MULFOLD_NEED(pango_, pango_layout_get_unknown_glyphs_count, int(Object));
  MULFOLD_NEED(objects_, g_object_unref, void(Object));

#undef MULFOLD_NEED
};

}  // namespace mulfold::drawing
