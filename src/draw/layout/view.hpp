#pragma once

#include <string>
#include <vector>

#include "draw/layout/backbone.hpp"
#include "draw/layout/coloring.hpp"
#include "draw/layout/ploidy.hpp"
#include "mulfold/codes/code.hpp"
#include "mulfold/draw/layout/options.hpp"

namespace mulfold::drawing {

struct LegendEntry {
  enum class Kind : std::uint8_t { allopolyploid, autopolyploid, color };

  Kind kind;
  std::string text;
  Hue hue = plain_hue;
};

/// One tree or network of a picture.
struct Panel {
  Network network;
  std::string title{};
  /// By vertex: the innermost repeated subtree that it lies within, which decides colour and
  /// symbol. They are numbered as Algorithm 1 orders them, so that a tree and its folding agree.
  std::vector<std::uint32_t> repeat{};
  /// By vertex: whether it carries that symbol, as a hybrid or as the root of a copy.
  std::vector<bool> has_symbol{};
  /// By vertex. Empty unless labels are shown or pointed at.
  Column<Label> labels{};
  /// Whether a vertex with one child has its child's label.
  bool unary_shares_label = false;
  /// By vertex, and empty unless ploidy is shown: a leaf's, and whether a symbol is that of an
  /// autopolyploid.
  std::vector<std::string> ploidy{};
  std::vector<bool> is_auto{};
  /// Empty unless the user chose colours, which then take the place of the repeats'.
  Coloring chosen{};
  /// The last panel has that of the whole picture.
  std::vector<LegendEntry> legend{};

  [[nodiscard]] bool is_chosen(Vertex v) const {
    return !chosen.vertices.empty() && !chosen.vertices[v].line.empty();
  }
  [[nodiscard]] Hue hue_at(Vertex v) const {
    return chosen.vertices.empty() ? hue_of(repeat[v])
           : is_chosen(v)          ? chosen.vertices[v]
                                   : plain_hue;
  }
  [[nodiscard]] Hue hue_on(Arc arc) const {
    return chosen.arcs.empty()             ? hue_of(repeat[network.head(arc)])
           : chosen.arcs[arc].line.empty() ? plain_hue
                                           : chosen.arcs[arc];
  }
  [[nodiscard]] bool looks_like(Arc arc, Vertex v) const {
    return chosen.arcs.empty() ? repeat[network.head(arc)] == repeat[v]
                               : hue_on(arc).line == hue_at(v).line;
  }
  [[nodiscard]] bool has_ring(Vertex v) const { return !is_auto.empty() && is_auto[v]; }
};

/// What is shown of one record, whatever the format.
struct View {
  std::vector<Panel> panels;
  /// Why there is one panel, where two were wanted.
  std::string remark{};
  /// For the page only: the partition, and the label of each of its blocks.
  Code partition{CodeKind::partition};
  std::vector<Label> block_labels{};
};

/// Throws `Error` if the network is too large, if labels are wanted and cannot be made, or if it
/// lacks a name to colour. The view refers to the options.
[[nodiscard]] View make_view(const Network& network, const DrawOptions& options, Notes* notes);

/// Where the panel's vertices go from left to right, and their order from top to bottom.
[[nodiscard]] Backbone arrange(const Panel& panel, const DrawOptions& options, Notes* notes);

}  // namespace mulfold::drawing
