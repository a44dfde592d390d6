#include "mulfold/io/distance_writer.hpp"

#include <array>
#include <bit>
#include <charconv>
#include <cstring>

#include "io/npy/array.hpp"
#include "mulfold/core/parallel.hpp"
#include "mulfold/io/json.hpp"
#include "mulfold/io/tables/tsv.hpp"

namespace mulfold {
namespace {

// A row holds few distinct values, so their digits are kept: small integers in a table, and others
// until a value with the same hash comes.
template <std::size_t Bytes>
struct Digits {
  Digits() = default;
  explicit Digits(auto value)
      : size(std::to_chars(text.data(), text.data() + text.size(), value).ptr - text.data()) {}

  // Writes `Bytes` bytes, and returns the end of those that count.
  char* copy_to(char* out) const {
    const std::size_t digits = size;
    std::memcpy(out, this, Bytes);
    return out + digits;
  }

  std::array<char, Bytes - 1> text{};
  std::uint8_t size = 0;
};

// Each value follows a separator. `write` may touch 32 bytes.
template <class Values, class Write>
void append_numbers(const Values& values, char separator, std::string& out, Write write) {
  constexpr std::size_t step = 512;
  std::array<char, step * 33> buffer;
  for (std::size_t begin = 0; begin < values.size(); begin += step) {
    char* next = buffer.data();
    for (const auto value :
         std::span(values).subspan(begin, std::min(step, values.size() - begin))) {
      *next = separator;
      next = write(value, next + 1);
    }
    out.append(buffer.data(), next - buffer.data());
  }
}

void append_integers(std::span<const std::uint32_t> values, char separator, std::string& out) {
  constexpr std::uint32_t tabled = 16384;
  static const std::vector<Digits<8>> table = [] {
    std::vector<Digits<8>> digits(tabled);
    for (std::uint32_t value = 0; value < tabled; ++value) digits[value] = Digits<8>(value);
    return digits;
  }();
  append_numbers(values, separator, out, [digits = table.data()](std::uint32_t value, char* next) {
    return value < tabled ? digits[value].copy_to(next) : std::to_chars(next, next + 10, value).ptr;
  });
}

void append_shares(std::span<const double> values, char separator, std::string& out) {
  std::array<double, 256> known;
  known.fill(-1);
  std::array<Digits<32>, known.size()> digits;
  append_numbers(values, separator, out, [&](double value, char* next) {
    const std::size_t slot = std::bit_cast<std::uint64_t>(value) * 0x9E3779B97F4A7C15U >> 56U;
    if (std::exchange(known[slot], value) != value) digits[slot] = Digits<32>(value);
    return digits[slot].copy_to(next);
  });
}

class RowWriter {
 public:
  RowWriter(const Comparison& comparison, const DistanceOutput& output)
      : comparison_(comparison), output_(output), is_normalized_(comparison.options().normalize) {}

  [[nodiscard]] std::string header() const {
    if (output_.format == DistanceFormat::json) return {};
    if (output_.format == DistanceFormat::npy) {
      return npy_header(is_normalized_ ? "<f8" : "<i4",
                        {comparison_.row_count(), comparison_.column_count()});
    }
    if (output_.nearest) return "record\trank\tneighbor\tdistance\n";
    std::string text = "record";
    for (const std::string& label : comparison_.column_labels()) text += '\t' + tsv_field(label);
    return text + '\n';
  }

  void append(std::size_t row, std::string& out) const {
    if (output_.format == DistanceFormat::json) return append_json(row, out);
    if (output_.nearest) return neighbors_tsv(row, comparison_.nearest(row, *output_.nearest), out);
    if (output_.format == DistanceFormat::npy) {
      return is_normalized_ ? append_npy_items<double>(comparison_.row(row), out)
                            : append_npy_items<std::int32_t>(comparison_.unscaled_row(row), out);
    }
    out += tsv_field(comparison_.row_labels()[row]);
    numbers(row, '\t', out);
    out += '\n';
  }

 private:
  void numbers(std::size_t row, char separator, std::string& out) const {
    if (is_normalized_) return append_shares(comparison_.row(row), separator, out);
    append_integers(comparison_.unscaled_row(row), separator, out);
  }

  void append_json(std::size_t row, std::string& out) const {
    JsonWriter json(out, output_.nearest ? "nearest" : "distances");
    json.integer("row", row + 1)
        .text("record", comparison_.row_labels()[row])
        .text("metric", metric_names()[static_cast<std::size_t>(comparison_.options().metric)])
        .boolean("normalized", is_normalized_);
    const auto add_neighbor = [&](const Neighbor& neighbor) {
      json.object([&] {
        json.integer("column", neighbor.column + 1)
            .text("record", comparison_.column_labels()[neighbor.column])
            .number("distance", neighbor.distance);
      });
    };
    if (output_.nearest) {
      json.member("neighbors").list(comparison_.nearest(row, *output_.nearest), add_neighbor);
    } else {
      json.member("distances").list([&] {
        const std::size_t first_comma = out.size();
        numbers(row, ',', out);
        out.erase(first_comma, 1);
      });
    }
    json.close_line();
  }

  void neighbors_tsv(std::size_t row, std::span<const Neighbor> neighbors, std::string& out) const {
    for (std::size_t i = 0; i < neighbors.size(); ++i) {
      out += tsv_field(comparison_.row_labels()[row]) + '\t' + std::to_string(i + 1) + '\t' +
             tsv_field(comparison_.column_labels()[neighbors[i].column]);
      const double distance = neighbors[i].distance;
      const Digits<32> digits =
          is_normalized_ ? Digits<32>(distance) : Digits<32>(static_cast<std::uint32_t>(distance));
      (out += '\t').append(digits.text.data(), digits.size);
      out += '\n';
    }
  }

  const Comparison& comparison_;
  const DistanceOutput& output_;
  bool is_normalized_;
};

}  // namespace

void DistanceOutput::validate() const {
  if (nearest == 0U) throw Error("the number of nearest records must be 1 or more");
  if (nearest && format == DistanceFormat::npy) {
    throw Error("a .npy file holds the whole matrix; write the nearest records as TSV or JSON");
  }
}

void write_distances(const Comparison& comparison, const DistanceOutput& output,
                     const std::function<void(std::string_view, std::size_t)>& write) {
  output.validate();
  const RowWriter writer(comparison, output);
  write(writer.header(), 0);
  const auto write_rows = [&](std::size_t begin, std::size_t end) -> Finish {
    std::string bytes;
    writer.append(begin, bytes);
    bytes.reserve((end - begin) * (bytes.size() + bytes.size() / 8));
    for (std::size_t row = begin + 1; row < end; ++row) writer.append(row, bytes);
    return [&write, bytes = std::move(bytes), rows = end - begin] { write(bytes, rows); };
  };
  run_ranges_in_order(output.threads, comparison.row_count(), comparison.rows_per_task(),
                      write_rows);
  if (output.format == DistanceFormat::npy)
    write(npy_record_numbers({comparison.row_numbers(), comparison.column_numbers()}), 0);
}

}  // namespace mulfold
