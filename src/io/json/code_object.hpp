#pragma once

#include <string>
#include <string_view>

namespace mulfold {

/// The members of a `mulfold.code` object that say all of it.
struct CodeObject {
  std::string kind, code;
};

/// Throws `Error` or `SyntaxError` if the text is no such object.
[[nodiscard]] CodeObject parse_code_object(std::string_view text);

}  // namespace mulfold
