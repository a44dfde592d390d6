#pragma once

#include "draw/svg/svg.hpp"
#include "mulfold/core/record.hpp"

namespace mulfold::drawing {

/// The JSON from which the page's script shows one record.
[[nodiscard]] std::string page_record(const Record& record, const View& view,
                                      std::span<const Layout> layouts, const Picture& svg,
                                      double print_width);
[[nodiscard]] std::string page_file(std::span<const Picture> pictures);

}  // namespace mulfold::drawing
