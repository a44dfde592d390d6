#pragma once

#include <span>
#include <string>

#include "draw/layout.hpp"
#include "draw/view.hpp"

// Each format draws one record into a `Picture`, and joins pictures into a file.

namespace mulfold::drawing {

/// Appends the elements of one panel, in the coordinates of its layout.
void write_svg_panel(const Panel& panel, const Layout& layout, const DrawOptions& options,
                     std::string& out);

/// Panels go side by side. There is one layout for each.
void draw_svg(const View& view, std::span<const Layout> layouts, const DrawOptions& options,
              Picture& picture);
[[nodiscard]] std::string svg_file(std::span<const Picture> pictures);

/// The JSON from which the page's script shows one record.
[[nodiscard]] std::string page_record(const Record& record, const View& view,
                                      std::span<const Layout> layouts, const Picture& svg);
[[nodiscard]] std::string page_file(std::span<const Picture> pictures);

[[nodiscard]] std::string draw_text(const Panel& panel, const DrawOptions& options, Notes* notes);

}  // namespace mulfold::drawing
