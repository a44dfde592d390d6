#pragma once

#include <cstddef>

namespace mulfold::detail {

/// Large blocks get huge pages. Throws `std::bad_alloc`.
void* allocate_column(std::size_t bytes);
void free_column(void* memory, std::size_t bytes) noexcept;

}  // namespace mulfold::detail
