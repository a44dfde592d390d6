#pragma once

#include "mulfold/io/source.hpp"

namespace mulfold {

/// Decompresses one or more gzip members. Reading throws `Error` if they are damaged or cut off.
[[nodiscard]] std::unique_ptr<Source> gunzip(std::unique_ptr<Source> compressed);

}  // namespace mulfold
