#include "draw/layout/lettering.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <span>

#include "core/utf8.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold::drawing {
namespace {

// Helvetica's advances from space to tilde, in thousandths of the font size.
constexpr std::array<std::uint16_t, 95> ascii_advances{
    278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333,  278, 278, 556, 556, 556,
    556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667,
    611, 778, 722, 278, 500, 667, 556, 833, 722, 778, 667, 778, 722, 667,  611, 722, 667, 944, 667,
    667, 611, 278, 278, 278, 469, 556, 333, 556, 556, 500, 556, 556, 278,  556, 556, 222, 222, 500,
    222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500,  500, 334, 260, 334, 584};

struct CodeRange {
  char32_t first, last;
};

constexpr CodeRange combining_ranges[]{{0x300, 0x36F},   {0x591, 0x5BD},   {0x64B, 0x65F},
                                       {0x1AB0, 0x1AFF}, {0x1DC0, 0x1DFF}, {0x200B, 0x200F},
                                       {0x20D0, 0x20FF}, {0x3099, 0x309A}, {0xFE00, 0xFE0F}};
constexpr CodeRange wide_ranges[]{{0x1100, 0x115F}, {0x2E80, 0xA4CF},   {0xAC00, 0xD7A3},
                                  {0xF900, 0xFAFF}, {0xFE30, 0xFE6F},   {0xFF00, 0xFF60},
                                  {0xFFE0, 0xFFE6}, {0x1F300, 0x1FAFF}, {0x20000, 0x3FFFD}};

bool is_among(char32_t code, std::span<const CodeRange> ranges) {
  return std::any_of(ranges.begin(), ranges.end(),
                     [&](CodeRange range) { return range.first <= code && code <= range.last; });
}

std::size_t cells_of(char32_t code) {
  if (code < 0x300) return 1;
  return is_among(code, combining_ranges) ? 0 : 1 + is_among(code, wide_ranges);
}

double advance_of(char32_t code) {
  if (code >= ' ' && code <= '~') return ascii_advances[code - ' '] / 1000.0;
  if (cells_of(code) == 0) return 0;
  // Latin with accents; the basic Greek and Cyrillic letters; Chinese, Japanese and Korean.
  constexpr CodeRange at_most_square[]{{0xA0, 0x17F}, {0x370, 0x45F}, {0x2E80, 0xFAFF}};
  return is_among(code, at_most_square) ? 1.05 : 1.4;
}

}  // namespace

double text_width(std::string_view text, double font_size) {
  double width = 0;
  for_each_character(text, [&](char32_t code, std::string_view) { width += advance_of(code); });
  return width * font_size;
}

std::size_t text_columns(std::string_view text) {
  std::size_t columns = 0;
  for_each_character(text, [&](char32_t code, std::string_view) { columns += cells_of(code); });
  return columns;
}

std::string xml_text(std::string_view text) {
  std::string escaped;
  for_each_character(printable(text), [&](char32_t code, std::string_view bytes) {
    const bool is_forbidden = code == 0xFFFE || code == 0xFFFF;
    escaped += code == '<'    ? "&lt;"
               : code == '>'  ? "&gt;"
               : code == '&'  ? "&amp;"
               : is_forbidden ? "\uFFFD"
                              : bytes;
  });
  return escaped;
}

std::string pixels(double value) {
  const long long tenths = std::llround(std::abs(value) * 10);
  std::string text = (value < 0 && tenths != 0 ? "-" : "") + std::to_string(tenths / 10);
  if (tenths % 10 != 0) text += {'.', static_cast<char>('0' + tenths % 10)};
  return text;
}

}  // namespace mulfold::drawing
