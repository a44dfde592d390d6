#include "records.hpp"

namespace mulfold::python {
namespace {

// A path would otherwise be read as an edge list, or refused as a broken tree.
std::string newick_in(nb::handle object) {
  std::string text;
  if (nb::try_cast(object, text) && text.find_first_of("(;") != std::string::npos) return text;
  const std::string found = nb::isinstance<nb::str>(object)
                                ? cite(text)
                                : "a " + std::string(nb::inst_name(object).c_str());
  throw nb::type_error(
      ("expected networks or Newick but found " + found + "; read() and parse() make them")
          .c_str());
}

Record parsed(const std::string& text, Notes* notes) {
  Record record = parse_record(text, {}, notes);
  record.place = {};
  return record;
}

}  // namespace

Record GivenNetwork::record() const {
  if (nb::isinstance<Record>(object)) return nb::cast<const Record&>(object);
  return unlocked([text = newick_in(object)](Notes* notes) { return parsed(text, notes); });
}

Records as_records(const OneOrMany& records) {
  if (const auto* many = std::get_if<Records>(&records)) return *many;
  return nb::borrow<nb::iterable>(nb::make_tuple(std::get<Record>(records)));
}

void Call::run(const std::function<void()>& work) {
  {
    const Unlocked scope;
    work();
  }
  log_->notes.report();
}

void Call::each(const Records& records, const RecordWork& work) {
  if (nb::isinstance<RecordStream>(records)) {
    auto& stream = nb::cast<RecordStream&>(records);
    const InUse guard(stream.is_in_use);
    log_ = stream.log;
    run([&] {
      each_record(stream.reader, work);
      log_->end_of_input();
    });
  } else if (nb::isinstance<nb::str>(records)) {
    Reader reader({Input::memory(newick_in(records))});
    run([&] { each_record(reader, work); });
  } else {
    each_in_memory(records, work);
  }
}

// An iterator runs only on the caller's thread, so a share of its records is taken at a time.
void Call::each_in_memory(const Records& records, const RecordWork& work) {
  constexpr std::size_t share_vertices = 1U << 20U, batch_vertices = 1U << 14U;
  std::vector<std::variant<Record, std::string>> share;
  std::size_t vertices = 0, before = 0;
  const auto work_on = [&](std::size_t i, Result& result) {
    Record* given = std::get_if<Record>(&share[i]);
    const auto step = [&] {
      Record record =
          given != nullptr ? std::move(*given) : parsed(std::get<1>(share[i]), &result.notes);
      record.number = before + i + 1;
      work(std::move(record), result);
    };
    run_at(given != nullptr ? given->place : Place(), before + i + 1, result, std::ref(step));
  };
  const auto work_on_share = [&] {
    run([&] { each_index(share.size(), share.size() * batch_vertices / (vertices + 1), work_on); });
    before += std::exchange(share, {}).size();
    vertices = 0;
  };
  for (const nb::handle item : records) {
    if (nb::isinstance<Record>(item)) {
      vertices +=
          std::get<0>(share.emplace_back(nb::cast<const Record&>(item))).network.vertex_count();
    } else {
      vertices += std::get<1>(share.emplace_back(newick_in(item))).size() / 4;
    }
    if (vertices >= share_vertices) work_on_share();
  }
  work_on_share();
}

std::vector<Record> Call::networks(std::size_t count, std::size_t step,
                                   const std::function<Network(std::size_t, Result&)>& make) {
  std::vector<Record> records;
  run([&] {
    each_index(count, step, [&](std::size_t i, Result& result) {
      result.keep(Record{.network = make(i, result), .number = i + 1}, records);
    });
  });
  return records;
}

Record RecordStream::next() {
  const InUse guard(is_in_use);
  Notes notes;
  std::optional<Record> record = unlocked([&](Notes*) { return reader.next(&notes); });
  for (const Note& note : notes) log->add(note);
  if (!record) log->end_of_input();
  log->notes.report();
  if (!record) throw nb::stop_iteration();
  return std::move(*record);
}

std::vector<Record> as_rooted(std::vector<Record> records) {
  for (Record& record : records) record.rooted = true;
  return records;
}

std::vector<Record> all_records(const Records& records, unsigned threads, Notes* transcript) {
  std::vector<Record> all;
  Call call(threads);
  call.transcript = transcript;
  call.each(records, [&](Record record, Result& result) { result.keep(std::move(record), all); });
  return all;
}

}  // namespace mulfold::python
