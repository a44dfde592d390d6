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
    line,
    /// Text that is no record. `text` says what it is, if the user should be told.
    skipped,
    /// A fault that the splitter found. `text` is its cause.
    invalid,
  };

  Kind kind;
  std::size_t begin;
  std::size_t end;
  /// A record's name, or a message.
  std::string text{};
  std::shared_ptr<const Translation> translation{};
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

[[nodiscard]] std::unique_ptr<Splitter> newick_splitter();

/// One piece for each line that is not blank.
[[nodiscard]] std::unique_ptr<Splitter> line_splitter();

}  // namespace mulfold
