#pragma once

#include <string>
#include <string_view>

namespace mulfold::drawing {

inline constexpr double name_size = 12;
inline constexpr double note_size = 9;

/// In pixels: exact for ASCII in Helvetica and Arial, and generous for other characters.
[[nodiscard]] double text_width(std::string_view text, double font_size);

/// The cells that the text takes on a terminal.
[[nodiscard]] std::size_t text_columns(std::string_view text);

/// Any bytes, as the content of an XML element.
[[nodiscard]] std::string xml_text(std::string_view text);

/// To a tenth of a pixel.
[[nodiscard]] std::string pixels(double value);

/// Three significant digits, with an exponent only for very large and very small values.
[[nodiscard]] std::string short_number(double value);

}  // namespace mulfold::drawing
