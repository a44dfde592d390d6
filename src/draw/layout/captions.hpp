#pragma once

#include <string>
#include <vector>

#include "draw/layout/view.hpp"

namespace mulfold::drawing {

/// Small text beside an arc, or beside the vertex at its end.
struct Caption {
  enum class Kind : std::uint8_t { label, support, name, gamma, tag };

  Kind kind;
  std::string text;
};

/// What the options ask to show at v. Support on the straight arc into v belongs to v.
[[nodiscard]] std::vector<Caption> vertex_captions(const Panel& panel, const Backbone& backbone,
                                                   Vertex v, const DrawOptions& options);

/// Gamma, and the support of a curve.
[[nodiscard]] std::vector<Caption> arc_captions(const Panel& panel, const Backbone& backbone,
                                                Arc arc, const DrawOptions& options);

/// In a figure it must be plain which arc into a hybrid has which support. So these two move that
/// of the straight arc from the vertex to the line.
[[nodiscard]] std::vector<Caption> captions_on_line(const Panel& panel, const Backbone& backbone,
                                                    Arc arc, const DrawOptions& options);
[[nodiscard]] std::vector<Caption> captions_at_point(const Panel& panel, const Backbone& backbone,
                                                     Vertex v, const DrawOptions& options);

/// Between captions that stand in a row.
inline constexpr double caption_gap = 3;

[[nodiscard]] double row_width(const std::vector<Caption>& captions);

/// Safe to print.
[[nodiscard]] std::string leaf_text(const Network& network, Vertex v, const DrawOptions& options);

/// Says which of the values that the options ask for the network lacks, or may not fit.
void hint_at_missing_values(const Network& network, const DrawOptions& options, Notes* notes);

}  // namespace mulfold::drawing
