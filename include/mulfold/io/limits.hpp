#pragma once

#include <cstddef>

namespace mulfold {

/// The most bytes in one name.
inline constexpr std::size_t max_name_size = std::size_t{1} << 16U;

/// The most bytes in one record, after any decompression, unless the caller sets another limit.
inline constexpr std::size_t default_max_record_size = std::size_t{1} << 30U;

/// The highest limit that a caller can set.
inline constexpr std::size_t highest_max_record_size = (std::size_t{4} << 30U) - (1U << 20U);

}  // namespace mulfold
