#pragma once

#include "io/format/format.hpp"

namespace mulfold {

/// In the order of `Format`.
[[nodiscard]] std::span<const FormatDefinition* const> all_formats();

/// Finds the format from the content, and hands over to its splitter.
[[nodiscard]] std::unique_ptr<Splitter> any_format_splitter();

}  // namespace mulfold
