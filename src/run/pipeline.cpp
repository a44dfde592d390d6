#include "mulfold/run/pipeline.hpp"

namespace mulfold {
namespace {

constexpr std::size_t buffer_size = std::size_t{1} << 15U;

// A batch pauses here until its output is written, since short records can give long lines.
constexpr std::size_t most_batch_output = std::size_t{1} << 23U;

// One thread has no turn to wait for, so it pauses while what it holds is still in the cache.
constexpr std::size_t most_events_of_one_thread = 8;

// The place is looked up only if something is to be said.
template <class FindPlace, class Step>
void run_at_found(FindPlace find_place, std::uint64_t number, Result& result, const Step& step) {
  const auto has_line = [](const Place& at) { return !at.file.empty() && at.position.line != 0; };
  const std::size_t first_note = result.notes.size();
  try {
    step();
  } catch (const InputError&) {
    throw;
  } catch (const Error& error) {
    const Place place = find_place();
    if (has_line(place)) throw InputError(place, error.what());
    throw Error((place.file.empty() ? "" : printable(place.file) + ": ") + "record " +
                std::to_string(number) + ": " + error.what());
  }
  for (std::size_t i = first_note; i < result.notes.size(); ++i) {
    if (Place place = find_place(); has_line(place)) result.notes[i].place = std::move(place);
  }
}

}  // namespace

void run_at(const Place& place, std::uint64_t number, Result& result,
            const std::function<void()>& step) {
  run_at_found([&] { return place; }, number, result, step);
}

// The work on some consecutive items.
struct Pipeline::BatchRun {
  // What is to be said or done about one record once its turn comes.
  struct Event {
    std::size_t text_end;
    Notes notes;
    Finish in_order;
  };

  Pipeline& pipeline;
  std::size_t next, end;
  /// Returns whether the item was a record.
  std::function<bool(std::size_t item, Result& result)> work_on;
  std::uint64_t records = 0;
  std::string text{};
  std::vector<Event> events{};

  void work() {
    const std::size_t most_events = pipeline.threads_ == 1 ? most_events_of_one_thread : SIZE_MAX;
    for (; next < end && text.size() < most_batch_output && events.size() < most_events; ++next) {
      const std::size_t size_before = text.size();
      Result result{text};
      try {
        records += work_on(next, result) ? 1 : 0;
      } catch (const Error& error) {
        text.resize(size_before);
        result.in_order = [&all = pipeline, error, thrown = std::current_exception()] {
          all.flush();
          all.skips_ ? all.skipped(error) : std::rethrow_exception(thrown);
        };
        if (!pipeline.skips_) end = next;
      }
      if (result.in_order || !result.notes.empty())
        events.push_back({text.size(), std::move(result.notes), std::move(result.in_order)});
    }
  }

  void write_out() {
    std::size_t written = 0;
    for (const Event& event : events) {
      for (const Note& note : event.notes) pipeline.note(note);
      if (!event.in_order) continue;
      pipeline.write(std::string_view(text).substr(written, event.text_end - written));
      written = event.text_end;
      event.in_order();
    }
    pipeline.write(std::string_view(text).substr(written));
    text.clear();
    events.clear();
  }

  Finish start() && {
    work();
    return [run = std::move(*this)]() mutable {
      for (run.write_out(); run.next < run.end; run.write_out()) run.work();
      run.pipeline.flush();
      run.pipeline.has_finished(run.records);
    };
  }
};

std::uint64_t Pipeline::each_item(Reader& reader,
                                  const std::function<bool(Batch&, std::size_t, Result&)>& work) {
  std::uint64_t last_number = 0;
  run_in_order(threads_, [&]() -> Task {
    std::optional<Batch> next = reader.next_batch();
    if (!next) return nullptr;
    has_read(reader.bytes_read());
    if (next->size() != 0) last_number = next->number(next->size() - 1);
    return [&, batch = std::make_shared<Batch>(std::move(*next))] {
      return BatchRun{
          *this, 0, batch->size(),
          [&work, batch](std::size_t item, Result& result) { return work(*batch, item, result); }}
          .start();
    };
  });
  return last_number;
}

void Pipeline::each_index(std::size_t count, std::size_t step,
                          const std::function<void(std::size_t, Result&)>& work) {
  const auto item_work = [&](std::size_t index, Result& result) {
    work(index, result);
    return true;
  };
  run_ranges_in_order(threads_, count, step, [&](std::size_t begin, std::size_t end) {
    return BatchRun{*this, begin, end, item_work}.start();
  });
}

void Pipeline::each_record(Reader& reader, const RecordWork& work) {
  each_item(reader, [&](Batch& batch, std::size_t item, Result& result) {
    std::optional<Record> record = batch.parse(item, &result.notes, !skips_);
    if (item + 1 == batch.size()) batch.release_text();
    if (!record) return false;
    run_at_found([&] { return batch.place(item); }, record->number, result,
                 [&] { work(std::move(*record), result); });
    return true;
  });
}

void Pipeline::write(std::string_view text) {
  if (buffer_.size() + text.size() > buffer_size) {
    flush();
    return put(text);
  }
  buffer_ += text;
}

void Pipeline::flush() {
  if (!buffer_.empty()) put(buffer_);
  buffer_.clear();
}

}  // namespace mulfold
