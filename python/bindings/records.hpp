#pragma once

#include "arguments.hpp"
#include "mulfold/core/parallel.hpp"
#include "mulfold/io/reader.hpp"

// Work on many records. A Python `Network` is a `Record`.

namespace mulfold::python {

using Records = nb::typed<nb::iterable, Record>;

using OneOrMany = std::variant<Records, Record>;
[[nodiscard]] Records as_records(const OneOrMany& records);

/// Runs on any thread, without the GIL. What it returns runs in the order of the records.
using RecordWork = std::function<Finish(Record record, Notes* notes)>;

/// What `read` returns. Given to `each_record`, its records never become Python objects.
class RecordStream {
 public:
  RecordStream(Reader reader, bool skip_invalid)
      : reader_(std::move(reader)), skip_invalid_(skip_invalid) {}

  Record next();
  void each(unsigned threads, const RecordWork& work);

 private:
  std::optional<Record> parse(const Batch& batch, std::size_t item, Notes& notes) const;
  Finish work_on(const Batch& batch, std::size_t first, const RecordWork& work);

  Reader reader_;
  bool skip_invalid_;
  std::optional<Batch> batch_;
  std::size_t next_item_ = 0;
  NoteLog log_;
  bool is_in_use_ = false;
};

/// Called with the GIL. 0 threads is one for each processor.
void each_record(const Records& records, unsigned threads, const RecordWork& work);
[[nodiscard]] std::vector<Record> all_records(const Records& records, unsigned threads);

template <class Result>
using Step = std::function<Result(Record record, Notes* notes)>;

/// Defines a function for one network, and the same for many, which gives a list.
/// `make_step` takes the other arguments, and `extra` describes them.
template <class Result, class... Options, class... Extra>
void def_for_each(nb::module_& module, const char* name, Step<Result> (*make_step)(Options...),
                  const char* doc, const Extra&... extra) {
  const auto one = [make_step](const Record& record, Options... options) {
    const Step<Result> step = make_step(options...);
    return unlocked([&](Notes* notes) { return step(record, notes); });
  };
  const auto many = [make_step](const Records& records, Options... options, unsigned threads) {
    const Step<Result> step = make_step(options...);
    std::vector<Result> results;
    each_record(records, threads, [&](Record record, Notes* notes) -> Finish {
      return [&results, result = step(std::move(record), notes)]() mutable {
        results.push_back(std::move(result));
      };
    });
    return results;
  };
  module.def(name, one, "network"_a, extra..., doc);
  module.def(name, many, "records"_a, extra..., "threads"_a = 0, "The same for each record.");
}

}  // namespace mulfold::python
