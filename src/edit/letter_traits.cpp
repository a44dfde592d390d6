#include "edit/letter_traits.hpp"

#include <algorithm>
#include <span>
#include <string_view>

namespace mulfold {
namespace {

namespace letters {

// Each character is of exactly one kind.
constexpr std::uint32_t upper = 1, lower = 2, caseless = 4, digit = 8, underscore = 16, symbol = 32,
                        blank = 64, line_break = 128, control = 256;
constexpr std::uint32_t alpha = upper | lower | caseless,
                        graph = alpha | digit | underscore | symbol;
constexpr std::uint32_t hex_digit = 512, beyond_latin = 1024;

constexpr std::pair<std::string_view, std::uint32_t> classes[]{{"alnum", alpha | digit},
                                                               {"alpha", alpha},
                                                               {"blank", blank},
                                                               {"h", blank},
                                                               {"cntrl", control | line_break},
                                                               {"digit", digit},
                                                               {"d", digit},
                                                               {"graph", graph},
                                                               {"lower", lower},
                                                               {"l", lower},
                                                               {"print", graph | blank},
                                                               {"punct", symbol | underscore},
                                                               {"space", blank | line_break},
                                                               {"s", blank | line_break},
                                                               {"upper", upper},
                                                               {"u", upper},
                                                               {"unicode", beyond_latin},
                                                               {"v", line_break},
                                                               {"word", alpha | digit | underscore},
                                                               {"w", alpha | digit | underscore},
                                                               {"xdigit", hex_digit}};

struct Range {
  char32_t first, last;
};

constexpr Range blanks[]{{'\t', '\t'},     {' ', ' '},       {0xA0, 0xA0},    {0x2000, 0x200A},
                         {0x202F, 0x202F}, {0x205F, 0x205F}, {0x3000, 0x3000}};
constexpr Range symbols[]{{0xA1, 0xA9},     {0xAB, 0xB4},     {0xB6, 0xB9},     {0xBB, 0xBF},
                          {0xD7, 0xD7},     {0xF7, 0xF7},     {0x2000, 0x2BFF}, {0x2E00, 0x2E7F},
                          {0x3001, 0x3004}, {0x3008, 0x3020}, {0x30FB, 0x30FB}, {0x3200, 0x33FF},
                          {0xE000, 0xF8FF}, {0xFE10, 0xFE6F}, {0xFF01, 0xFF0F}, {0xFF1A, 0xFF20},
                          {0xFF3B, 0xFF40}, {0xFF5B, 0xFF65}, {0xFFE0, 0xFFFF}, {0x1F000, 0x1FAFF}};

// Capitals, and how far on their small letters are. At a distance of 1 the two alternate.
constexpr std::pair<Range, char32_t> capitals[]{
    {{'A', 'Z'}, 32},      {{0xC0, 0xD6}, 32},   {{0xD8, 0xDE}, 32},   {{0x100, 0x12E}, 1},
    {{0x132, 0x136}, 1},   {{0x139, 0x147}, 1},  {{0x14A, 0x176}, 1},  {{0x179, 0x17D}, 1},
    {{0x218, 0x21A}, 1},   {{0x391, 0x3AB}, 32}, {{0x400, 0x40F}, 80}, {{0x410, 0x42F}, 32},
    {{0x1E00, 0x1E94}, 1}, {{0x1EA0, 0x1EFE}, 1}};
constexpr Range other_small_letters[]{{0xDF, 0xDF}, {0xFF, 0xFF}, {0x131, 0x131}, {0x3AC, 0x3CE}};

bool is_in(char32_t code, std::span<const Range> ranges) {
  return std::ranges::any_of(
      ranges, [&](Range range) { return range.first <= code && code <= range.last; });
}

bool is_capital(char32_t code, const std::pair<Range, char32_t>& run) {
  return is_in(code, {&run.first, 1}) && (run.second != 1 || (code - run.first.first) % 2 == 0);
}

std::uint32_t kind_of(char32_t code) {
  if (code >= '0' && code <= '9') return digit;
  if (code == '_') return underscore;
  for (const auto& run : capitals) {
    if (is_capital(code, run)) return upper;
    if (is_capital(code - run.second, run)) return lower;
  }
  if (is_in(code, other_small_letters)) return lower;
  if (is_in(code, blanks)) return blank;
  if (code >= '\n' && code <= '\r') return line_break;
  if (code < ' ' || (code >= 0x7F && code < 0xA0)) return control;
  return code < 0x80 || is_in(code, symbols) ? symbol : caseless;
}

}  // namespace letters
}  // namespace

char32_t LetterTraits::translate_nocase(char32_t code) {
  for (const auto& run : letters::capitals) {
    if (letters::is_capital(code, run)) return code + run.second;
  }
  return code;
}

std::uint32_t LetterTraits::lookup_classname(const char32_t* begin, const char32_t* end) {
  for (const auto& [name, kinds] : letters::classes) {
    if (std::equal(begin, end, name.begin(), name.end(), [](char32_t given, char known) {
          return translate_nocase(given) == static_cast<char32_t>(known);
        }))
      return kinds;
  }
  return 0;
}

bool LetterTraits::isctype(char32_t code, std::uint32_t classes) {
  const std::uint32_t extra =
      (value(code, 16) >= 0 ? letters::hex_digit : 0) | (code > 0xFF ? letters::beyond_latin : 0);
  return ((letters::kind_of(code) | extra) & classes) != 0;
}

int LetterTraits::value(char32_t digit, int radix) {
  const std::size_t at =
      std::u32string_view(U"0123456789abcdef").substr(0, radix).find(translate_nocase(digit));
  return at == std::u32string_view::npos ? -1 : static_cast<int>(at);
}

}  // namespace mulfold
