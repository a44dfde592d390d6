#include "mulfold/core/column.hpp"

#include <sys/mman.h>

#include <cstdint>

namespace mulfold::detail {
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20U;

// AddressSanitizer finds overruns only in memory that comes from operator new.
#if defined(MADV_HUGEPAGE) && !defined(MULFOLD_SANITIZE)
constexpr int huge_page_advice = MADV_HUGEPAGE;
constexpr std::size_t smallest_mapped = huge_page / 2;
#else
constexpr int huge_page_advice = MADV_NORMAL;
constexpr std::size_t smallest_mapped = SIZE_MAX;
#endif

std::size_t whole_pages(std::size_t bytes) {
  return (bytes + huge_page - 1) / huge_page * huge_page;
}

}  // namespace

void* allocate_column(std::size_t bytes) {
  if (bytes < smallest_mapped) return ::operator new(bytes);
  const std::size_t size = whole_pages(bytes);
  void* mapped =
      mmap(nullptr, size + huge_page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) throw std::bad_alloc();
  const auto address = reinterpret_cast<std::uintptr_t>(mapped);
  const std::size_t lead = whole_pages(address) - address;
  char* aligned = static_cast<char*>(mapped) + lead;
  if (lead != 0) munmap(mapped, lead);
  munmap(aligned + size, huge_page - lead);
  madvise(aligned, size, huge_page_advice);
  return aligned;
}

void free_column(void* memory, std::size_t bytes) noexcept {
  if (bytes < smallest_mapped) {
    ::operator delete(memory);
  } else {
    munmap(memory, whole_pages(bytes));
  }
}

}  // namespace mulfold::detail
