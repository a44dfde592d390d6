#include <new>

#include "system/base_windows.hpp"
#include "system/pages.hpp"

namespace mulfold::os {

void* map_pages(std::size_t size) {
  void* memory = VirtualAlloc(nullptr, size, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

void unmap_pages(void* memory, std::size_t /*size*/) noexcept {
  VirtualFree(memory, 0, MEM_RELEASE);
}

}  // namespace mulfold::os
