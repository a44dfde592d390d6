#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/text.hpp"
#include "io/format/leaf_namer.hpp"
#include "mulfold/core/record.hpp"

namespace mulfold {

struct FormatDefinition;

/// A stretch of a file that can be handled on its own, by any thread.
struct Piece {
  enum class Kind : std::uint8_t {
    record,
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
  /// What the file says of the root outside the record's own text.
  std::optional<bool> rooted{};
  /// Of a note.
  std::string topic{};
  const FormatDefinition* format = nullptr;
  Position position{};
  std::uint64_t number = 0;
  /// Whether a note is only a hint.
  bool is_hint = false;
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

template <class Kind>
std::unique_ptr<Splitter> make_splitter() {
  return std::make_unique<Kind>();
}

struct WriteRequest {
  Program program;
  bool lengths;
  /// As in `NewickOptions`.
  std::span<const std::uint64_t> labels;
  unsigned threads = 1;
};

/// All that the library knows of one format of records. io/formats.cpp has the table of them.
struct FormatDefinition {
  /// As options take it, and as messages say it.
  std::string_view name, title;
  /// Whether a file is in this format, going by its text from the first byte that is not blank,
  /// which holds a whole line at least.
  bool (*marks_start)(std::string_view text) = nullptr;
  /// The same for any one line, if the start of the file shows no format.
  bool (*marks_line)(std::string_view line) = nullptr;
  std::unique_ptr<Splitter> (*splitter)();
  /// Throws `SyntaxError`.
  Record (*parse)(std::string_view text, const Piece&, const LeafNamer&, Notes*);
  /// Appends a record, without its last line break. Null for a format that is only read.
  void (*write)(const Record&, std::string& out, const WriteRequest&, Notes*) = nullptr;
  std::string_view (*header)(Program) = nullptr;
  std::string_view footer{};
  bool suits_programs = false;
  /// Whether it holds a record's weight and rootedness, unless it is written for a program.
  bool holds_marks = false;
};

/// One piece for each outermost pair of braces, and the words before it.
[[nodiscard]] std::unique_ptr<Splitter> brace_splitter();

/// One piece for each line that is not blank.
[[nodiscard]] std::unique_ptr<Splitter> line_splitter();

[[nodiscard]] inline Piece note_piece(std::size_t at, std::string topic, std::string text) {
  return {.kind = Piece::Kind::note,
          .begin = at,
          .end = at,
          .text = std::move(text),
          .topic = std::move(topic)};
}

/// A note that text, which starts with `text` at `begin`, was passed over.
[[nodiscard]] inline Piece skipped_text(std::string_view text, std::size_t begin) {
  return note_piece(begin, "text skipped", "skipped text that is not a tree: " + cite(trim(text)));
}

}  // namespace mulfold
