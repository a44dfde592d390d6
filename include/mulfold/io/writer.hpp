#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "mulfold/io/record.hpp"

namespace mulfold {

enum class Format : std::uint8_t { newick, nexus, edges, json, dot };

/// The program that is to open the output.
enum class Program : std::uint8_t { any, phylonetworks, phylonet, dendroscope, icytree, ape };

[[nodiscard]] std::vector<std::string> format_names();
[[nodiscard]] std::vector<std::string> program_names();

/// Both throw `Error` for a name that is not listed.
[[nodiscard]] Format format_named(std::string_view name);
[[nodiscard]] Program program_named(std::string_view name);

/// Turns records into the text of a file: `header`, then `write` for each record, then `footer`.
/// It keeps no state, so threads may share it.
class Writer {
 public:
  /// Throws `Error` if a program is named and the format is neither Newick nor NEXUS.
  explicit Writer(Format format = Format::newick, Program program = Program::any,
                  bool lengths = true);

  [[nodiscard]] std::string header() const;
  [[nodiscard]] std::string footer() const;

  /// Appends the record and a line break, in about linear time. The notes say what the format
  /// cannot hold and what the program needed changed. `labels` are as in `NewickOptions`; with
  /// them, a program that needs new vertices is an `Error`.
  void write(const Record& record, std::string& out, Notes* notes = nullptr,
             std::span<const std::uint64_t> labels = {}) const;

 private:
  void write_newick_or_nexus(const Record& record, std::string& out, Notes* notes,
                             std::span<const std::uint64_t> labels) const;

  Format format_;
  Program program_;
  bool lengths_;
};

}  // namespace mulfold
