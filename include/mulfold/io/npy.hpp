#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "mulfold/codes/flat.hpp"
#include "mulfold/codes/vector_array.hpp"

// Vectors in NumPy's .npy format. If any has names or another ordering, a second array follows the
// first in the same file: the bytes of a text with those fields, one line for each record.
// Unless the records are numbered 1, 2, ..., a last array has their numbers.
// Flat codes always have the second array, and its text starts with a line such as `kind=steps`.

namespace mulfold {

class NpyWriter {
 public:
  /// Constant time. Throws `Error` unless the kind is `vector` or flat.
  explicit NpyWriter(std::uint64_t max_size = default_max_code_size,
                     CodeKind kind = CodeKind::vector);

  /// Without a number the record follows the last. Costs and throws as `VectorArray::add` or
  /// `FlatArray::add`.
  void add(const Code& vector, std::optional<std::uint64_t> number = {});

  /// Hands the file to `write` piece by piece, in time linear in its size.
  void write(const std::function<void(std::string_view)>& write) const;

 private:
  VectorArray array_;
  std::string fields_;
  std::vector<std::uint64_t> numbers_;
  FlatArray flat_;
};

/// Reads integers of any width, byte order and layout: records by rows by columns, or one record as
/// rows by columns; and for a flat kind, records by entries, or one record's entries. Copies are
/// cheap, and threads may share them. Accessors take constant time.
class NpyReader {
 public:
  /// The bytes must outlive the reader. `kind` is for a file that names none, and is otherwise
  /// `vector`. Linear time. Throws `Error` if they are no such file, or contradict `kind`.
  explicit NpyReader(std::string_view bytes, std::optional<CodeKind> kind = {});

  [[nodiscard]] std::size_t size() const;

  /// The number that record `record`, from 0, had in its input. Throws `std::out_of_range`.
  [[nodiscard]] std::uint64_t number(std::size_t record) const;

  /// Record `record`, from 0; `order` is for one that names none. Costs and throws as
  /// `vector_from_rows`, and throws `Error` if it is missing, has bad names or contradicts `order`.
  [[nodiscard]] Code code(std::size_t record, const std::optional<Ordering>& order = {}) const;

 private:
  struct Data;
  std::shared_ptr<const Data> data_;
};

/// Whether the path ends in `.npy` or `.npy.gz`, in any case. Linear time.
[[nodiscard]] bool is_npy_path(std::string_view path);

}  // namespace mulfold
