#include "io/bytes/decoder.hpp"

#include <array>
#include <utility>

namespace mulfold {
namespace {

// What Windows-1252 has at 0x80 to 0x9F; elsewhere it agrees with Unicode.
constexpr std::array<char16_t, 32> windows_1252_extras = {
    0x20AC, 0,      0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0,      0x017D, 0,      0,      0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0,      0x017E, 0x0178};

constexpr std::size_t longest_character = 4;
constexpr char32_t no_break_space = 0xA0;
constexpr char32_t replacement_character = 0xFFFD;
constexpr char32_t byte_order_mark = 0xFEFF;

void append_utf8(char32_t code, std::string& text) {
  const unsigned extra = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(extra == 0 ? code : (0xFF80U >> extra) | (code >> (6 * extra)));
  for (unsigned i = extra; i-- > 0;) text += static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU));
}

}  // namespace

Decoder::Decoder(std::string_view start) {
  using namespace std::string_view_literals;
  const auto is_zero = [&](std::size_t at) { return at < start.size() && start[at] == 0; };
  is_big_endian_ = start.starts_with("\xFE\xFF") || is_zero(0);
  if (start.starts_with("\xFF\xFE\0\0"sv) || start.starts_with("\0\0\xFE\xFF"sv)) {
    encoding_ = Encoding::utf32;
  } else if (start.starts_with("\xFF\xFE") || start.starts_with("\xFE\xFF") ||
             is_zero(0) != is_zero(1)) {
    encoding_ = Encoding::utf16;
  }
}

bool Decoder::leaves_unchanged(std::string_view bytes) const {
  if (encoding_ >= Encoding::utf16 || is_after_return_) return false;
  unsigned char special = 0;
  for (const unsigned char byte : bytes) special |= byte | (byte == '\r' || byte == 0 ? 0x80 : 0);
  return special < 0x80;
}

Utf8Character Decoder::next_narrow(std::string_view bytes, Notes* notes) {
  const auto byte = static_cast<unsigned char>(bytes[0]);
  if (byte < 0x80) return {byte, 1};
  // Each character is judged alone, so that one stray byte does not garble the others.
  if (const Utf8Character character = first_character(bytes); character.size != 0) return character;
  if (!std::exchange(has_warned_, true)) {
    add_warning(notes, "Windows-1252",
                "bytes that are not UTF-8, such as " + cite(bytes.substr(0, 1)) +
                    ", are read as Windows-1252; if names look wrong, save the file as UTF-8");
  }
  const char32_t code = byte < 0xA0 ? windows_1252_extras[byte - 0x80] : byte;
  return {code == 0 ? replacement_character : code, 1};
}

Utf8Character Decoder::next_wide(std::string_view bytes) const {
  const std::size_t width = encoding_ == Encoding::utf16 ? 2 : 4;
  const auto unit = [&](std::size_t start) {
    if (start + width > bytes.size()) throw Error("the file ends in the middle of a character");
    char32_t code = 0;
    for (std::size_t i = 0; i < width; ++i) {
      code = code << 8U |
             static_cast<unsigned char>(bytes[start + (is_big_endian_ ? i : width - 1 - i)]);
    }
    return code;
  };
  const char32_t code = unit(0);
  if (code < 0xD800 || (code >= 0xE000 && code <= 0x10FFFF)) return {code, width};
  if (width != 2 || code >= 0xDC00 || unit(2) >> 10U != 0xDC00 >> 10U) {
    throw Error("the file starts as UTF-16 or UTF-32, but this is no character");
  }
  return {0x10000 + ((code - 0xD800) << 10U) + (unit(2) - 0xDC00), 4};
}

std::size_t Decoder::decode(std::string_view bytes, bool is_last, std::string& text, Notes* notes) {
  const bool is_wide = encoding_ >= Encoding::utf16;
  std::string_view rest = bytes;
  while (!rest.empty()) {
    const bool is_ascii = !is_wide && static_cast<unsigned char>(rest[0]) < 0x80;
    if (!is_last && !is_ascii && rest.size() < longest_character) break;
    const auto [code, size] = is_wide ? next_wide(rest) : next_narrow(rest, notes);
    if (code == 0) throw Error("this is not a text file: it holds a zero byte");
    if (code != byte_order_mark && !(code == '\n' && is_after_return_)) {
      append_utf8(code == '\r' ? '\n' : code == no_break_space ? ' ' : code, text);
    }
    is_after_return_ = code == '\r';
    rest.remove_prefix(size);
  }
  return bytes.size() - rest.size();
}

}  // namespace mulfold
