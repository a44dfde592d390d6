#pragma once

#include "messages.hpp"
#include "mulfold/core/result_table.hpp"
#include "mulfold/io/bytes/output.hpp"
#include "mulfold/io/skipped.hpp"
#include "mulfold/run/pipeline.hpp"
#include "option_groups.hpp"

namespace mulfold::cli {

/// One run of a verb: the pipeline, between its options, its output and standard error.
class Run : public Pipeline {
 public:
  /// Opens the output, so that a bad path is found before the work is done.
  explicit Run(const RunOptions& options, const InputOptions& input = {});
  /// For a verb that writes networks, with `write_record`.
  Run(const RunOptions& options, const InputOptions& input, const WriteOptions& write);
  explicit Run(const NetworkVerbOptions& verb) : Run(verb.run, verb.input, verb.write) {}

  /// Each reads the files of the options, unless others are given.
  void each_record(const RecordWork& work);
  [[nodiscard]] std::vector<Record> all_records(const std::vector<std::string>& files = {});
  void each_code(std::optional<CodeKind> kind, const std::optional<Ordering>& order,
                 const CodeWork& work);

  /// As TSV, or JSON if the options say so.
  void write_table(const ResultTable& table, bool has_header = true);

  /// Completes the output, and returns `status`.
  Exit finish(Exit status = Exit::done);

  Messages messages;
  /// Gets every note and skipped record, if it is set.
  Notes* transcript = nullptr;

 private:
  Run(const RunOptions& options, const InputOptions& input, const std::optional<Writer>& writer,
      bool is_newick_by_default);

  void put(std::string_view text) override;
  void note(const Note& note) override;
  void skipped(const Error& error) override;
  void has_finished(std::uint64_t more_records) override;
  void has_read(std::uint64_t bytes) override;
  void read(const std::vector<std::string>& files,
            const std::function<void(const std::vector<Input>&)>& work);

  InputOptions input_;
  Output output_;
  bool is_terminal_ = output_.is_terminal(), writes_array_, writes_json_, has_spreadsheet_name_;
  std::uint64_t input_size_ = 0, record_count_ = 0;
  SkippedRecords skipped_;
};

/// A whole verb that writes something for each record.
Exit run_on_records(const InputOptions& input, const RunOptions& options, const RecordWork& work);

/// A whole verb that writes each record, as `change` leaves it.
Exit run_changing_records(const NetworkVerbOptions& verb,
                          const std::function<void(Record&, Notes*)>& change);

}  // namespace mulfold::cli
