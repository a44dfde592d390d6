#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <utility>

#include "mulfold/core/error.hpp"

namespace mulfold {

/// A file, standard input, or text in memory.
struct Input {
  /// The path, or what messages call the text.
  std::string name;
  /// Null for a file.
  std::shared_ptr<const std::string> text{};

  /// `-` is standard input.
  static Input file(std::string path) { return {std::move(path)}; }
  static Input memory(std::string text, std::string name = "<text>") {
    return {std::move(name), std::make_shared<const std::string>(std::move(text))};
  }

  [[nodiscard]] bool is_standard_input() const { return !text && name == "-"; }
  [[nodiscard]] std::string display_name() const { return is_standard_input() ? "<stdin>" : name; }
};

/// A stream of bytes.
class Source {
 public:
  Source() = default;
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  virtual ~Source() = default;

  /// Fills some of `buffer`, which is not empty, in linear time. Returns 0 only at the end. Throws
  /// `Error` if the bytes cannot be read or decoded.
  virtual std::size_t read(std::span<char> buffer) = 0;

  /// About how many bytes are left, or 0 if that is not known.
  [[nodiscard]] virtual std::uint64_t size_hint() const { return 0; }

  /// What it has had to say since the last call.
  virtual Notes take_notes() { return {}; }
};

/// The bytes as they are. A few system calls. Throws `FileError` if the file cannot be opened.
[[nodiscard]] std::unique_ptr<Source> open_bytes(const Input& input);

/// All the bytes at once, in linear time. Throws `Error` if the file cannot be opened or read.
[[nodiscard]] std::string read_bytes(const Input& input);

/// The input as UTF-8 with LF line ends, whatever its encoding, and decompressed if it is gzip.
/// With more than one thread, that has one of its own. Costs and throws as `open_bytes`.
[[nodiscard]] std::unique_ptr<Source> open_text(const Input& input, unsigned threads = 1);

}  // namespace mulfold
