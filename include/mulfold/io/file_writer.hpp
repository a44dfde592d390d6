#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "mulfold/io/writer.hpp"

namespace mulfold {

/// Writes the records of one file, with what only the whole file can tell: the names that a program
/// needs changed are the same in all records, and NEXUS has a TAXA block if a name is a number.
/// For that, NEXUS without a program waits in a temporary file until `finish`.
///
/// Each call is about linear in what it writes, and throws as the sink does, or `FileError` for the
/// temporary file. Use one thread at a time.
class FileWriter {
 public:
  FileWriter(const Writer& writer, std::function<void(std::string_view)> sink);
  FileWriter(const FileWriter&) = delete;
  FileWriter& operator=(const FileWriter&) = delete;
  ~FileWriter();

  /// The next record's text, for `put`. Takes and throws as `Writer::write`.
  [[nodiscard]] std::string text_of(const Record& record, Notes* notes = nullptr,
                                    std::span<const std::uint64_t> labels = {});
  void put(std::string_view text);

  /// Completes the file. A note lists the names that were changed.
  void finish(Notes* notes = nullptr);

  [[nodiscard]] const Writer& writer() const { return writer_; }

  /// If so, any thread may instead make a record's text with `writer`, and send it to the sink.
  [[nodiscard]] bool are_records_independent() const { return state_ == nullptr; }

 private:
  struct State;

  Writer writer_;
  std::function<void(std::string_view)> sink_;
  std::unique_ptr<State> state_;
};

/// Warns if the end of a file's name promises what will not be in it, and says how to get that.
/// `is_newick_by_default` means that it gets records, and nobody chose their format. Linear time.
void warn_of_misleading_name(std::string_view path, bool is_newick_by_default, Notes* notes);

}  // namespace mulfold
