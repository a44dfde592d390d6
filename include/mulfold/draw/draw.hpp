#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "mulfold/io/record.hpp"
#include "mulfold/labeling/fold.hpp"
#include "mulfold/labeling/label.hpp"

namespace mulfold {

enum class PictureFormat : std::uint8_t { text, svg, html, dot };

/// In the order of `PictureFormat`.
[[nodiscard]] std::vector<std::string> picture_format_names();

/// Throws `Error` unless the name is one of `picture_format_names()`.
[[nodiscard]] PictureFormat picture_format_named(std::string_view name);

/// The format that a file's extension asks for. Throws `Error` if it asks for none.
[[nodiscard]] PictureFormat picture_format_of(const std::string& path);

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
};

/// One record, drawn, for `Document::add`.
struct Picture {
  std::string caption;
  std::string body{};
  /// In pixels, for SVG.
  double width = 0, height = 0;
};

/// Draws one record; calls may run on several threads. The search for a good order takes a bounded
/// number of steps, and the rest is about linear in the length of the lines drawn. The result is
/// the same on every run. Throws `Error` above `max_size`, and as `label` does if labels are shown.
[[nodiscard]] Picture draw_record(const Record& record, const DrawOptions& options = {},
                                  Notes* notes = nullptr);

/// Collects pictures, drawn with the same options, into the text of one file.
class Document {
 public:
  /// Throws `Error` for options that the format cannot show.
  explicit Document(const DrawOptions& options);

  /// Throws `Error` above `max_records`.
  void add(Picture picture);

  /// Linear time. Throws `Error` if there is no picture.
  [[nodiscard]] std::string text() const;

 private:
  PictureFormat format_;
  std::uint64_t max_records_;
  std::vector<Picture> pictures_;
};

/// The whole file for some records. Costs and throws as `draw_record` and `Document` do.
[[nodiscard]] std::string draw(std::span<const Record> records, const DrawOptions& options = {},
                               Notes* notes = nullptr);
[[nodiscard]] std::string draw(const Network& network, const DrawOptions& options = {},
                               Notes* notes = nullptr);

}  // namespace mulfold
