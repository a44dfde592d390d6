#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "io/leaf_namer.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold {

/// A stretch of a file that can be handled on its own, by any thread.
struct Piece {
  enum class Kind : std::uint8_t {
    newick,
    edges,
    json,
    dot,
    line,
    /// A fault that the splitter found. `text` is its cause.
    invalid,
    /// No record. `text` is a warning for the user.
    note,
  };

  Kind kind;
  std::size_t begin;
  std::size_t end;
  /// A Newick record's name, an edge list's header, or a message.
  std::string text{};
  std::shared_ptr<const Translation> translation{};
  /// Of a note.
  std::string topic{};
  Position position{};
  std::uint64_t number = 0;
};

/// Finds where records start and end in one file, without parsing them.
class Splitter {
 public:
  Splitter() = default;
  Splitter(const Splitter&) = delete;
  Splitter& operator=(const Splitter&) = delete;
  virtual ~Splitter() = default;

  /// Appends the complete pieces at the start of `text`, and returns how many bytes are done with.
  /// The next call starts there, with more text. If `is_last`, everything must be done with.
  virtual std::size_t split(std::string_view text, bool is_last, std::vector<Piece>& pieces) = 0;
};

/// Finds the format from the content, and hands over to one of the others.
[[nodiscard]] std::unique_ptr<Splitter> any_format_splitter();
[[nodiscard]] std::unique_ptr<Splitter> newick_splitter();
[[nodiscard]] std::unique_ptr<Splitter> nexus_splitter();
[[nodiscard]] std::unique_ptr<Splitter> edge_splitter();

/// One piece for each outermost pair of braces, and the words before it.
[[nodiscard]] std::unique_ptr<Splitter> brace_splitter(Piece::Kind kind);

/// One piece for each line that is not blank.
[[nodiscard]] std::unique_ptr<Splitter> line_splitter();

/// Where a tree starts on a line: at its first word, or after a short lead such as `tree1 = `.
/// `npos` if the line is other text.
[[nodiscard]] std::size_t find_tree_on_line(std::string_view line);

/// Whether the line names a parent and a child column.
[[nodiscard]] bool is_edge_header(std::string_view line);

/// A note that text, which starts with `text` at `begin`, was passed over.
[[nodiscard]] Piece skipped_text(std::string_view text, std::size_t begin);

}  // namespace mulfold
