#include "mulfold/draw/draw.hpp"
#include "mulfold/io/output.hpp"
#include "records.hpp"

namespace mulfold::python {
namespace {

nb::str draw_records(const OneOrMany& records, const std::optional<Path>& path,
                     const OptionalText& to, bool both, std::string_view style, bool scale,
                     bool support, bool gamma, bool interior_names, bool labels, const Order& order,
                     const TaxaList& taxa, bool italic, bool keep_order, std::uint64_t width,
                     std::uint64_t max_size, std::uint64_t max_records, unsigned threads) {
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
                      .width = width,
                      .max_size = max_size,
                      .max_records = max_records};
  if (to || path) options.format = to ? picture_format_named(*to) : picture_format_of(*path);
  Document document(options);
  each_record(as_records(records), threads, [&](const Record& record, Notes* notes) -> Finish {
    return [&document, picture = draw_record(record, options, notes)]() mutable {
      document.add(std::move(picture));
    };
  });
  const std::string text = document.text();
  if (path) {
    Output output(*path);
    output.write(text);
    output.commit();
  }
  return nb::borrow<nb::str>(nb::module_::import_("mulfold._picture").attr("Picture")(text));
}

}  // namespace

void bind_drawing(nb::module_& module) {
  const DrawOptions defaults;
  module.def(
      "draw", draw_records, "records"_a, "path"_a = nb::none(), nb::kw_only(), "to"_a = nb::none(),
      "both"_a = false, "style"_a = "phylo", "scale"_a = false, "support"_a = false,
      "gamma"_a = false, "interior_names"_a = false, "labels"_a = false, "order"_a = "antilex",
      "taxa"_a = nb::none(), "italic"_a = false, "keep_order"_a = false, "width"_a = 0,
      "max_size"_a = defaults.max_size, "max_records"_a = defaults.max_records, "threads"_a = 0,
      "The text of a picture, which is also written to `path` if one is given.\n\n"
      "The format is `to` (svg, html, dot or text), or else follows the path, or else is svg.\n"
      "A notebook shows it as a picture. The options are those of `mulfold draw`.");
}

}  // namespace mulfold::python
