#pragma once

#include <cstdint>
#include <locale>
#include <string>

namespace mulfold {

/// What Boost.Regex must know to match Unicode characters, the same in every locale. Beyond ASCII,
/// all is a letter but the blocks of blanks, punctuation and symbols; case is known for the usual
/// Latin, Greek and Cyrillic letters.
struct LetterTraits {
  using char_type = char32_t;
  using size_type = std::size_t;
  using string_type = std::u32string;
  using locale_type = std::locale;
  using char_class_type = std::uint32_t;

  static size_type length(const char32_t* text) { return std::char_traits<char32_t>::length(text); }
  static char32_t translate(char32_t code) { return code; }
  static char32_t translate_nocase(char32_t code);
  static string_type transform(const char32_t* begin, const char32_t* end) { return {begin, end}; }
  static string_type transform_primary(const char32_t* begin, const char32_t* end) {
    return {begin, end};
  }
  static string_type lookup_collatename(const char32_t* begin, const char32_t* end) {
    return {begin, end - begin == 1 ? end : begin};
  }
  static char_class_type lookup_classname(const char32_t* begin, const char32_t* end);
  static bool isctype(char32_t code, char_class_type classes);
  static int value(char32_t digit, int radix);
  static locale_type imbue(const locale_type& /*locale*/) { return getloc(); }
  static locale_type getloc() { return std::locale::classic(); }
};

}  // namespace mulfold
