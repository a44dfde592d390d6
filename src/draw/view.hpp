#pragma once

#include <string>
#include <vector>

#include "draw/backbone.hpp"
#include "mulfold/draw/draw.hpp"

namespace mulfold::drawing {

inline constexpr std::uint32_t no_repeat = UINT32_MAX;

/// One tree or network of a picture.
struct Panel {
  Network network;
  std::string title{};
  /// By vertex: the innermost repeated subtree that it is in, which decides colour and symbol.
  /// They are numbered as Algorithm 1 orders them, so that a tree and its folding agree.
  std::vector<std::uint32_t> repeat{};
  /// By vertex: whether it carries that symbol, as a hybrid or as the root of a copy.
  std::vector<bool> has_symbol{};
  /// By vertex. Empty unless labels are shown or pointed at.
  std::vector<Label> labels{};
  /// Whether a vertex with one child has its child's label.
  bool unary_shares_label = false;
};

/// A block of the partition: the labels below the vertices with one label.
struct PartitionBlock {
  Label label;
  std::vector<Label> elements;
  /// In decimal.
  std::string copies;
};

/// What is shown of one record, whatever the format.
struct View {
  std::vector<Panel> panels;
  /// Why there is one panel, where two were wanted.
  std::string remark{};
  /// For the page only.
  std::vector<PartitionBlock> partition{};
};

/// Throws `Error` if the network is too large, or if labels are wanted and cannot be made.
[[nodiscard]] View make_view(const Network& network, const DrawOptions& options, Notes* notes);

/// Of the table's last class, by ascending label. One big addition for each arc between classes.
[[nodiscard]] std::vector<PartitionBlock> partition_blocks(const ClassTable& table,
                                                           const Column<Label>& labels);

/// Where the panel's vertices go from left to right, and their order from top to bottom.
[[nodiscard]] Backbone arrange(const Panel& panel, const DrawOptions& options, Notes* notes);

}  // namespace mulfold::drawing
