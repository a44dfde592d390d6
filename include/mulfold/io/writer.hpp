#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "mulfold/core/record.hpp"
#include "mulfold/io/format/options.hpp"

namespace mulfold {

/// A format without a name here is to be had from `format_named`.
enum class Format : std::uint8_t { newick, nexus, edges, json, dot };

/// These take constant time. The lookups throw `Error` for a name that is not listed.
[[nodiscard]] std::vector<std::string> format_names();
[[nodiscard]] std::vector<std::string> program_names();
[[nodiscard]] Format format_named(std::string_view name);
[[nodiscard]] Program program_named(std::string_view name);

/// Turns records into the text of a file: `header`, then `write` for each record, then `footer`.
/// It keeps no state, so threads may share it; `FileWriter` adds what depends on all records.
/// Each call but `write` takes constant time.
class Writer {
 public:
  /// Throws `Error` if a program is named and the format is neither Newick nor NEXUS. `threads` are
  /// as in `NewickOptions`.
  explicit Writer(Format format = Format::newick, Program program = Program::any,
                  bool lengths = true, unsigned threads = 1);

  [[nodiscard]] std::string header() const;
  [[nodiscard]] std::string footer() const;

  /// Appends the record and a line break, in about linear time. The notes say what the format
  /// cannot hold and what the program needed changed. `labels` are as in `NewickOptions`; with them
  /// it throws `Error` for a wrong number, or a program that adds vertices.
  void write(const Record& record, std::string& out, Notes* notes = nullptr,
             std::span<const std::uint64_t> labels = {}) const;

  [[nodiscard]] Format format() const { return format_; }
  [[nodiscard]] Program program() const { return program_; }

 private:
  friend class FileWriter;

  /// As `write`, for names that suit the program.
  void write_as_named(const Record& record, std::string& out, Notes* notes,
                      std::span<const std::uint64_t> labels) const;

  Format format_;
  Program program_;
  bool lengths_;
  unsigned threads_;
};

}  // namespace mulfold
