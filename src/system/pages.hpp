#pragma once

#include <cstddef>

namespace mulfold::os {

inline constexpr std::size_t huge_page = std::size_t{2} << 20U;

/// Whether `map_pages` gains anything over `operator new`.
#ifdef __linux__
inline constexpr bool has_huge_pages = true;
#else
inline constexpr bool has_huge_pages = false;
#endif

/// Zeroed memory straight from the system, in huge pages where it has them. The size is a multiple
/// of `huge_page`. Throws `std::bad_alloc`.
[[nodiscard]] void* map_pages(std::size_t size);
void unmap_pages(void* memory, std::size_t size) noexcept;

}  // namespace mulfold::os
