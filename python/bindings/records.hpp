#pragma once

#include <utility>

#include "arguments.hpp"
#include "mulfold/io/skipped.hpp"
#include "mulfold/run/pipeline.hpp"

// Work on one record or many. A Python `Network` is a `Record`, and Newick may stand for either.

namespace mulfold::python {

/// An argument that is a `Network`, or the text of one.
struct GivenNetwork {
  nb::handle object;

  /// Needs the GIL.
  [[nodiscard]] Record record() const;
};

}  // namespace mulfold::python

template <>
struct nanobind::detail::type_caster<mulfold::python::GivenNetwork> {
  NB_TYPE_CASTER(mulfold::python::GivenNetwork,
                 make_caster<mulfold::Record>::Name + const_name(" | str"))

  bool from_python(handle source, unsigned /*flags*/, cleanup_list* /*cleanup*/) noexcept {
    value.object = source;
    return isinstance<mulfold::Record>(source) || isinstance<str>(source);
  }
};

namespace mulfold::python {

/// One text stands for all the records in it.
using Records = nb::typed<nb::iterable, GivenNetwork>;

using OneOrMany = std::variant<Records, Record>;
[[nodiscard]] Records as_records(const OneOrMany& records);

using TextSink = std::function<void(std::string_view)>;

/// The notes of a call or a stream. Of many skipped records it passes on the first, and the totals.
struct ReadingLog {
  NoteLog notes;
  SkippedRecords skipped;

  void add(const Note& note) {
    if (skipped.admits(note)) notes.add(note);
  }
  void end_of_input() {
    for (const Note& note : std::exchange(skipped, {}).totals()) notes.add(note);
  }
};

/// The pipeline of one call. 0 threads is one for each processor.
class Call : public Pipeline {
 public:
  explicit Call(unsigned threads, TextSink sink = nullptr)
      : Pipeline(thread_count(threads)), sink_(std::move(sink)) {}

  /// Each needs the GIL, lets go of it for the work, and then reports the notes.
  void each(const Records& records, const RecordWork& work);
  void run(const std::function<void()>& work);
  /// The networks that `make` gives for each index, `step` in a batch.
  std::vector<Record> networks(std::size_t count, std::size_t step,
                               const std::function<Network(std::size_t, Result&)>& make);

  /// Gets every note, if it is set.
  Notes* transcript = nullptr;

 private:
  void put(std::string_view text) override { sink_(text); }
  void note(const Note& note) override {
    log_->add(note);
    if (transcript != nullptr) transcript->push_back(note);
  }
  void each_in_memory(const Records& records, const RecordWork& work);

  TextSink sink_;
  std::shared_ptr<ReadingLog> log_ = std::make_shared<ReadingLog>();
};

/// What `read` returns. Given to a `Call`, its records never become Python objects.
struct RecordStream {
  Reader reader;
  std::shared_ptr<ReadingLog> log = std::make_shared<ReadingLog>();
  bool is_in_use = false;

  Record next();
};

[[nodiscard]] std::vector<Record> all_records(const Records& records, unsigned threads,
                                              Notes* transcript = nullptr);

/// Marks them as rooted, which three children at the root would otherwise put in doubt.
[[nodiscard]] std::vector<Record> as_rooted(std::vector<Record> records);

template <class Value>
using Step = std::function<Value(Record record, Notes* notes)>;

/// Defines a function for one network, and the same for many, which gives a list.
/// `make_step` takes the other arguments, and `extra` describes them.
template <class Value, class... Options, class... Extra>
void def_for_each(nb::module_& module, const char* name, Step<Value> (*make_step)(Options...),
                  const char* doc, const Extra&... extra) {
  const auto one = [make_step](GivenNetwork network, Options... options) {
    const Step<Value> step = make_step(options...);
    return unlocked([&, record = network.record()](Notes* notes) { return step(record, notes); });
  };
  const auto many = [make_step](const Records& records, Options... options, unsigned threads) {
    const Step<Value> step = make_step(options...);
    std::vector<Value> values;
    Call(threads).each(records, [&](Record record, Result& result) {
      result.keep(step(std::move(record), &result.notes), values);
    });
    return values;
  };
  module.def(name, one, "network"_a, extra..., doc);
  module.def(name, many, "records"_a, extra..., "threads"_a = 0, "The same for each record.");
}

}  // namespace mulfold::python
