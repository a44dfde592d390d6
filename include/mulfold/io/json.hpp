#pragma once

#include <array>
#include <charconv>
#include <cstdint>
#include <string>
#include <string_view>

#include "mulfold/consensus/consensus.hpp"
#include "mulfold/core/record.hpp"
#include "mulfold/core/result_table.hpp"
#include "mulfold/infer/inference.hpp"
#include "mulfold/io/newick.hpp"

namespace mulfold {

/// Appends `text` as a JSON string. Bytes that are not UTF-8 become U+FFFD. Linear time.
void write_json_string(std::string_view text, std::string& out);

/// The shortest text that reads back as `value`, or `null` for `no_value`. Constant time.
[[nodiscard]] std::string json_number(double value);

/// Appends JSON to a string, and puts in the commas. Each call is linear in what it writes.
class JsonWriter {
 public:
  /// Opens an object whose "format" is `mulfold.` and then `kind`. Call `close` at the end.
  JsonWriter(std::string& out, std::string_view kind, int version = 1);

  /// Opens the object on the last line of `out` again. Throws `std::out_of_range` for none.
  static JsonWriter reopen(std::string& out);

  void close() { out_ += '}'; }
  void close_line() { out_ += "}\n"; }

  /// Starts a member. The next call gives its value.
  JsonWriter& member(std::string_view name);

  /// Text, a number, a truth value or `nullptr`.
  template <class Value>
  JsonWriter& value(const Value& given) {
    separate();
    if constexpr (std::is_same_v<Value, bool>) {
      out_ += given ? "true" : "false";
    } else if constexpr (std::is_integral_v<Value>) {
      std::array<char, 20> digits;
      out_.append(digits.data(), std::to_chars(digits.data(), digits.data() + 20, given).ptr);
    } else if constexpr (std::is_floating_point_v<Value>) {
      out_ += json_number(given);
    } else if constexpr (std::is_null_pointer_v<Value>) {
      out_ += "null";
    } else {
      write_json_string(given, out_);
    }
    return *this;
  }

  /// An integer of any size.
  JsonWriter& digits(std::string_view decimal) {
    separate();
    out_ += decimal;
    return *this;
  }

  /// These write an object, or an array, that holds what `fill()` writes.
  JsonWriter& object(const auto& fill) { return enclose('{', fill, '}'); }
  JsonWriter& list(const auto& fill) { return enclose('[', fill, ']'); }

  /// These write an array: of what `write(item)` writes for each item, or of the items themselves.
  JsonWriter& list(const auto& items, const auto& write) {
    return list([&] {
      for (const auto& item : items) write(item);
    });
  }
  JsonWriter& values(const auto& items) {
    return list(items, [&](const auto& item) { value(item); });
  }

  JsonWriter& text(std::string_view name, std::string_view v) { return member(name).value(v); }
  JsonWriter& integer(std::string_view name, std::uint64_t v) { return member(name).value(v); }
  JsonWriter& number(std::string_view name, double v) { return member(name).value(v); }
  JsonWriter& boolean(std::string_view name, bool v) { return member(name).value(v); }

  /// These two are from 0.1.0, and let the caller append a value's text to the string.
  std::string& key(std::string_view name) { return member(name).out_; }
  template <class WriteElement>
  JsonWriter& array(std::string_view name, std::size_t size, WriteElement write_element) {
    return member(name).list([&] {
      for (std::size_t i = 0; i < size; ++i) write_element(i, i == 0 ? out_ : out_ += ',');
    });
  }

 private:
  explicit JsonWriter(std::string& out) : out_(out) {}

  void separate() {
    if (const char last = out_.back(); last != '{' && last != '[' && last != ':') out_ += ',';
  }

  JsonWriter& enclose(char opening, const auto& fill, char closing) {
    separate();
    out_ += opening;
    fill();
    out_ += closing;
    return *this;
  }

  std::string& out_;
};

/// Its name in 0.1.0.
using JsonObject = JsonWriter;

/// Appends the record as one `mulfold.network` object, in linear time. Throws as `to_newick`.
void write_json(const Record& record, std::string& out, const NewickOptions& options = {});

/// Appends a line for each row, in linear time.
void write_json(const ResultTable& table, std::string& out);

/// Appends an array with an object for each row, in linear time.
void write_objects(const ResultTable& table, JsonWriter& json);

/// Appends one `mulfold.consensus` object, in time linear in the names of all its clusters.
void write_consensus_json(const Consensus& result, std::size_t inputs, std::string& out);

/// Appends one `mulfold.inference` object, in linear time.
void write_inference_json(const Inference& result, std::string& out);

}  // namespace mulfold
