#include "mulfold/io/npy.hpp"

#include <algorithm>

#include "io/code_fields.hpp"
#include "io/npy_array.hpp"
#include "io/tokens.hpp"

namespace mulfold {
namespace {

std::vector<std::string_view> take_field_lines(std::string_view bytes, std::size_t records) {
  const auto refuse = [] {
    return Error("what follows the array is not a line of names for each of its records");
  };
  if (bytes.find("NUMPY") != 1) throw refuse();
  const NpyArray array = take_npy_array(bytes);
  std::string_view text = array.data;
  if (!bytes.empty() || array.shape.size() != 1 || array.item_size != 1 || !text.ends_with('\n') ||
      static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n')) != records) {
    throw refuse();
  }
  std::vector<std::string_view> lines(records);
  for (std::string_view& line : lines) {
    line = text.substr(0, text.find('\n'));
    text.remove_prefix(line.size() + 1);
  }
  return lines;
}

}  // namespace

void NpyWriter::add(const Code& vector) {
  array_.add(vector);
  const std::size_t start = fields_.size();
  write_code_fields(vector, fields_);
  fields_.erase(start, 1) += '\n';
}

void NpyWriter::write(const std::function<void(std::string_view)>& write) const {
  const auto [records, rows, columns] = array_.shape();
  write(npy_header("<i4", '(' + std::to_string(records) + ", " + std::to_string(rows) + ", " +
                              std::to_string(columns) + ')'));
  Column<std::int32_t> entries(rows * columns);
  std::string bytes(4 * entries.size(), '\0');
  for (std::size_t record = 0; record < records; ++record) {
    array_.fill_record(record, entries);
    for (std::size_t i = 0; i < bytes.size(); ++i) {
      bytes[i] = static_cast<char>(static_cast<std::uint32_t>(entries[i / 4]) >> (8 * (i % 4)));
    }
    write(bytes);
  }
  const bool has_only_line_breaks = fields_.size() == records;
  if (has_only_line_breaks) return;
  write(npy_header("|u1", '(' + std::to_string(fields_.size()) + ",)"));
  write(fields_);
}

struct NpyReader::Data {
  /// With three dimensions.
  NpyArray array;
  /// Empty if the file has none.
  std::vector<std::string_view> fields;
};

NpyReader::NpyReader(std::string_view bytes) {
  Data data{take_npy_array(bytes), {}};
  std::vector<std::size_t>& shape = data.array.shape;
  if (shape.size() == 2) shape.insert(shape.begin(), 1);
  if (shape.size() != 3) {
    throw Error("the array has " + counted(shape.size(), "dimension") +
                ", but vectors are records by rows by columns");
  }
  if (!bytes.empty()) data.fields = take_field_lines(bytes, shape[0]);
  data_ = std::make_shared<const Data>(std::move(data));
}

std::size_t NpyReader::size() const { return data_->array.shape[0]; }

Code NpyReader::code(std::size_t record, const std::optional<Ordering>& order) const {
  if (record >= size()) throw Error("the array has only " + counted(size(), "record"));
  const NpyArray& array = data_->array;
  const std::size_t rows = array.shape[1];
  const std::size_t columns = array.shape[2];
  Column<std::int64_t> entries(rows * columns);
  for (std::size_t i = 0; i < entries.size(); ++i) {
    entries[i] =
        array.item(array.is_fortran_order ? record + size() * (i / columns + rows * (i % columns))
                                          : record * entries.size() + i);
  }
  Code vector = vector_from_rows(entries, columns, order);
  if (!data_->fields.empty()) read_code_fields(data_->fields[record], 0, order, vector);
  return vector;
}

bool is_npy_path(std::string_view path) { return lower_case(path).ends_with(".npy"); }

}  // namespace mulfold
