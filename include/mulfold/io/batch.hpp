#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "mulfold/core/record.hpp"

namespace mulfold {

/// Consecutive records of one file, found but not yet parsed. Batches share nothing that changes,
/// so each may go to another thread. Each call takes constant time, and throws `std::out_of_range`
/// for an item beyond `size()`.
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

  /// Parses an item, in about linear time. A note is added to `notes`, and gives no record. Throws
  /// `InputError` unless `ReadOptions::skip_invalid` is set; the other items are still good, and if
  /// it `may_advise`, the error says how to go on with them.
  [[nodiscard]] std::optional<Record> parse(std::size_t item, Notes* notes = nullptr,
                                            bool may_advise = true) const;

  /// Forgets the first items, in time linear in all.
  void drop_front(std::size_t items);

  /// Frees the text, for when the last item is parsed and memory is needed for the work on it.
  void release_text();

 private:
  std::unique_ptr<Data> data_;
};

/// What a reader takes as one item.
enum class Items : std::uint8_t { records, lines };

}  // namespace mulfold
