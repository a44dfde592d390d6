#pragma once

#include <string>
#include <string_view>

#include "core/number_text.hpp"

namespace mulfold::drawing {

inline constexpr double name_size = 12;
inline constexpr double note_size = 9;
inline constexpr double legend_size = 10;

/// For a font that is wider than Helvetica.
inline constexpr double font_allowance = 1.06;

/// In pixels: exact for ASCII in Helvetica and Arial, and generous for other characters.
[[nodiscard]] double text_width(std::string_view text, double font_size);

/// The cells that the text takes on a terminal.
[[nodiscard]] std::size_t text_columns(std::string_view text);

/// Any bytes, as the content of an XML element.
[[nodiscard]] std::string xml_text(std::string_view text);

/// To a tenth of a pixel.
[[nodiscard]] std::string pixels(double value);

[[nodiscard]] inline std::string shown_number(double value) { return short_number(value, 3); }

}  // namespace mulfold::drawing
