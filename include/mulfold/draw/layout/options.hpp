#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "mulfold/folding/fold.hpp"
#include "mulfold/folding/label.hpp"

namespace mulfold {

enum class PictureFormat : std::uint8_t { text, svg, html, dot, pdf, png };

struct DrawOptions {
  PictureFormat format = PictureFormat::svg;
  /// A tree with its folding, or a network with its unfolding. HTML always has both.
  bool both = false;
  /// Of that folding or unfolding.
  Style style = Style::phylo;
  /// Horizontal distances show lengths.
  bool scale = false;
  /// An arc's support, or else a numeric interior name.
  bool support = false;
  bool gamma = false;
  bool interior_names = false;
  /// The labels of Algorithm 1, made with `labeling`.
  bool labels = false;
  LabelOptions labeling{};
  /// Leaf names in italics, with spaces for underscores.
  bool italic = false;
  /// Children stay in the order of the input.
  bool keep_order = false;
  /// From the root to the farthest leaf, in pixels, or in columns for text. 0 chooses one.
  std::uint64_t width = 0;
  /// The most vertices in one picture. Twice as many arcs are allowed.
  std::uint64_t max_size = 5000;
  /// The most records in one document.
  std::uint64_t max_records = 200;
  /// Each leaf's ploidy, which is 2x for each copy, and which hybrids are autopolyploids.
  bool ploidy = false;
  /// Numbered stubs in place of the curves into hybrids.
  bool stubs = false;
  /// Each is `NAMES[=COLOR[:TITLE]]`, and colours the smallest clades that hold all the names.
  /// `Species_2` is a species' second copy. A title goes into the legend.
  std::vector<std::string> colors{};
  /// Of the whole figure on paper, in millimetres, in place of `width`. 0 is none.
  double print_width = 0;
  /// Of a PNG, in pixels per inch. 0 stands for 300.
  double dpi = 0;
};

namespace drawing {
struct Shape;
}

/// One record, drawn, for `Document::add`.
struct Picture {
  std::string caption;
  std::string body{};
  /// In pixels, for SVG, PDF and PNG.
  double width = 0, height = 0;
  std::shared_ptr<const drawing::Shape> shapes{};
};

}  // namespace mulfold
