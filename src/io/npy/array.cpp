#include "io/npy/array.hpp"

#include <charconv>

#include "core/text.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold {
namespace {

constexpr std::string_view npy_magic = "\x93NUMPY";

std::string_view take_npy_bytes(std::string_view& bytes, std::size_t count) {
  if (count > bytes.size()) throw Error("the .npy file is cut short");
  const std::string_view taken = bytes.substr(0, count);
  bytes.remove_prefix(count);
  return taken;
}

std::uint64_t unsigned_of_bytes(std::string_view bytes, bool is_big_endian) {
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    value =
        value << 8U | static_cast<unsigned char>(bytes[is_big_endian ? i : bytes.size() - 1 - i]);
  }
  return value;
}

[[noreturn]] void refuse_npy_header(std::string_view key) {
  throw Error("the .npy header has no valid " + cite(key));
}

// The header is a Python dictionary. This gives the text from the key's value on.
std::string_view npy_value(std::string_view header, std::string_view key) {
  const std::size_t colon = header.find(':', header.find(key));
  if (colon == std::string_view::npos) refuse_npy_header(key);
  return trim(header.substr(colon + 1));
}

void read_npy_type(std::string_view header, NpyArray& array) {
  const std::string_view value = npy_value(header, "descr");
  if (value.empty()) refuse_npy_header("descr");
  const std::string_view type = value.substr(1, value.find(value[0], 1) - 1);
  const auto is_among = [&](std::size_t at, std::string_view choices) {
    return choices.find(type[at]) != std::string_view::npos;
  };
  if (type.size() != 3 || !is_among(1, "iu") || !is_among(2, "1248") ||
      !is_among(0, type[2] == '1' ? "<>|" : "<>")) {
    throw Error("the array's type is " + cite(type) +
                ", but vectors are integers; convert it with astype('int32')");
  }
  array.is_big_endian = type[0] == '>';
  array.is_signed = type[1] == 'i';
  array.item_size = type[2] - '0';
}

std::vector<std::size_t> read_npy_shape(std::string_view header) {
  std::string_view rest = npy_value(header, "shape");
  if (!rest.starts_with('(')) refuse_npy_header("shape");
  std::vector<std::size_t> shape;
  do {
    rest = trim(rest.substr(1));
    if (rest.starts_with(')')) break;
    const auto [end, error] =
        std::from_chars(rest.data(), rest.data() + rest.size(), shape.emplace_back());
    if (error != std::errc()) refuse_npy_header("shape");
    rest = trim(rest.substr(end - rest.data()));
  } while (rest.starts_with(','));
  if (!rest.starts_with(')')) refuse_npy_header("shape");
  return shape;
}

}  // namespace

std::int64_t NpyArray::item(std::size_t position) const {
  const std::uint64_t bits =
      unsigned_of_bytes(data.substr(position * item_size, item_size), is_big_endian);
  const std::size_t unused = 64 - 8 * item_size;
  if (is_signed) return static_cast<std::int64_t>(bits << unused) >> unused;
  if (bits > INT64_MAX) throw Error("the label " + std::to_string(bits) + " is too large");
  return static_cast<std::int64_t>(bits);
}

NpyArray take_npy_array(std::string_view& bytes) {
  if (!bytes.starts_with(npy_magic)) throw Error("this is not a NumPy .npy file");
  const auto version = static_cast<unsigned char>(take_npy_bytes(bytes, 8)[npy_magic.size()]);
  if (version < 1 || version > 3) {
    throw Error("version " + std::to_string(version) + " of the .npy format is not known");
  }
  const std::size_t size = unsigned_of_bytes(take_npy_bytes(bytes, version == 1 ? 2 : 4), false);
  const std::string_view header = take_npy_bytes(bytes, size);

  NpyArray array;
  read_npy_type(header, array);
  const std::string_view layout = npy_value(header, "fortran_order");
  array.is_fortran_order = layout.starts_with("True");
  if (!array.is_fortran_order && !layout.starts_with("False")) refuse_npy_header("fortran_order");
  array.shape = read_npy_shape(header);
  std::size_t data_size = array.item_size;
  const bool has_no_records = array.shape.size() == 3 && array.shape[0] == 0;
  if (has_no_records) return array;
  for (const std::size_t length : array.shape) {
    if (length == 0) throw Error("the array is empty");
    if (__builtin_mul_overflow(data_size, length, &data_size)) data_size = SIZE_MAX;
  }
  array.data = take_npy_bytes(bytes, data_size);
  return array;
}

std::string npy_header(std::string_view type, const std::vector<std::size_t>& shape) {
  constexpr std::size_t alignment = 64;
  constexpr std::size_t prefix_size = npy_magic.size() + 4;
  std::string text = "{'descr': '" + std::string(type) + "', 'fortran_order': False, 'shape': (";
  for (const std::size_t length : shape)
    text += (text.back() == '(' ? "" : ", ") + std::to_string(length);
  text += shape.size() == 1 ? ",), }" : "), }";
  text.append(alignment - 1 - (prefix_size + text.size()) % alignment, ' ') += '\n';
  std::string header(npy_magic);
  header += {1, 0, static_cast<char>(text.size() % 256), static_cast<char>(text.size() / 256)};
  return header + text;
}

std::string npy_record_numbers(std::initializer_list<std::span<const std::uint64_t>> lists) {
  std::string bytes;
  bool is_needed = false;
  for (const auto numbers : lists) {
    for (std::size_t i = 0; i < numbers.size(); ++i) is_needed |= numbers[i] != i + 1;
    append_npy_items<std::int64_t>(numbers, bytes += npy_header("<i8", {numbers.size()}));
  }
  return is_needed ? bytes : "";
}

}  // namespace mulfold
