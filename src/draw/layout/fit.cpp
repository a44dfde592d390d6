#include "draw/layout/fit.hpp"

namespace mulfold::drawing {
namespace {

double depth_of(const Layout& layout) { return std::ranges::max(layout.at, {}, &Point::x).x; }

// The pixels that are left over, less one for rounding.
double spare_room(const std::vector<Layout>& layouts, double print_width) {
  double spare = print_room(print_width) + panel_gap - 1;
  for (const Layout& layout : layouts) spare -= layout.bounds.width() + panel_gap;
  return spare;
}

std::vector<Layout> fit(const View& view, std::vector<Layout> layouts, const DrawOptions& options,
                        Notes* notes) {
  const bool is_tight = spare_room(layouts, options.print_width) < 0;
  const auto place_all = [&](double stretch, Notes* said) {
    for (std::size_t i = 0; i < layouts.size(); ++i) {
      DrawOptions sized = options;
      sized.width = static_cast<std::uint64_t>(depth_of(layouts[i]) * stretch);
      layouts[i] = place(view.panels[i], std::move(layouts[i].backbone), sized, is_tight, said);
    }
  };
  if (is_tight) place_all(0, nullptr);
  double depth = 0;
  for (const Layout& layout : layouts) depth += depth_of(layout);
  const double spare = spare_room(layouts, options.print_width);
  place_all(spare > 0 && depth > 0 ? 1 + spare / depth : 0, notes);
  return layouts;
}

}  // namespace

std::vector<Layout> lay_out_all(const View& view, const DrawOptions& options, Notes* notes) {
  Notes said;
  std::vector<Layout> layouts;
  layouts.reserve(view.panels.size());
  for (const Panel& panel : view.panels) layouts.push_back(lay_out(panel, options, &said));
  if (options.print_width != 0) {
    std::erase_if(said, [](const Note& note) { return note.topic == no_room_topic; });
    layouts = fit(view, std::move(layouts), options, &said);
  }
  place_legend(view.panels.back(), layouts.back());
  for (std::size_t i = 0; i < layouts.size(); ++i) {
    hint_at_stubs(view.panels[i].network, layouts[i], &said);
  }
  if (notes != nullptr) notes->insert(notes->end(), said.begin(), said.end());
  return layouts;
}

}  // namespace mulfold::drawing
