#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "mulfold/core/record.hpp"
#include "mulfold/draw/layout/options.hpp"

namespace mulfold {

/// In the order of `PictureFormat`. Constant time.
[[nodiscard]] std::vector<std::string> picture_format_names();

/// Throws `Error` unless the name is one of `picture_format_names()`. Constant time.
[[nodiscard]] PictureFormat picture_format_named(std::string_view name);

/// The format that a file's extension asks for, in linear time. Throws `Error` if there is none.
[[nodiscard]] PictureFormat picture_format_of(const std::string& path);

/// The length that `85mm`, `8.5cm`, `3.3in` or `240pt` states, in millimetres. Linear time. Throws
/// `Error` for any other text, and unless it is positive.
[[nodiscard]] double millimeters_in(std::string_view length);

/// PDF and PNG need cairo and pango on the system, which this loads, or else what
/// `allow_matplotlib` permits, which this tries. Constant time, of some milliseconds. Never throws
/// `Error`.
[[nodiscard]] bool can_draw(PictureFormat format);

/// Where cairo is missing, lets this Python program paint PDF and PNG, if it has the package
/// `mulfold[figures]`. By default it is the one beside the running program, or else on the path.
/// For the whole process, so call it before any other thread draws. Constant time.
void allow_matplotlib(std::string python = "");

/// Draws one record; calls may run on several threads. The search for a good order takes a bounded
/// number of steps, and the rest is about linear in the length of the lines drawn. Each run gives
/// the same. Throws `Error` above `max_size`, for a name in `colors` that the record lacks, as
/// `Document` does, and as `label` does for `labels`.
[[nodiscard]] Picture draw_record(const Record& record, const DrawOptions& options = {},
                                  Notes* notes = nullptr);

/// Collects pictures, drawn with the same options, into the text of one file.
class Document {
 public:
  /// Constant time. Throws `Error` for a bad size or colour, for options that the format cannot
  /// show, and unless it `can_draw` the format.
  explicit Document(const DrawOptions& options);

  /// Constant time. Throws `Error` above `max_records`.
  void add(Picture picture);

  /// The bytes of the file, in linear time. A PDF has a page for each picture. Warns of characters
  /// that no font has. Throws `Error` if there is no picture, or if a PNG would be too large.
  [[nodiscard]] std::string text(Notes* notes = nullptr) const;

  /// For other painters: the paths and texts of the figure, as a `mulfold.marks` object in JSON.
  /// Linear time. Throws `Error` if there is no picture, or one in text or DOT.
  [[nodiscard]] std::string marks() const;

 private:
  PictureFormat format_;
  std::uint64_t max_records_;
  double print_width_, dpi_;
  std::vector<Picture> pictures_;
};

/// Both give the whole file, and cost and throw as `draw_record` and `Document` do.
[[nodiscard]] std::string draw(std::span<const Record> records, const DrawOptions& options = {},
                               Notes* notes = nullptr);
[[nodiscard]] std::string draw(const Network& network, const DrawOptions& options = {},
                               Notes* notes = nullptr);

}  // namespace mulfold
