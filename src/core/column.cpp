#include "mulfold/core/column.hpp"

#include <sys/mman.h>

#include <array>
#include <cstdint>
#include <mutex>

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

// The kernel clears each new page, which takes a seventh of a large run. So the pages of a freed
// column are moved into the next one. It never keeps more than is in use, and so ends up empty.
class SparePages {
 public:
  void fill(char* start, std::size_t size) {
    const std::lock_guard lock(mutex_);
    in_use_ += size / huge_page;
    for (; size != 0 && count_ != 0; start += huge_page, size -= huge_page)
      move_page(pages_[--count_], start);
  }

  void take(char* start, std::size_t size) {
    const std::lock_guard lock(mutex_);
    in_use_ -= size / huge_page;
    for (; size != 0 && count_ < pages_.size() && is_resident(start);
         start += huge_page, size -= huge_page) {
      pages_[count_++] = start;
    }
    if (size != 0) munmap(start, size);
    while (count_ > in_use_) munmap(pages_[--count_], huge_page);
  }

 private:
#ifdef __linux__
  static bool is_resident(char* page) {
    unsigned char state = 0;
    return mincore(page, 1, &state) == 0 && state % 2 == 1;
  }

  static void move_page(char* from, char* to) {
    if (mremap(from, huge_page, huge_page, MREMAP_MAYMOVE | MREMAP_FIXED, to) != MAP_FAILED) return;
    munmap(from, huge_page);
    throw std::bad_alloc();
  }
#else
  static bool is_resident(char* /*page*/) { return false; }
  static void move_page(char* /*from*/, char* /*to*/) {}
#endif

  std::mutex mutex_;
  std::array<char*, 512> pages_{};
  std::size_t count_ = 0;
  std::size_t in_use_ = 0;
};

SparePages spare_pages;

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
  spare_pages.fill(aligned, size);
  return aligned;
}

void free_column(void* memory, std::size_t bytes) noexcept {
  if (bytes < smallest_mapped) {
    ::operator delete(memory);
  } else {
    spare_pages.take(static_cast<char*>(memory), whole_pages(bytes));
  }
}

}  // namespace mulfold::detail
