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

/// The text inside quotes, with doubled quotes undone and wrapped lines joined.
[[nodiscard]] std::string unquote(std::string_view quoted);

/// The finite number that is the whole of `text`.
[[nodiscard]] std::optional<double> parse_number(std::string_view text);

/// The value of `key` in comments such as `[&a=1,key=2]` or `[&&NHX:a=1:key=2]`.
[[nodiscard]] std::optional<std::string_view> find_annotation(std::string_view comments,
                                                              std::string_view key);

}  // namespace mulfold
