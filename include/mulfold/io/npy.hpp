#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "mulfold/codes/vector_array.hpp"

// Vectors in NumPy's .npy format. If any has names or another ordering, a second array follows the
// first in the same file: the bytes of a text with those fields, one line for each record.

namespace mulfold {

class NpyWriter {
 public:
  explicit NpyWriter(std::uint64_t max_size = default_max_code_size) : array_(max_size) {}

  /// Throws as `VectorArray::add`.
  void add(const Code& vector);

  /// Hands the file to `write` piece by piece, in time linear in its size.
  void write(const std::function<void(std::string_view)>& write) const;

 private:
  VectorArray array_;
  std::string fields_;
};

/// Reads integers of any width, byte order and layout: records by rows by columns, or one record
/// as rows by columns. Copies are cheap, and may be used on several threads.
class NpyReader {
 public:
  /// The bytes must outlive the reader. Throws `Error` if they are no such file.
  explicit NpyReader(std::string_view bytes);

  [[nodiscard]] std::size_t size() const;

  /// Record `record`, from 0, in time linear in its size. `order` is for a record that names none.
  /// Throws `Error` as `vector_from_rows` does, and if the record contradicts `order`.
  [[nodiscard]] Code code(std::size_t record, const std::optional<Ordering>& order = {}) const;

 private:
  struct Data;
  std::shared_ptr<const Data> data_;
};

/// Whether the path ends in `.npy`, in any case.
[[nodiscard]] bool is_npy_path(std::string_view path);

}  // namespace mulfold
