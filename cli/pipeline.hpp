#pragma once

#include <functional>
#include <string>
#include <vector>

#include "messages.hpp"
#include "mulfold/core/parallel.hpp"
#include "mulfold/io/output.hpp"
#include "option_groups.hpp"

namespace mulfold::cli {

/// Where the work on one record puts its result.
struct Result {
  /// Append to it; it already holds the output of earlier records.
  std::string& text;
  Notes notes{};
  /// If set, it runs after `text` is written: one at a time, in the order of the input.
  Finish in_order{};
};

/// Runs on any thread. An `Error` that it throws is reported at the record's place.
using RecordWork = std::function<void(Record record, Result& result)>;

/// The same for a line that is not blank. `number` counts those lines from 1.
using LineWork = std::function<void(std::string_view line, std::uint64_t number, const Place& place,
                                    Result& result)>;

/// One run of a verb: reads, works on several threads, and writes in the order of the input.
class Pipeline {
 public:
  /// Opens the output, so that a bad path is found before the work is done.
  explicit Pipeline(const RunOptions& options);

  void each_record(const InputOptions& input, const RecordWork& work);
  void each_line(const InputOptions& input, const LineWork& work);
  [[nodiscard]] std::vector<Record> all_records(const InputOptions& input);

  /// Buffered. Call it from one thread at a time.
  void write(std::string_view text);

  [[nodiscard]] Messages& messages() { return messages_; }

  /// Completes the output, and returns `status`.
  Exit finish(Exit status = Exit::done);

 private:
  /// Returns whether the item was a record.
  using ItemWork = std::function<bool(Batch& batch, std::size_t item, Result& result)>;
  class BatchRun;

  void each_item(const InputOptions& input, Items items, const ItemWork& work);
  void each_separate_record(const InputOptions& input, const RecordWork& work);
  [[nodiscard]] std::vector<Record> separate_records(const InputOptions& input);
  void flush();
  void write_now(std::string_view text);

  unsigned threads_;
  Messages messages_;
  Output output_;
  bool is_terminal_;
  std::string buffer_;
  std::uint64_t record_count_ = 0;
  std::uint64_t skipped_count_ = 0;
};

/// A whole verb that writes something for each record.
Exit run_on_records(const InputOptions& input, const RunOptions& run, const RecordWork& work);

}  // namespace mulfold::cli
