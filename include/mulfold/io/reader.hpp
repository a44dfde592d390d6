#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "mulfold/core/record.hpp"
#include "mulfold/io/batch.hpp"
#include "mulfold/io/bytes/source.hpp"
#include "mulfold/io/format/options.hpp"

namespace mulfold {

/// Streams the records of its inputs. Memory follows the largest record, not the file. Each call is
/// about linear in the text that it reads; the constructor reads none.
///
/// A folder stands for the files in it that are not hidden, in the bytewise order of their names.
/// There a record without a name gets its file's, and a file without a record is only a warning.
class Reader {
 public:
  /// Throws `Error` for options that are out of range, or do not go together.
  explicit Reader(std::vector<Input> inputs, ReadOptions options = {},
                  Items items = Items::records);
  Reader(Reader&&) noexcept;
  Reader& operator=(Reader&&) noexcept;
  ~Reader();

  /// The next record. Throws as `next_batch`, and `InputError` for a bad one; it can then go on.
  [[nodiscard]] std::optional<Record> next(Notes* notes = nullptr);

  /// The next batch, for callers that parse on several threads, from where `next` left off. Throws
  /// `Error` for a bad burn-in, if the species cannot be guessed, and if an input is unreadable or
  /// over the size limit. An empty file gives one bad record.
  [[nodiscard]] std::optional<Batch> next_batch();

  /// Bytes of text taken so far, for showing progress.
  [[nodiscard]] std::uint64_t bytes_read() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// Every record of an input. Costs and throws as `Reader::next` does for each.
[[nodiscard]] std::vector<Record> read(const Input& input, const ReadOptions& options = {},
                                       Notes* notes = nullptr);

/// The one record in `text`, or its network. Both cost and throw as `read` does, and throw `Error`
/// if there is more than one.
[[nodiscard]] Record parse_record(std::string_view text, const ReadOptions& options = {},
                                  Notes* notes = nullptr);
[[nodiscard]] Network parse(std::string_view text, const ReadOptions& options = {},
                            Notes* notes = nullptr);

}  // namespace mulfold
