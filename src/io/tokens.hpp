#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "io/byte_scan.hpp"

// Comments, quotes and numbers, as Newick and NEXUS share them.

namespace mulfold {

inline constexpr std::size_t not_closed = std::string_view::npos;

constexpr bool is_quote(char c) { return c == '\'' || c == '"'; }

/// The offset after the comment that opens at `at`, or `not_closed`. Comments nest.
[[nodiscard]] std::size_t end_of_comment(std::string_view text, std::size_t at);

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

[[nodiscard]] std::string lower_case(std::string_view text);

/// Whether the text starts with this lower-case word in any case, and not with a longer word.
[[nodiscard]] bool starts_with_word(std::string_view text, std::string_view word);

/// The text inside quotes, with doubled quotes undone and wrapped lines joined.
[[nodiscard]] std::string unquote(std::string_view quoted);

/// The finite number that is the whole of `text`.
[[nodiscard]] std::optional<double> parse_number(std::string_view text);

/// The value of `key` in comments such as `[&a=1,key=2]` or `[&&NHX:a=1:key=2]`.
[[nodiscard]] std::optional<std::string_view> find_annotation(std::string_view comments,
                                                              std::string_view key);

/// In single quotes, with those inside doubled.
[[nodiscard]] std::string in_quotes(std::string_view name);

}  // namespace mulfold
