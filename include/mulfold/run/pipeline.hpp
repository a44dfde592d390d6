#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "mulfold/codes/code.hpp"
#include "mulfold/core/parallel.hpp"
#include "mulfold/io/file_writer.hpp"
#include "mulfold/io/reader.hpp"

namespace mulfold {

/// Where the work on one record puts its result.
struct Result {
  /// Append to it; it already holds the output of earlier records.
  std::string& text;
  Notes notes{};
  /// If set, it runs after `text` is written: one at a time, in the order of the input.
  Finish in_order{};

  /// Has a value appended to a list, in the order of the input.
  template <class Value>
  void keep(Value value, std::vector<Value>& list) {
    in_order = [&list, value = std::move(value)]() mutable { list.push_back(std::move(value)); };
  }
};

/// Both run on any thread. An `Error` that one throws is reported at its record.
using RecordWork = std::function<void(Record record, Result& result)>;
using CodeWork = std::function<void(Code code, std::uint64_t number, Result& result)>;

/// Runs `step` for one record. Its notes and an `Error` get the place, or the number if the place
/// has no file or line. Constant time besides.
void run_at(const Place& place, std::uint64_t number, Result& result,
            const std::function<void()>& step);

/// Reads records, works on them on several threads, and passes on the results in the order of the
/// input. A front end derives from it, and says where they go.
///
/// Each call of an `each_` function takes the time of reading and of the work, and holds a few
/// batches for each thread. It throws what reading throws, and the first error of the work once all
/// before it is written.
class Pipeline {
 public:
  /// With `skips`, a record whose reading or work throws `Error` goes to `skipped`.
  explicit Pipeline(unsigned threads, bool skips = false) : threads_(threads), skips_(skips) {}
  virtual ~Pipeline() = default;

  void each_record(Reader& reader, const RecordWork& work);

  /// The codes on the lines of the inputs, as `parse_code_line` takes them, or the vectors in those
  /// that are .npy files. Throws `Error` if only some are named so, and for those unless the kind
  /// may be `vector` or flat. An empty file gives a warning.
  void each_code(const std::vector<Input>& inputs, const ReadOptions& options,
                 std::optional<CodeKind> kind, const std::optional<Ordering>& order,
                 const CodeWork& work);

  /// For records that the work makes or looks up, `step` of them in a batch. It counts from 0.
  void each_index(std::size_t count, std::size_t step,
                  const std::function<void(std::size_t, Result&)>& work);

  /// These make the output a file of records, and cost and throw as a `FileWriter` does.
  /// `end_records` does no harm if none were begun.
  void begin_records(const Writer& writer);
  void end_records();

  /// From the work on any thread, which then leaves `result.in_order` alone. Costs and throws as
  /// `Writer::write`.
  void write_record(const Record& record, Result& result,
                    std::span<const std::uint64_t> labels = {});

  /// The same from one thread at a time, such as in `in_order`. `text_of` leaves the text to the
  /// caller, for formats without a header. Both cost and throw as `Writer::write`.
  void write_record(const Record& record, std::span<const std::uint64_t> labels = {});
  [[nodiscard]] std::string text_of(const Record& record,
                                    std::span<const std::uint64_t> labels = {});

  /// Both cost and throw as `put` does, for which they buffer text. Use one thread at a time.
  void write(std::string_view text);
  void flush();

 protected:
  /// These are the front end's part. Their calls do not overlap, apart from `has_read`.
  virtual void put(std::string_view text) = 0;
  virtual void note(const Note& note) = 0;
  virtual void skipped(const Error& /*error*/) {}
  virtual void has_finished(std::uint64_t /*more_records*/) {}
  virtual void has_read(std::uint64_t /*bytes*/) {}

 private:
  struct BatchRun;

  /// These return the number of the last record. The work returns whether the item was one.
  std::uint64_t each_item(Reader& reader,
                          const std::function<bool(Batch&, std::size_t, Result&)>& work);
  std::uint64_t each_line(const Input& input, const ReadOptions& options,
                          std::optional<CodeKind> kind, const std::optional<Ordering>& order,
                          const CodeWork& work);
  std::uint64_t each_vector(const Input& input, std::optional<CodeKind> kind,
                            const std::optional<Ordering>& order, const CodeWork& work);

  unsigned threads_;
  bool skips_;
  std::string buffer_;
  std::unique_ptr<FileWriter> file_;
};

}  // namespace mulfold
