#pragma once

#include <array>
#include <charconv>
#include <cstdint>
#include <string_view>

namespace mulfold::drawing {

inline constexpr std::uint32_t no_repeat = UINT32_MAX;

/// For lines, and a darker shade for small text.
struct Hue {
  std::string_view line, text;
};

inline constexpr Hue plain_hue{"#222222", "#222222"};

/// Okabe and Ito's colours for colour-blind readers, with a wine red in place of their yellow,
/// which is too pale for a line.
inline constexpr std::array<Hue, 7> hues{{{"#0072b2", "#005f94"},
                                          {"#d55e00", "#ad4c00"},
                                          {"#009e73", "#007455"},
                                          {"#cc79a7", "#9c4876"},
                                          {"#e69f00", "#8f6300"},
                                          {"#56b4e9", "#2274a3"},
                                          {"#882255", "#882255"}}};

inline constexpr std::array<std::string_view, hues.size()> hue_names{
    "blue", "red", "green", "pink", "orange", "sky", "wine"};

/// The red, green and blue of `#rrggbb`.
[[nodiscard]] inline std::array<int, 3> channels_of(std::string_view color) {
  int value = 0;
  std::from_chars(color.data() + 1, color.data() + color.size(), value, 16);
  return {value / 65536, value / 256 % 256, value % 256};
}

[[nodiscard]] inline Hue hue_of(std::uint32_t repeat) {
  return repeat == no_repeat ? plain_hue : hues[repeat % hues.size()];
}

/// SVG paths that start from a symbol's centre: a circle, a square, a diamond and two triangles.
/// They tell repeats apart in grey, and where colours come round again.
inline constexpr std::array<std::string_view, 5> symbol_paths{
    "m-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0-6.4 0z", "m-2.8-2.8h5.6v5.6h-5.6z",
    "m0-3.9l3.9 3.9-3.9 3.9-3.9-3.9z", "m0-3.9l3.6 6.4h-7.2z", "m0 3.9l3.6-6.4h-7.2z"};

/// Symbols are filled for one round of shapes and open for the next, so ten differ in grey, and 70
/// in colour.
[[nodiscard]] inline bool is_symbol_open(std::uint32_t repeat) {
  return repeat / symbol_paths.size() % 2 == 1;
}

}  // namespace mulfold::drawing
