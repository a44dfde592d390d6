#include "run.hpp"

#include "mulfold/edit/edit.hpp"
#include "mulfold/io/json.hpp"
#include "mulfold/io/npy.hpp"
#include "mulfold/io/tables/result_table.hpp"
#include "mulfold/system/path.hpp"

namespace mulfold::cli {
namespace {

bool is_spreadsheet_name(std::string_view path) {
  return path.ends_with(".csv") || path.ends_with(".xlsx") || path.ends_with(".xls") ||
         path.ends_with(".ods");
}

}  // namespace

Run::Run(const RunOptions& options, const InputOptions& input)
    : Run(options, input, std::nullopt, false) {}

Run::Run(const RunOptions& options, const InputOptions& input, const WriteOptions& write)
    : Run(options, input, write.writer(options), write.format.empty() && !options.json) {}

Run::Run(const RunOptions& options, const InputOptions& input, const std::optional<Writer>& writer,
         bool is_newick_by_default)
    : Pipeline(options.thread_count(), input.skip_invalid),
      messages(options.verb, options.quiet),
      input_(input),
      output_(options.output),
      writes_array_(is_npy_path(options.output)),
      writes_json_(options.json),
      has_spreadsheet_name_(is_spreadsheet_name(options.output)) {
  os::remove_on_signals(output_.unfinished_path());
  input_.read.threads = options.thread_count();
  Notes notes = input.table_notes;
  warn_of_misleading_name(options.output, is_newick_by_default, &notes);
  messages.notes(notes);
  if (writer) begin_records(*writer);
}

void Run::read(const std::vector<std::string>& files,
               const std::function<void(const std::vector<Input>&)>& work) {
  std::vector<Input> inputs;
  std::error_code unknown;
  input_size_ = record_count_ = 0;
  skipped_ = {};
  for (const std::string& file : files.empty() ? std::vector<std::string>{"-"} : files) {
    inputs.push_back(Input::file(file));
    if (!unknown) input_size_ += std::filesystem::file_size(os::to_path(file), unknown);
  }
  if (unknown) input_size_ = 0;
  work(inputs);
  if (skipped_.count() == 0) return;
  messages.notes(skipped_.totals());
  if (record_count_ == 0) throw Error("every record was skipped");
  if (!writes_array_) return;
  note({Note::Kind::warning, "rows moved",
        "a skipped record has no row; if that moves others, their numbers follow the array in its "
        "file"});
}

void Run::each_record(const RecordWork& work) {
  if (input_.forest) {
    const std::vector<Record> joined = all_records();
    // A forest is the whole input, so it cannot be skipped.
    for (std::string text; const Record& record : joined) {
      Result result{text};
      run_at(record.place, 1, result, [&] { work(record, result); });
      messages.notes(result.notes);
      write(text);
      if (result.in_order) result.in_order();
    }
    return;
  }
  read(input_.files, [&](const std::vector<Input>& inputs) {
    Reader reader(inputs, input_.read);
    Pipeline::each_record(reader, work);
  });
}

std::vector<Record> Run::all_records(const std::vector<std::string>& files) {
  std::vector<Record> records;
  read(files.empty() ? input_.files : files, [&](const std::vector<Input>& inputs) {
    Reader reader(inputs, input_.read);
    Pipeline::each_record(
        reader, [&](Record record, Result& result) { result.keep(std::move(record), records); });
  });
  if (input_.forest && !records.empty()) return {forest_of(records)};
  return records;
}

void Run::each_code(std::optional<CodeKind> kind, const std::optional<Ordering>& order,
                    const CodeWork& work) {
  read(input_.files, [&](const std::vector<Input>& inputs) {
    Pipeline::each_code(inputs, input_.read, kind, order, work);
  });
}

void Run::write_table(const ResultTable& table, bool has_header) {
  if (has_header && !writes_json_ && has_spreadsheet_name_) {
    note({Note::Kind::warning, "misleading name",
          "the table is text with tabs, which a spreadsheet opens if the name ends in .tsv"});
  }
  std::string text;
  writes_json_ ? write_json(table, text) : write_tsv(table, text, has_header);
  write(text);
}

void Run::put(std::string_view text) {
  const auto lock = is_terminal_ ? messages.pause_progress() : std::unique_lock<std::mutex>();
  output_.write(text);
}

void Run::note(const Note& note) {
  messages.note(note);
  if (transcript != nullptr) transcript->push_back(note);
}

void Run::skipped(const Error& error) {
  if (transcript != nullptr) transcript->push_back(SkippedRecords::note_of(error));
  if (skipped_.add(error.what())) messages.line(std::string(error.what()) + " (record skipped)");
}

void Run::has_finished(std::uint64_t more_records) {
  record_count_ += more_records;
  messages.advance(more_records);
}

void Run::has_read(std::uint64_t bytes) { messages.set_share_done(bytes, input_size_); }

Exit Run::finish(Exit status) {
  end_records();
  output_.commit();
  return status;
}

Exit run_on_records(const InputOptions& input, const RunOptions& options, const RecordWork& work) {
  Run run(options, input);
  run.each_record(work);
  return run.finish();
}

Exit run_changing_records(const NetworkVerbOptions& verb,
                          const std::function<void(Record&, Notes*)>& change) {
  Run run(verb);
  run.each_record([&](Record record, Result& result) {
    change(record, &result.notes);
    run.write_record(record, result);
  });
  return run.finish();
}

}  // namespace mulfold::cli
