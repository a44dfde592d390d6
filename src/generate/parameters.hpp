#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "mulfold/core/names.hpp"

namespace mulfold {

/// Both throw `Error`, giving the range, for a value outside it.
void require_number_of(std::string_view what, std::uint64_t value, std::uint64_t least,
                       std::uint64_t most);
void require_up_to(std::string_view what, double value, unsigned most);

/// Name i is `prefix` and then i, for i from 1 to `count`.
[[nodiscard]] std::shared_ptr<const Names> numbered_names(std::string_view prefix,
                                                          std::size_t count);

}  // namespace mulfold
