#include "mulfold/compare/distance_writer.hpp"

#include <algorithm>
#include <bit>
#include <charconv>
#include <utility>

#include "io/npy_array.hpp"
#include "mulfold/core/parallel.hpp"
#include "mulfold/io/json.hpp"
#include "mulfold/io/tsv.hpp"

namespace mulfold {
namespace {

class RowWriter {
 public:
  RowWriter(const Comparison& comparison, const DistanceOutput& output)
      : comparison_(comparison), output_(output), is_normalized_(comparison.options().normalize) {}

  [[nodiscard]] std::string header() const {
    if (output_.format == DistanceFormat::json) return {};
    if (output_.format == DistanceFormat::npy) {
      return npy_header(is_normalized_ ? "<f8" : "<i4",
                        '(' + std::to_string(comparison_.row_count()) + ", " +
                            std::to_string(comparison_.column_count()) + ')');
    }
    if (output_.nearest) return "record\trank\tneighbor\tdistance\n";
    std::string text = "record";
    for (const std::string& label : comparison_.column_labels()) text += '\t' + tsv_field(label);
    return text + '\n';
  }

  void append(std::size_t row, std::string& out) const {
    if (output_.nearest) {
      const std::vector<Neighbor> neighbors = comparison_.nearest(row, *output_.nearest);
      return output_.format == DistanceFormat::json ? neighbors_json(row, neighbors, out)
                                                    : neighbors_tsv(row, neighbors, out);
    }
    const std::vector<double> distances = comparison_.row(row);
    if (output_.format == DistanceFormat::npy) {
      return is_normalized_ ? little_endian<double, std::uint64_t>(distances, out)
                            : little_endian<std::int32_t, std::uint32_t>(distances, out);
    }
    if (output_.format == DistanceFormat::json) return row_json(row, distances, out);
    out += tsv_field(comparison_.row_labels()[row]);
    numbers(distances, '\t', out);
    out += '\n';
  }

 private:
  template <class Value, class Bits>
  static void little_endian(std::span<const double> values, std::string& out) {
    out.resize(out.size() + values.size() * sizeof(Bits));
    char* next = out.data() + out.size() - values.size() * sizeof(Bits);
    for (const double value : values) {
      const auto bits = std::bit_cast<Bits>(static_cast<Value>(value));
#pragma GCC unroll 8
      for (std::size_t byte = 0; byte < sizeof(Bits); ++byte)
        *next++ = static_cast<char>(bits >> (8 * byte));
    }
  }

  // Each value follows a separator.
  void numbers(std::span<const double> values, char separator, std::string& out) const {
    const std::size_t start = out.size(), most_bytes = is_normalized_ ? 25 : 11;
    out.resize(start + values.size() * most_bytes);
    char *next = out.data() + start, *const end = out.data() + out.size();
    for (const double value : values) {
      *next++ = separator;
      next = is_normalized_ ? std::to_chars(next, end, value).ptr
                            : std::to_chars(next, end, static_cast<std::uint32_t>(value)).ptr;
    }
    out.resize(next - out.data());
  }

  JsonObject start_json(std::string_view kind, std::size_t row, std::string& out) const {
    JsonObject object(out, kind);
    object.integer("row", row + 1)
        .text("record", comparison_.row_labels()[row])
        .text("metric", metric_names()[static_cast<std::size_t>(comparison_.options().metric)])
        .boolean("normalized", is_normalized_);
    return object;
  }

  void row_json(std::size_t row, std::span<const double> distances, std::string& out) const {
    JsonObject object = start_json("distances", row, out);
    const std::size_t bracket = object.key("distances").size();
    numbers(distances, ',', out);
    out.replace(bracket, 1, "[") += ']';
    object.close();
    out += '\n';
  }

  void neighbors_json(std::size_t row, std::span<const Neighbor> neighbors,
                      std::string& out) const {
    start_json("nearest", row, out)
        .array("neighbors", neighbors.size(),
               [&](std::size_t i, std::string& text) {
                 text += "{\"column\":" + std::to_string(neighbors[i].column + 1) + ",\"record\":";
                 write_json_string(comparison_.column_labels()[neighbors[i].column], text);
                 text += ",\"distance\"";
                 numbers({&neighbors[i].distance, 1}, ':', text);
                 text += '}';
               })
        .close();
    out += '\n';
  }

  void neighbors_tsv(std::size_t row, std::span<const Neighbor> neighbors, std::string& out) const {
    for (std::size_t i = 0; i < neighbors.size(); ++i) {
      out += tsv_field(comparison_.row_labels()[row]) + '\t' + std::to_string(i + 1) + '\t' +
             tsv_field(comparison_.column_labels()[neighbors[i].column]);
      numbers({&neighbors[i].distance, 1}, '\t', out);
      out += '\n';
    }
  }

  const Comparison& comparison_;
  const DistanceOutput& output_;
  bool is_normalized_;
};

void each_row_range(const Comparison& comparison, unsigned threads,
                    const std::function<Finish(std::size_t, std::size_t)>& work) {
  constexpr std::size_t entries_per_task = std::size_t{1} << 16U;
  run_ranges_in_order(threads, comparison.row_count(),
                      1 + entries_per_task / (comparison.column_count() + 1), work);
}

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
  each_row_range(comparison, output.threads, [&](std::size_t begin, std::size_t end) -> Finish {
    std::string bytes;
    for (std::size_t row = begin; row < end; ++row) writer.append(row, bytes);
    return [&write, bytes = std::move(bytes), rows = end - begin] { write(bytes, rows); };
  });
}

void for_each_row(const Comparison& comparison, unsigned threads,
                  const std::function<void(std::size_t)>& work) {
  each_row_range(comparison, threads, [&](std::size_t begin, std::size_t end) {
    for (std::size_t row = begin; row < end; ++row) work(row);
    return Finish();
  });
}

Column<double> full_distances(const Comparison& comparison, unsigned threads) {
  Column<double> values(comparison.row_count() * comparison.column_count());
  for_each_row(comparison, threads, [&](std::size_t row) {
    std::ranges::copy(comparison.row(row), values.data() + row * comparison.column_count());
  });
  return values;
}

Column<double> condensed_distances(const Comparison& comparison, unsigned threads) {
  const std::size_t n = comparison.row_count();
  if (n != comparison.column_count()) throw Error("only a square matrix has a condensed form");
  Column<double> values(n * (n - 1) / 2);
  for_each_row(comparison, threads, [&](std::size_t row) {
    const std::vector<double> distances = comparison.row(row);
    std::ranges::copy(std::span(distances).subspan(row + 1),
                      values.data() + row * (2 * n - row - 1) / 2);
  });
  return values;
}

}  // namespace mulfold
