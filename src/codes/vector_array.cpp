#include "mulfold/codes/vector_array.hpp"

#include <algorithm>

#include "mulfold/core/spelling.hpp"

namespace mulfold {

void VectorArray::require_fits(const Code& vector) {
  if (vector.kind() != CodeKind::vector) throw Error("only vectors go into an array");
  if (vector.has_gaps()) {
    throw Error("the leaves' labels have gaps, which an array cannot mark; " +
                spell::flag("renumber") + " closes them");
  }
  for (std::size_t i = 0; i < vector.size(); ++i) {
    if (vector.count(i) != Count(1)) throw Error("a row of an array cannot have a count");
    if (vector.block(i).back() > INT32_MAX) throw Error("an array holds labels below 2^31 only");
  }
}

void VectorArray::add(const Code& vector) {
  require_fits(vector);
  const std::size_t rows = std::max<std::size_t>(rows_, vector.size());
  const std::size_t columns = std::max(columns_, vector.width());
  if (records_ + 1 > max_size_ / rows / columns) {
    throw Error("the array would have " + counted(records_ + 1, "record") + " with " +
                counted(rows, "row") + " of " + std::to_string(columns) + ", more entries than " +
                spell::option("max-size", std::to_string(max_size_)));
  }
  for (std::size_t i = 0; i < vector.size(); ++i) {
    for (const Label label : vector.block(i)) labels_.push_back(static_cast<std::int32_t>(label));
    labels_.push_back(0);
  }
  starts_.push_back(labels_.size());
  ++records_;
  rows_ = rows;
  columns_ = columns;
}

void VectorArray::fill_record(std::size_t record, std::span<std::int32_t> entries) const {
  if (record >= records_ || entries.size() != rows_ * columns_) {
    throw Error("the array has no record of this number and size");
  }
  std::fill(entries.begin(), entries.end(), 0);
  std::size_t row_start = 0;
  std::size_t next = 0;
  for (std::size_t at = starts_[record]; at < starts_[record + 1]; ++at) {
    if (labels_[at] == 0) {
      next = row_start += columns_;
    } else {
      entries[next++] = labels_[at];
    }
  }
}

Column<std::int32_t> VectorArray::entries() const {
  Column<std::int32_t> all(size());
  const std::size_t stride = rows_ * columns_;
  for (std::size_t i = 0; i < records_; ++i) fill_record(i, {&all[i * stride], stride});
  return all;
}

Code vector_from_rows(std::span<const std::int64_t> entries, std::size_t columns,
                      const std::optional<Ordering>& order) {
  if (columns == 0 || entries.size() % columns != 0) throw Error("the entries do not fill rows");
  Code vector(CodeKind::vector, order);
  std::vector<Label> block;
  for (std::size_t row = 0; row < entries.size() / columns; ++row) {
    block.clear();
    for (std::size_t column = 0; column < columns; ++column) {
      const std::int64_t entry = entries[row * columns + column];
      if (entry == 0) continue;
      if (entry < 0 || block.size() != column) {
        throw Error("row " + std::to_string(row + 1) + " holds " + std::to_string(entry) +
                    (entry < 0 ? ", but labels are positive" : " after the padding 0"));
      }
      block.push_back(entry);
    }
    if (!block.empty()) vector.add_block(block);
  }
  return vector;
}

}  // namespace mulfold
