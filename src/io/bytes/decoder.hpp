#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "core/utf8.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold {

/// Turns bytes into UTF-8 a piece at a time. Line ends become LF, no-break spaces become blanks,
/// and byte-order marks are dropped.
class Decoder {
 public:
  /// Finds the encoding from the first four bytes.
  explicit Decoder(std::string_view start);

  /// Whether these bytes, coming next, would stay exactly as they are.
  [[nodiscard]] bool leaves_unchanged(std::string_view bytes) const;

  /// Appends the text, and returns how many bytes it used; the rest is part of a character.
  /// Throws `Error` for bytes that are not text, after appending what came before them.
  std::size_t decode(std::string_view bytes, bool is_last, std::string& text, Notes* notes);

 private:
  enum class Encoding : std::uint8_t { narrow, utf16, utf32 };

  Utf8Character next_narrow(std::string_view bytes, Notes* notes);
  [[nodiscard]] Utf8Character next_wide(std::string_view bytes) const;

  Encoding encoding_ = Encoding::narrow;
  bool has_warned_ = false;
  bool is_big_endian_ = false;
  bool is_after_return_ = false;
};

}  // namespace mulfold
