#pragma once

#include "draw/layout/view.hpp"

namespace mulfold::drawing {

[[nodiscard]] std::string draw_text(const Panel& panel, const DrawOptions& options, Notes* notes);

}  // namespace mulfold::drawing
