#pragma once

#include <string>
#include <vector>

#include "mulfold/core/error.hpp"
#include "mulfold/core/network.hpp"

namespace mulfold::drawing {

/// How far right of the root each vertex lies. No child lies left of a parent.
struct Depths {
  std::vector<double> x;
  /// By arc: the part of its span that its length does not account for. Empty unless to scale.
  std::vector<double> slack{};
  /// The scale bar: its span and its text.
  double bar = 0;
  std::string bar_text{};

  [[nodiscard]] bool is_to_scale() const { return !slack.empty(); }
  [[nodiscard]] double deepest() const;
};

/// Whole numbers, with all leaves in the last layer and every vertex as near to it as can be.
[[nodiscard]] Depths layers(const Network& network);

/// The longest path from the root, scaled to span about as much as the layers of a usual tree.
/// Warns about lengths that are missing, negative or at odds; gives `layers` if none is positive.
[[nodiscard]] Depths depths_to_scale(const Network& network, Notes* notes);

}  // namespace mulfold::drawing
