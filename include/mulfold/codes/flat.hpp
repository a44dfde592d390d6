#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "mulfold/codes/code.hpp"
#include "mulfold/codes/encode.hpp"

// Steps and Phylo2Vec vectors are flat: one list of integers, each within bounds of its own.

namespace mulfold {

/// Two rows of one length: the least value of each entry, and then the greatest. Every vector
/// between them decodes to a binary network with these leaves and reticulations. Linear time.
/// Throws `Error` for a kind that is not flat, no leaves, reticulations with `phylo2vec`, and more
/// than `default_max_code_size` entries.
[[nodiscard]] std::array<Column<std::uint32_t>, 2> bounds(CodeKind kind, std::uint64_t leaves,
                                                          std::uint64_t reticulations = 0);

/// Many flat codes of one kind as an array of records by entries. Short records are padded with -1.
/// Each call is linear in the entries that it takes or writes.
class FlatArray {
 public:
  explicit FlatArray(CodeKind kind, std::uint64_t max_size = default_max_code_size)
      : kind_(kind), max_size_(max_size) {}

  /// Takes the entries, not the names. Throws `Error`, and adds nothing, if the code is of another
  /// kind, has an entry of 2^31 or more, or takes the array past `max_size` entries.
  void add(const Code& code);

  [[nodiscard]] CodeKind kind() const { return kind_; }
  /// There is always at least one column.
  [[nodiscard]] std::array<std::size_t, 2> shape() const { return {starts_.size() - 1, columns_}; }

  /// All entries, record by record.
  [[nodiscard]] Column<std::int32_t> entries() const;

 private:
  CodeKind kind_;
  std::uint64_t max_size_;
  std::size_t columns_ = 1;
  Column<std::int32_t> entries_;
  Column<std::size_t> starts_{0};
};

/// The code in one record of such an array, without its padding. Linear time. Throws `Error` for a
/// kind that is not flat, and for any other entry that is negative or does not fit 32 bits.
[[nodiscard]] Code flat_code(std::span<const std::int64_t> entries, CodeKind kind);

}  // namespace mulfold
