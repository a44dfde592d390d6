#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "mulfold/core/names.hpp"
#include "system/byte_scan.hpp"

namespace mulfold {

constexpr bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

constexpr std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

[[nodiscard]] std::string lower_case(std::string_view text);

/// Whether a name with any of this text would be misread without quotes.
[[nodiscard]] bool needs_quotes(std::string_view text, Quoting quoting);

/// In single quotes, with those inside doubled.
[[nodiscard]] std::string in_quotes(std::string_view name);

inline constexpr std::size_t not_closed = std::string_view::npos;

/// The offset after the comment that opens at `at`, or `not_closed`. Comments nest.
[[nodiscard]] std::size_t end_of_comment(std::string_view text, std::size_t at);

/// The value in `key=value`, among fields that are separated outside braces and quotes.
[[nodiscard]] std::optional<std::string_view> find_field(std::string_view fields, char separator,
                                                         std::string_view key);

/// The value of `key` in comments such as `[&a=1,key=2]` or `[&&NHX:a=1:key=2]`.
[[nodiscard]] std::optional<std::string_view> find_annotation(std::string_view comments,
                                                              std::string_view key);

}  // namespace mulfold
