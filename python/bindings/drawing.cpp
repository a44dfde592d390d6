#include "mulfold/draw/draw.hpp"
#include "mulfold/io/bytes/output.hpp"
#include "records.hpp"

namespace mulfold::python {
namespace {

using Width = std::variant<std::uint64_t, std::string>;
using Colors = std::optional<Words>;

void set_width(const Width& width, DrawOptions& options) {
  if (const auto* length = std::get_if<std::string>(&width)) {
    options.print_width = millimeters_in(*length);
  } else {
    options.width = std::get<std::uint64_t>(width);
  }
}

std::vector<std::string> colors_of(const Colors& colors) {
  if (!colors) return {};
  const auto* one = std::get_if<std::string>(&*colors);
  return one != nullptr ? std::vector{*one} : std::get<std::vector<std::string>>(*colors);
}

Document document_of(const OneOrMany& records, const DrawOptions& options, unsigned threads) {
  Document document(options);
  Call(threads).each(as_records(records), [&](const Record& record, Result& result) {
    result.in_order = [&document, picture = draw_record(record, options, &result.notes)]() mutable {
      document.add(std::move(picture));
    };
  });
  return document;
}

void draw_on_axes(const OneOrMany& records, nb::handle axes, DrawOptions options,
                  unsigned threads) {
  const nb::module_ painting = nb::module_::import_("mulfold._painting");
  const auto width = nb::cast<double>(painting.attr("width_of")(axes));
  if (options.width == 0 && options.print_width == 0) {
    options.print_width = std::clamp(width, 20.0, 5000.0);
  }
  painting.attr("paint_on")(axes, document_of(records, options, threads).marks());
}

nb::object draw_to_file(const OneOrMany& records, const std::optional<Path>& path,
                        const DrawOptions& options, unsigned threads) {
  const Document document = document_of(records, options, threads);
  const std::string text = unlocked([&](Notes* notes) { return document.text(notes); });
  if (path) {
    Output output(*path);
    output.write(text);
    output.commit();
  }
  const nb::module_ picture = nb::module_::import_("mulfold._picture");
  if (options.format != PictureFormat::pdf && options.format != PictureFormat::png) {
    return picture.attr("Picture")(text);
  }
  return picture.attr("PictureBytes")(nb::bytes(text.data(), text.size()));
}

nb::any draw_records(const OneOrMany& records, const std::optional<Path>& path,
                     const OptionalText& to, bool both, std::string_view style, bool scale,
                     bool support, bool gamma, bool interior_names, bool labels, const Order& order,
                     const TaxaList& taxa, bool italic, bool keep_order, const Width& width,
                     std::uint64_t max_size, std::uint64_t max_records, unsigned threads,
                     bool ploidy, bool stubs, const Colors& color, std::optional<double> dpi,
                     nb::handle axes) {
  DrawOptions options{.both = both,
                      .style = style_named(style),
                      .scale = scale,
                      .support = support,
                      .gamma = gamma,
                      .interior_names = interior_names,
                      .labels = labels,
                      .labeling = {ordering_of(order), taxa_of(taxa)},
                      .italic = italic,
                      .keep_order = keep_order,
                      .max_size = max_size,
                      .max_records = max_records,
                      .ploidy = ploidy,
                      .stubs = stubs,
                      .colors = colors_of(color),
                      .dpi = dpi.value_or(0)};
  set_width(width, options);
  if (dpi == 0) throw Error("a PNG needs more than 0 pixels per inch");
  if (!axes.is_none()) {
    if (to || path) throw Error("with ax there is no path or format: use the figure's savefig()");
    draw_on_axes(records, axes, options, threads);
    return nb::borrow<nb::any>(axes);
  }
  if (to || path) options.format = to ? picture_format_named(*to) : picture_format_of(*path);
  return nb::borrow<nb::any>(draw_to_file(records, path, options, threads));
}

// An interpreter that is part of another program may have no file, or that program's.
void offer_own_python() {
  const nb::module_ sys = nb::module_::import_("sys");
  if (sys.attr("executable").is_none() || nb::hasattr(sys, "frozen")) return;
  allow_matplotlib(nb::cast<Path>(sys.attr("executable")));
}

}  // namespace

void bind_drawing(nb::module_& module) {
  offer_own_python();
  const DrawOptions defaults;
  module.def(
      "draw", draw_records, "records"_a, "path"_a = nb::none(), nb::kw_only(), "to"_a = nb::none(),
      "both"_a = false, "style"_a = "phylo", "scale"_a = false, "support"_a = false,
      "gamma"_a = false, "interior_names"_a = false, "labels"_a = false, "order"_a = "antilex",
      "taxa"_a = nb::none(), "italic"_a = false, "keep_order"_a = false, "width"_a = 0,
      "max_size"_a = defaults.max_size, "max_records"_a = defaults.max_records, "threads"_a = 0,
      "ploidy"_a = false, "stubs"_a = false, "color"_a = nb::none(), "dpi"_a = nb::none(),
      "ax"_a = nb::none(),
      "The text of a picture, or the bytes of a PDF or PNG, which also go to `path` if given.\n\n"
      "The format is `to` (svg, pdf, png, html, dot or text), or else follows the path, or else\n"
      "is svg. A notebook shows it as a picture. The options are those of `mulfold draw`:\n"
      "`width` may be a length such as '85mm', and `color` one choice or a list of them.\n"
      "With `ax`, it draws on those matplotlib axes, fits their width, and returns them.");
}

}  // namespace mulfold::python
