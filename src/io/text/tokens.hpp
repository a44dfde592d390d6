#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/number_text.hpp"
#include "core/text.hpp"

// Gaps, quotes and words, as Newick and NEXUS share them.

namespace mulfold {

constexpr bool is_quote(char c) { return c == '\'' || c == '"'; }

/// The offset after the quoted text that opens at `at`, or `not_closed`.
[[nodiscard]] std::size_t end_of_quote(std::string_view text, std::size_t at);

/// The same for a string in which a backslash escapes the next byte, as in JSON and DOT.
[[nodiscard]] std::size_t end_of_escaped_string(std::string_view text, std::size_t at);

/// Where a quote opens a name. Elsewhere, as in Cook's, it is just a character.
enum class Quotes : std::uint8_t { after_punctuation, after_blanks_too };

/// The offset after what starts with the `[` or the quote at `at`, or `not_closed`.
[[nodiscard]] std::size_t end_of_comment_or_quote(std::string_view text, std::size_t at,
                                                  Quotes quotes = Quotes::after_punctuation);

[[nodiscard]] std::size_t skip_blanks(std::string_view text, std::size_t at);

/// Skips blanks and comments; `not_closed` if a comment is not.
[[nodiscard]] std::size_t skip_gaps(std::string_view text, std::size_t at);

/// Whether the text starts with this lower-case word in any case, and not with a longer word.
[[nodiscard]] bool starts_with_word(std::string_view text, std::string_view word);

/// The text inside quotes, with doubled quotes undone and wrapped lines joined.
[[nodiscard]] std::string unquote(std::string_view quoted);

/// Without their line breaks.
[[nodiscard]] std::vector<std::string_view> split_lines(std::string_view text);

/// What stands between blanks.
[[nodiscard]] std::vector<std::string_view> split_words(std::string_view text);

}  // namespace mulfold
