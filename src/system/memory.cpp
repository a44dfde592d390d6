#include "mulfold/system/memory.hpp"

#include <array>
#include <cstdint>
#include <new>
#include <utility>

#include "system/pages.hpp"

// Without huge pages, folding a tree with 10^6 leaves takes 1.3 times as long. Passing freed pages
// on to the next column is not worth its code: it gains a tenth, and takes a quarter more memory.

namespace mulfold::detail {
namespace {

using os::huge_page;

// AddressSanitizer finds overruns only in memory that comes from operator new.
#ifdef MULFOLD_SANITIZE
constexpr std::size_t smallest_mapped = SIZE_MAX;
#else
constexpr std::size_t smallest_mapped = os::has_huge_pages ? huge_page / 2 : SIZE_MAX;
#endif

std::size_t whole_pages(std::size_t bytes) {
  return (bytes + huge_page - 1) / huge_page * huge_page;
}

// A small record needs the same few dozen blocks as the one before, so each thread keeps those that
// it frees, by size: 4 MiB at the most. Any thread may free a block.
#ifdef MULFOLD_SANITIZE
constexpr std::size_t shelf_count = 0;
#else
constexpr std::size_t shelf_count = 128;
#endif
constexpr std::size_t size_step = 32;
constexpr std::size_t bytes_on_a_shelf = std::size_t{32} << 10U;

struct FreeBlock {
  FreeBlock* next;
};

struct Shelf {
  FreeBlock* first = nullptr;
  std::size_t room = 0;
};

// They have no destructor, which each use would have to register, and no room without a keeper.
constinit thread_local std::array<Shelf, shelf_count> shelves{};
constinit thread_local bool has_had_keeper = false;

std::size_t shelf_for(std::size_t bytes) { return (bytes - 1) / size_step; }
std::size_t block_size(std::size_t shelf) { return (shelf + 1) * size_step; }

struct ShelfKeeper {
  ShelfKeeper() {
    for (std::size_t i = 0; i < shelves.size(); ++i)
      shelves[i].room = bytes_on_a_shelf / block_size(i);
  }

  ~ShelfKeeper() {
    for (Shelf& shelf : shelves) {
      while (shelf.first != nullptr)
        ::operator delete(std::exchange(shelf.first, shelf.first->next));
      shelf.room = 0;
    }
  }
};

[[gnu::noinline]] void* allocate_anew(std::size_t bytes) {
  if (shelf_for(bytes) < shelves.size()) bytes = block_size(shelf_for(bytes));
  if (bytes < smallest_mapped) return ::operator new(bytes);
  return os::map_pages(whole_pages(bytes));
}

[[gnu::noinline]] void give_back(void* memory, std::size_t bytes) noexcept {
  if (!std::exchange(has_had_keeper, true)) {
    thread_local const ShelfKeeper keeper;
  }
  if (bytes < smallest_mapped) return ::operator delete(memory);
  os::unmap_pages(memory, whole_pages(bytes));
}

}  // namespace

void* allocate_column(std::size_t bytes) {
  if (shelf_for(bytes) >= shelves.size()) return allocate_anew(bytes);
  Shelf& shelf = shelves[shelf_for(bytes)];
  if (shelf.first == nullptr) return allocate_anew(bytes);
  ++shelf.room;
  return std::exchange(shelf.first, shelf.first->next);
}

void free_column(void* memory, std::size_t bytes) noexcept {
  if (shelf_for(bytes) >= shelves.size()) return give_back(memory, bytes);
  Shelf& shelf = shelves[shelf_for(bytes)];
  if (shelf.room == 0) return give_back(memory, bytes);
  --shelf.room;
  shelf.first = ::new (memory) FreeBlock{shelf.first};
}

}  // namespace mulfold::detail
