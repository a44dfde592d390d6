#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "mulfold/codes/code.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold {

/// Reads one line, which starts at `place`: the blocks in any order and spacing, and then any of
/// the names, `roots=`, `order=` and `gaps`. `order` is for a line that names none. Linear time,
/// apart from sorting each block. Throws `InputError` for bad syntax, and if the line contradicts
/// `order`.
[[nodiscard]] Code parse_code(std::string_view line, CodeKind kind,
                              const std::optional<Ordering>& order = {},
                              const Place& place = {"<text>", {}});

/// A line as `parse_code` takes it, or a `mulfold.code` object, which says its own kind. Costs and
/// throws as `parse_code`, and throws `InputError` if the kind is missing or contradicted.
[[nodiscard]] Code parse_code_line(std::string_view line, std::optional<CodeKind> kind,
                                   const std::optional<Ordering>& order = {},
                                   const Place& place = {"<text>", {}});

/// Where a block opens in a line that `parse_code` accepted, or `place` for none. Linear time.
[[nodiscard]] Place place_of_block(std::string_view line, std::optional<std::size_t> block,
                                   const Place& place);

/// The code as one line, without the line break. Both are linear in it; `write_code` appends.
void write_code(const Code& code, std::string& out);
[[nodiscard]] std::string to_text(const Code& code);

/// Appends the code as one `mulfold.code` object. Counts are strings, as they may be too large
/// for a JSON reader's numbers. Linear time.
void write_code_json(const Code& code, std::uint64_t record_number, std::string& out);

}  // namespace mulfold
