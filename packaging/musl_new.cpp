// `new` and `delete` for the static command. musl's malloc has one lock for all threads, which can
// make two of them slower than one. So each thread keeps the small blocks that it frees.

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <new>
#include <utility>

namespace {

// It stands before each block, since `delete` is not always told the size.
struct alignas(std::max_align_t) Header {
  std::size_t steps;
  Header* next_free;
};

constexpr std::size_t step = sizeof(Header), most_steps = 256;
constexpr std::size_t steps_in_a_cache = (std::size_t{4} << 20U) / step;

// It has no destructor, so it still works while its thread ends.
struct Cache {
  std::array<Header*, most_steps + 1> first_free{};
  std::size_t room = 0;
  bool is_closed = false;
};

constinit thread_local Cache cache;

void empty_cache() {
  for (Header*& first : cache.first_free) {
    while (first != nullptr) std::free(std::exchange(first, first->next_free));
  }
  cache.room = steps_in_a_cache;
}

struct CacheCloser {
  ~CacheCloser() {
    empty_cache();
    cache.is_closed = true;
  }
};

}  // namespace

void* operator new(std::size_t bytes) {
  if (bytes > SIZE_MAX - 2 * step) throw std::bad_alloc();
  const std::size_t steps = (bytes + 2 * step - 1) / step;
  if (steps <= most_steps && cache.first_free[steps] != nullptr) {
    Header*& first = cache.first_free[steps];
    cache.room += steps;
    return std::exchange(first, first->next_free) + 1;
  }
  void* memory = std::malloc(steps * step);
  if (memory == nullptr) throw std::bad_alloc();
  return ::new (memory) Header{steps, nullptr} + 1;
}

void operator delete(void* memory) noexcept {
  if (memory == nullptr) return;
  Header* header = static_cast<Header*>(memory) - 1;
  if (header->steps > most_steps || cache.is_closed) return std::free(header);
  // A new cache has no room. A full one starts anew, or sizes that are past would fill it for good.
  if (cache.room < header->steps) {
    thread_local const CacheCloser closer;
    empty_cache();
  }
  cache.room -= header->steps;
  header->next_free = std::exchange(cache.first_free[header->steps], header);
}

void operator delete(void* memory, std::size_t /*bytes*/) noexcept { operator delete(memory); }
