#include <algorithm>
#include <numeric>

#include "io/codes/fields.hpp"
#include "io/npy/array.hpp"
#include "io/text/tokens.hpp"
#include "mulfold/core/spelling.hpp"
#include "mulfold/io/npy.hpp"

namespace mulfold {
namespace {

constexpr std::string_view kind_line = "kind=";

[[noreturn]] void refuse_rest() {
  throw Error(
      "what follows the array is not a line of names, or a number, for each of its records");
}

std::vector<std::string_view> field_lines(std::string_view text, std::size_t records) {
  if ((!text.empty() && !text.ends_with('\n')) ||
      static_cast<std::size_t>(std::ranges::count(text, '\n')) != records)
    refuse_rest();
  std::vector<std::string_view> lines(records);
  for (std::string_view& line : lines) {
    line = text.substr(0, text.find('\n'));
    text.remove_prefix(line.size() + 1);
  }
  return lines;
}

// The arrays after the first.
struct NpyRest {
  std::optional<CodeKind> kind;
  std::optional<std::string_view> fields;
  std::optional<NpyArray> numbers;
};

NpyRest read_npy_rest(std::string_view bytes) {
  NpyRest rest;
  for (std::size_t last_item_size = 0; !bytes.empty();) {
    if (bytes.find("NUMPY") != 1) refuse_rest();
    const NpyArray next = take_npy_array(bytes);
    if (next.shape.size() != 1 || next.item_size <= std::exchange(last_item_size, next.item_size))
      refuse_rest();
    if (next.item_size != 1) {
      rest.numbers = next;
    } else if (const std::size_t end = next.data.find('\n');
               next.data.starts_with(kind_line) && end != std::string_view::npos) {
      rest.kind = code_kind_named(next.data.substr(kind_line.size(), end - kind_line.size()));
      rest.fields = next.data.substr(end + 1);
    } else {
      rest.fields = next.data;
    }
  }
  return rest;
}

// Gives the shape three dimensions; a flat code is one row.
void widen_shape(std::vector<std::size_t>& shape, CodeKind kind) {
  const std::size_t dimensions = is_flat(kind) ? 2 : 3;
  if (shape.size() + 1 == dimensions) shape.insert(shape.begin(), 1);
  if (shape.size() != dimensions) {
    throw Error("the array has " + counted(shape.size(), "dimension") +
                (is_flat(kind) ? ", but this kind is records by entries"
                               : ", but vectors are records by rows by columns"));
  }
  if (is_flat(kind)) shape.insert(shape.begin() + 1, 1);
}

void require_array_kind(CodeKind kind) {
  if (kind != CodeKind::vector && !is_flat(kind))
    throw Error("a .npy file holds vectors only: the kinds vector, steps and phylo2vec");
}

}  // namespace

NpyWriter::NpyWriter(std::uint64_t max_size, CodeKind kind)
    : array_(max_size), flat_(kind, max_size) {
  require_array_kind(kind);
}

void NpyWriter::add(const Code& vector, std::optional<std::uint64_t> number) {
  is_flat(flat_.kind()) ? flat_.add(vector) : array_.add(vector);
  numbers_.push_back(number.value_or(numbers_.empty() ? 1 : numbers_.back() + 1));
  const std::size_t start = fields_.size();
  write_code_fields(vector, fields_);
  fields_.erase(start, 1) += '\n';
}

void NpyWriter::write(const std::function<void(std::string_view)>& write) const {
  if (is_flat(flat_.kind())) {
    std::string bytes = npy_header("<i4", {flat_.shape()[0], flat_.shape()[1]});
    append_npy_items<std::int32_t>(flat_.entries(), bytes);
    write(bytes);
    bytes.assign(kind_line).append(name_of(flat_.kind())).append("\n").append(fields_);
    return write(npy_header("|u1", {bytes.size()}) + bytes + npy_record_numbers({numbers_}));
  }
  const auto [records, rows, columns] = array_.shape();
  write(npy_header("<i4", {records, rows, columns}));
  Column<std::int32_t> entries(rows * columns);
  std::string bytes;
  for (std::size_t record = 0; record < records; ++record, bytes.clear()) {
    array_.fill_record(record, entries);
    append_npy_items<std::int32_t>(entries, bytes);
    write(bytes);
  }
  const bool has_only_line_breaks = fields_.size() == records;
  if (!has_only_line_breaks) write(npy_header("|u1", {fields_.size()}) + fields_);
  write(npy_record_numbers({numbers_}));
}

struct NpyReader::Data {
  /// With three dimensions.
  NpyArray array;
  CodeKind kind = CodeKind::vector;
  /// Empty if the file has none.
  std::vector<std::string_view> fields{};
  std::vector<std::uint64_t> numbers{};
};

NpyReader::NpyReader(std::string_view bytes, std::optional<CodeKind> kind) {
  Data data{take_npy_array(bytes)};
  const NpyRest rest = read_npy_rest(bytes);
  if (kind && rest.kind && kind != rest.kind) {
    throw Error("the array holds " + std::string(name_of(*rest.kind)) + ", which contradicts " +
                spell::option("from", name_of(*kind)));
  }
  data.kind = rest.kind.value_or(kind.value_or(CodeKind::vector));
  require_array_kind(data.kind);
  widen_shape(data.array.shape, data.kind);
  const std::size_t records = data.array.shape[0];
  if (rest.fields) data.fields = field_lines(*rest.fields, records);
  data.numbers.resize(records);
  std::iota(data.numbers.begin(), data.numbers.end(), 1);
  for (std::size_t i = 0; rest.numbers && i < records; ++i) {
    if (rest.numbers->shape[0] != records || rest.numbers->item(i) < 1) refuse_rest();
    data.numbers[i] = rest.numbers->item(i);
  }
  data_ = std::make_shared<const Data>(std::move(data));
}

std::size_t NpyReader::size() const { return data_->array.shape[0]; }

std::uint64_t NpyReader::number(std::size_t record) const { return data_->numbers.at(record); }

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
  Code vector = is_flat(data_->kind) ? flat_code(entries, data_->kind)
                                     : vector_from_rows(entries, columns, order);
  if (!data_->fields.empty()) read_code_fields(data_->fields[record], 0, order, vector);
  return vector;
}

bool is_npy_path(std::string_view path) {
  const std::string name = lower_case(path);
  return name.ends_with(".npy") || name.ends_with(".npy.gz");
}

}  // namespace mulfold
