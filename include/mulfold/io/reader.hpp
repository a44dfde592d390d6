#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "mulfold/io/read_options.hpp"
#include "mulfold/io/record.hpp"
#include "mulfold/io/source.hpp"

namespace mulfold {

/// Consecutive records of one file, found but not yet parsed. Batches share nothing that changes,
/// so each may go to another thread.
class Batch {
 public:
  struct Data;

  explicit Batch(std::unique_ptr<Data> data);
  Batch(Batch&&) noexcept;
  Batch& operator=(Batch&&) noexcept;
  ~Batch();

  /// The number of items: records or lines, and notes, such as one for text that was skipped.
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] bool is_note(std::size_t item) const;
  [[nodiscard]] Place place(std::size_t item) const;
  /// The record's number, from 1, across all inputs.
  [[nodiscard]] std::uint64_t number(std::size_t item) const;
  [[nodiscard]] std::string_view text(std::size_t item) const;

  /// Parses an item, in linear time. A note is added to `notes`, and gives no record.
  /// Throws `InputError`; the other items are still good.
  [[nodiscard]] std::optional<Record> parse(std::size_t item, Notes* notes = nullptr) const;

  /// Frees the text, for when the last item is parsed and memory is needed for the work on it.
  void release_text();

 private:
  std::unique_ptr<Data> data_;
};

/// What a reader takes as one item.
enum class Items : std::uint8_t { records, lines };

/// Streams the records of its inputs. Memory follows the largest record, not the file.
class Reader {
 public:
  explicit Reader(std::vector<Input> inputs, ReadOptions options = {},
                  Items items = Items::records);
  Reader(Reader&&) noexcept;
  Reader& operator=(Reader&&) noexcept;
  ~Reader();

  /// The next record. Throws `InputError` for a bad one, and may then be called again.
  [[nodiscard]] std::optional<Record> next(Notes* notes = nullptr);

  /// The next batch, for callers that parse on several threads. Do not mix with `next`.
  /// Throws `Error` if an input cannot be read, holds nothing, or passes the size limit.
  [[nodiscard]] std::optional<Batch> next_batch();

  /// Bytes of text taken so far, for showing progress.
  [[nodiscard]] std::uint64_t bytes_read() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// Every record of an input.
[[nodiscard]] std::vector<Record> read(const Input& input, const ReadOptions& options = {},
                                       Notes* notes = nullptr);

/// The one record in `text`. Throws `Error` if there is none, or more.
[[nodiscard]] Record parse_record(std::string_view text, const ReadOptions& options = {},
                                  Notes* notes = nullptr);

/// Its network.
[[nodiscard]] Network parse(std::string_view text, const ReadOptions& options = {},
                            Notes* notes = nullptr);

}  // namespace mulfold
