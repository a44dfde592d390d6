#include "pipeline.hpp"

#include <filesystem>

#include "mulfold/core/edit.hpp"
#include "signals.hpp"

namespace mulfold::cli {
namespace {

constexpr std::size_t buffer_size = std::size_t{1} << 15U;

// A batch pauses here until its output is written, since short records can give long lines.
constexpr std::size_t most_batch_output = std::size_t{1} << 23U;

// 0 if it is not known.
std::uint64_t total_size(const std::vector<Input>& inputs) {
  std::uint64_t total = 0;
  for (const Input& input : inputs) {
    std::error_code error;
    total += std::filesystem::file_size(input.name, error);
    if (error) return 0;
  }
  return total;
}

template <class Step>
auto at_place(const std::function<Place()>& place, Step step) {
  try {
    return step();
  } catch (const InputError&) {
    throw;
  } catch (const Error& error) {
    throw InputError(place(), error.what());
  }
}

}  // namespace

// The work on one batch, and what is to be written and said once its turn comes.
class Pipeline::BatchRun {
 public:
  BatchRun(Pipeline& pipeline, Batch batch, const ItemWork& work, bool skip_invalid)
      : pipeline_(pipeline), batch_(std::move(batch)), work_(work), skip_invalid_(skip_invalid) {}

  void work() {
    for (; next_item_ < batch_.size() && text_.size() < most_batch_output; ++next_item_) {
      const std::size_t size_before = text_.size();
      Result result{text_};
      try {
        const auto place = [&] { return batch_.place(next_item_); };
        if (at_place(place, [&] { return work_(batch_, next_item_, result); })) ++record_count_;
      } catch (const InputError& error) {
        text_.resize(size_before);
        result.in_order = [this, error] { report(error); };
        ++record_count_;
      }
      if (result.in_order || !result.notes.empty()) {
        events_.push_back(
            {next_item_, text_.size(), std::move(result.notes), std::move(result.in_order)});
      }
    }
  }

  void finish() {
    for (write_out(); next_item_ < batch_.size(); write_out()) work();
    pipeline_.flush();
    pipeline_.record_count_ += record_count_;
    pipeline_.messages_.advance(record_count_);
  }

 private:
  struct Event {
    std::size_t item;
    std::size_t text_end;
    Notes notes;
    Finish in_order;
  };

  void report(const InputError& error) {
    pipeline_.flush();
    if (!skip_invalid_) throw InputError(error);
    pipeline_.messages_.line(std::string(error.what()) + " (record skipped)");
    ++pipeline_.skipped_count_;
  }

  void write_out() {
    std::size_t written = 0;
    for (const Event& event : events_) {
      if (!event.notes.empty()) {
        const Place place = batch_.place(event.item);
        for (const Note& note : event.notes) pipeline_.messages_.note(note, &place);
      }
      if (!event.in_order) continue;
      pipeline_.write(std::string_view(text_).substr(written, event.text_end - written));
      written = event.text_end;
      event.in_order();
    }
    pipeline_.write(std::string_view(text_).substr(written));
    text_.clear();
    events_.clear();
  }

  Pipeline& pipeline_;
  Batch batch_;
  const ItemWork& work_;
  bool skip_invalid_;
  std::size_t next_item_ = 0;
  std::uint64_t record_count_ = 0;
  std::string text_;
  std::vector<Event> events_;
};

Pipeline::Pipeline(const RunOptions& options)
    : threads_(options.thread_count()),
      messages_(options.verb, options.quiet),
      output_(options.output),
      is_terminal_(output_.is_terminal()) {
  remove_on_signals(output_.unfinished_path());
}

void Pipeline::each_item(const InputOptions& input, Items items, const ItemWork& work) {
  const std::vector<Input> inputs = input.inputs();
  const std::uint64_t size = total_size(inputs);
  ReadOptions options = input.read;
  options.threads = threads_;
  Reader reader(inputs, options, items);
  record_count_ = skipped_count_ = 0;
  messages_.notes(input.table_notes);
  run_in_order(threads_, [&]() -> Task {
    std::optional<Batch> batch = reader.next_batch();
    if (!batch) return nullptr;
    if (size != 0)
      messages_.set_share_done(static_cast<double>(reader.bytes_read()) /
                               static_cast<double>(size));
    auto run = std::make_shared<BatchRun>(*this, std::move(*batch), work, input.skip_invalid);
    return [run]() -> Finish {
      run->work();
      return [run] { run->finish(); };
    };
  });
  if (skipped_count_ != 0 && skipped_count_ == record_count_)
    throw Error("every record was skipped");
}

void Pipeline::each_line(const InputOptions& input, const LineWork& work) {
  each_item(input, Items::lines, [&](Batch& batch, std::size_t item, Result& result) {
    if (batch.is_note(item)) return batch.parse(item, &result.notes).has_value();
    work(batch.text(item), batch.number(item), batch.place(item), result);
    return true;
  });
}

void Pipeline::each_separate_record(const InputOptions& input, const RecordWork& work) {
  each_item(input, Items::records, [&](Batch& batch, std::size_t item, Result& result) {
    std::optional<Record> record = batch.parse(item, &result.notes);
    if (item + 1 == batch.size()) batch.release_text();
    if (record) work(std::move(*record), result);
    return record.has_value();
  });
}

std::vector<Record> Pipeline::separate_records(const InputOptions& input) {
  std::vector<Record> records;
  each_separate_record(input, [&](Record record, Result& result) {
    result.in_order = [&records, record = std::move(record)] { records.push_back(record); };
  });
  return records;
}

std::vector<Record> Pipeline::all_records(const InputOptions& input) {
  std::vector<Record> records = separate_records(input);
  if (!input.forest || records.empty()) return records;
  std::vector<Network> networks;
  networks.reserve(records.size());
  for (const Record& record : records) networks.push_back(record.network);
  return {Record{.network = forest(networks), .place = records[0].place}};
}

void Pipeline::each_record(const InputOptions& input, const RecordWork& work) {
  if (!input.forest) return each_separate_record(input, work);
  for (Record& joined : all_records(input)) {
    const Place place = joined.place;
    std::string text;
    Result result{text};
    at_place([&] { return Place(place); }, [&] { work(std::move(joined), result); });
    messages_.notes(result.notes);
    write(text);
    if (result.in_order) result.in_order();
  }
}

void Pipeline::write_now(std::string_view text) {
  const auto lock = is_terminal_ ? messages_.pause_progress() : std::unique_lock<std::mutex>();
  output_.write(text);
}

void Pipeline::write(std::string_view text) {
  if (buffer_.size() + text.size() <= buffer_size) {
    buffer_ += text;
  } else {
    flush();
    write_now(text);
  }
}

void Pipeline::flush() {
  if (!buffer_.empty()) write_now(buffer_);
  buffer_.clear();
}

Exit Pipeline::finish(Exit status) {
  flush();
  output_.commit();
  return status;
}

Exit run_on_records(const InputOptions& input, const RunOptions& run, const RecordWork& work) {
  Pipeline pipeline(run);
  pipeline.each_record(input, work);
  return pipeline.finish();
}

}  // namespace mulfold::cli
