#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "mulfold/codes/code.hpp"

// What follows the blocks of a code: the leaves' names, `roots=`, `order=NAME` and `gaps`.

namespace mulfold {

/// Appends the fields that the code needs, each after a tab.
void write_code_fields(const Code& code, std::string& out);

/// Reads the fields from `text[at]` to the end into `code`. Throws `SyntaxError`, also if they
/// contradict `order`.
void read_code_fields(std::string_view text, std::size_t at, const std::optional<Ordering>& order,
                      Code& code);

}  // namespace mulfold
