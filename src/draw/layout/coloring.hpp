#pragma once

#include <span>
#include <string>
#include <vector>

#include "draw/layout/clades.hpp"
#include "draw/layout/palette.hpp"

namespace mulfold::drawing {

/// One of `DrawOptions::colors`. Its hue may refer to that text.
struct ColorChoice {
  std::string names;
  Hue hue{};
  /// For the legend.
  std::string title{};
};

/// Choices without a colour take those that are left. Throws `Error` for a bad one.
[[nodiscard]] std::vector<ColorChoice> read_colors(const std::vector<std::string>& colors);

/// By vertex and by arc. Where the hue is empty, nothing is chosen, or copies differ.
struct Coloring {
  std::vector<Hue> vertices, arcs;
};

/// There are clades for each choice. An inner clade shows within an outer one.
[[nodiscard]] Coloring coloring_of(const Network& network, std::span<const ColorChoice> choices,
                                   std::span<const Clades> clades);

}  // namespace mulfold::drawing
