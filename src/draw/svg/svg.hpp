#pragma once

#include <string>

#include "draw/shapes/shape.hpp"

namespace mulfold::drawing {

/// The elements inside a group. A picture is taken from its `body`.
[[nodiscard]] std::string svg_parts(const std::vector<Shape>& parts);

[[nodiscard]] std::string svg_file(const Sheet& sheet);

}  // namespace mulfold::drawing
