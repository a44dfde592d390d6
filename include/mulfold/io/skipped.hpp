#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

#include "mulfold/core/error.hpp"

namespace mulfold {

/// Counts skipped records by cause, so that hundreds of them do not take a line each.
class SkippedRecords {
 public:
  /// The warning that stands for an error under `ReadOptions::skip_invalid`. Linear time.
  [[nodiscard]] static Note note_of(const Error& error);

  /// Counts an error, and says whether it is among the first few, which are worth showing.
  /// Logarithmic in the causes.
  bool add(std::string_view message);

  /// As `add` for a note from `note_of`. Any other is worth showing, and is not counted. Linear
  /// time.
  bool admits(const Note& note);

  [[nodiscard]] std::uint64_t count() const { return count_; }

  /// A warning with the commonest causes, or nothing if every error was shown. For n causes it
  /// takes O(n log n).
  [[nodiscard]] Notes totals() const;

 private:
  struct Cause {
    std::uint64_t count = 0;
    std::string first_message;
  };

  std::map<std::string, Cause> causes_;
  std::uint64_t count_ = 0;
};

}  // namespace mulfold
