#include "records.hpp"

#include <utility>

namespace mulfold::python {
namespace {

// The work on some consecutive records, and what is left to do once their turn comes.
class RecordRun {
 public:
  void add_notes(Notes notes, Place place) {
    if (!notes.empty()) notes_.emplace_back(std::move(notes), std::move(place));
  }

  void work_on(Record record, const RecordWork& work, Notes notes = {}) {
    const Place place = record.place;
    const std::uint64_t number = record.number;
    try {
      if (Finish finish = work(std::move(record), &notes)) finishes_.push_back(std::move(finish));
    } catch (const Error& error) {
      if (!place.file.empty()) throw InputError(place, error.what());
      throw Error("record " + std::to_string(number) + ": " + error.what());
    }
    add_notes(std::move(notes), place);
  }

  Finish release(NoteLog& log) {
    return [&log, run = std::move(*this)]() mutable {
      for (auto& [notes, place] : run.notes_) log.add(std::move(notes), &place);
      for (const Finish& finish : run.finishes_) finish();
    };
  }

 private:
  std::vector<Finish> finishes_;
  std::vector<std::pair<Notes, Place>> notes_;
};

const Record& record_in(nb::handle item) {
  if (nb::isinstance<Record>(item)) return nb::cast<const Record&>(item);
  const std::string found = nb::inst_name(item).c_str();
  throw nb::type_error(
      ("expected networks but found a " + found + "; read() and parse() make them").c_str());
}

// An iterator runs only on the caller's thread, so a share of its records is taken at a time.
void each_item_of(const Records& records, unsigned threads, const RecordWork& work) {
  constexpr std::size_t share_vertices = 1U << 20U, task_vertices = 1U << 14U;
  NoteLog log;
  std::vector<Record> share;
  std::size_t vertices = 0;
  const auto work_on_share = [&] {
    const Unlocked scope;
    run_ranges_in_order(threads, share.size(), share.size() * task_vertices / (vertices + 1),
                        [&](std::size_t begin, std::size_t end) {
                          RecordRun run;
                          for (std::size_t i = begin; i < end; ++i)
                            run.work_on(std::move(share[i]), work);
                          return run.release(log);
                        });
    share.clear();
    vertices = 0;
  };
  std::uint64_t number = 0;
  for (const nb::handle item : records) {
    share.emplace_back(record_in(item)).number = ++number;
    if ((vertices += share.back().network.vertex_count()) >= share_vertices) work_on_share();
  }
  work_on_share();
  log.report();
}

}  // namespace

std::optional<Record> RecordStream::parse(const Batch& batch, std::size_t item,
                                          Notes& notes) const {
  try {
    return batch.parse(item, &notes);
  } catch (const InputError& error) {
    if (!skip_invalid_) throw;
    add_warning(&notes, "", "skipped " + std::string(error.what()));
    return std::nullopt;
  }
}

Record RecordStream::next() {
  const InUse guard(is_in_use_);
  std::optional<Record> record;
  for (const Unlocked scope;; allow_interrupt()) {
    if (batch_ && next_item_ < batch_->size()) {
      Notes notes;
      record = parse(*batch_, next_item_++, notes);
      log_.add(std::move(notes), record ? &record->place : nullptr);
      if (record) break;
    } else {
      batch_ = reader_.next_batch();
      next_item_ = 0;
      if (!batch_) break;
    }
  }
  log_.report();
  if (!record) throw nb::stop_iteration();
  return std::move(*record);
}

Finish RecordStream::work_on(const Batch& batch, std::size_t first, const RecordWork& work) {
  RecordRun run;
  for (std::size_t item = first; item < batch.size(); ++item) {
    Notes notes;
    if (std::optional<Record> record = parse(batch, item, notes)) {
      run.work_on(std::move(*record), work, std::move(notes));
    } else {
      run.add_notes(std::move(notes), batch.is_note(item) ? batch.place(item) : Place());
    }
  }
  return run.release(log_);
}

void RecordStream::each(unsigned threads, const RecordWork& work) {
  const InUse guard(is_in_use_);
  {
    const Unlocked scope;
    run_in_order(threads, [&]() -> Task {
      const std::size_t first = batch_ ? next_item_ : 0;
      std::optional<Batch> batch = batch_ ? std::exchange(batch_, {}) : reader_.next_batch();
      if (!batch) return nullptr;
      return [&, first, shared = std::make_shared<Batch>(std::move(*batch))] {
        return work_on(*shared, first, work);
      };
    });
  }
  log_.report();
}

Records as_records(const OneOrMany& records) {
  if (const auto* many = std::get_if<Records>(&records)) return *many;
  return nb::borrow<nb::iterable>(nb::make_tuple(std::get<Record>(records)));
}

void each_record(const Records& records, unsigned threads, const RecordWork& work) {
  if (nb::isinstance<RecordStream>(records)) {
    nb::cast<RecordStream&>(records).each(thread_count(threads), work);
  } else {
    each_item_of(records, thread_count(threads), work);
  }
}

std::vector<Record> all_records(const Records& records, unsigned threads) {
  std::vector<Record> all;
  each_record(records, threads, [&](Record record, Notes*) -> Finish {
    return [&all, record = std::move(record)]() mutable { all.push_back(std::move(record)); };
  });
  return all;
}

}  // namespace mulfold::python
