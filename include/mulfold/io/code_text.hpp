#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "mulfold/codes/code.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold {

/// Reads one line: the blocks in any order and spacing, and then any of the names, `order=` and
/// `gaps`. `order` is for a line that names none. The line starts at `place`. Linear time, apart
/// from sorting each block. Throws `InputError` for bad syntax, and if the line contradicts
/// `order`.
[[nodiscard]] Code parse_code(std::string_view line, CodeKind kind,
                              const std::optional<Ordering>& order = {},
                              const Place& place = {"<text>", {}});

/// Where a block opens in a line that `parse_code` accepted; `place` itself if none is given.
[[nodiscard]] Place place_of_block(std::string_view line, std::optional<std::size_t> block,
                                   const Place& place);

/// Appends the code as one line, without the line break, in time linear in its text.
void write_code(const Code& code, std::string& out);

[[nodiscard]] std::string to_text(const Code& code);

/// Appends the code as one `mulfold.code` object. Counts are strings, as they may be too large
/// for a JSON reader's numbers.
void write_code_json(const Code& code, std::uint64_t record_number, std::string& out);

}  // namespace mulfold
