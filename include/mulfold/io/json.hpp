#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "mulfold/io/newick.hpp"
#include "mulfold/io/record.hpp"

namespace mulfold {

/// Appends `text` as a JSON string. Bytes that are not UTF-8 become U+FFFD.
void write_json_string(std::string_view text, std::string& out);

/// The shortest text that reads back as `value`, or `null` for `no_value`.
[[nodiscard]] std::string json_number(double value);

/// Appends one JSON object, which starts with its format and version. Call `close` at the end.
class JsonObject {
 public:
  /// The object's "format" is `mulfold.` and then `kind`.
  JsonObject(std::string& out, std::string_view kind, int version = 1);

  JsonObject& text(std::string_view key, std::string_view value);
  JsonObject& integer(std::string_view key, std::uint64_t value);
  JsonObject& number(std::string_view key, double value);
  JsonObject& boolean(std::string_view key, bool value);

  /// Starts a member; the caller appends its value to the returned string.
  std::string& key(std::string_view key);

  /// An array whose element i is appended by `write_element(i, out)`.
  template <class WriteElement>
  JsonObject& array(std::string_view name, std::size_t size, WriteElement write_element) {
    key(name) += '[';
    for (std::size_t i = 0; i < size; ++i) {
      if (i != 0) out_ += ',';
      write_element(i, out_);
    }
    out_ += ']';
    return *this;
  }

  void close() { out_ += '}'; }

 private:
  std::string& out_;
};

/// Appends the record as one `mulfold.network` object, in linear time.
void write_json(const Record& record, std::string& out, const NewickOptions& options = {});

}  // namespace mulfold
