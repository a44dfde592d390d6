#include "mulfold/core/hash_index.hpp"

#include <algorithm>
#include <cstring>

#include "mulfold/core/error.hpp"

namespace mulfold::detail {

void HashIndex::grow(std::size_t count) {
  if (count >= std::size_t{1} << 31U) throw Error("a table cannot hold 2^31 entries or more");
  const std::size_t wanted = std::max({count * 2, slots_.size() * 2, std::size_t{16}});
  Column<Slot> old(std::min<std::size_t>(wanted, UINT32_MAX));
  std::memset(old.data(), 0xFF, old.size() * sizeof(Slot));  // All `absent`.
  old.swap(slots_);
  for (const Slot slot : old) {
    if (slot.id != absent) slots_[probe(slot.hash, [](std::uint32_t) { return false; })] = slot;
  }
}

}  // namespace mulfold::detail
