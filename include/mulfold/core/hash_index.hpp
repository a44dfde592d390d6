#pragma once

#include <algorithm>
#include <cstdint>

#include "mulfold/core/column.hpp"

namespace mulfold::detail {

/// An open-addressing index from hashes to dense ids, for tables that keep their keys in columns.
/// Unlike a general hash map it can prefetch, and a slot takes 8 bytes.
class HashIndex {
  struct Slot {
    std::uint32_t hash;
    std::uint32_t id;
  };

 public:
  static constexpr std::uint32_t absent = UINT32_MAX;

  /// Makes room for `count` ids in all.
  void reserve(std::size_t count) {
    if (count * 4 > slots_.size() * 3) grow(count);
  }

  [[nodiscard]] std::size_t size() const { return size_; }

  void prefetch(std::uint32_t hash) const { __builtin_prefetch(slots_.data() + home(hash)); }

  /// The id in the first slot for this hash if its hash is the same, or else 0. For prefetching.
  [[nodiscard]] std::uint32_t guess(std::uint32_t hash) const {
    const Slot slot = slots_[home(hash)];
    return slot.id & (0U - static_cast<std::uint32_t>(slot.hash == hash));
  }

  /// The id with this hash that `is_key` accepts, or `absent`.
  template <class IsKey>
  [[nodiscard]] std::uint32_t find(std::uint32_t hash, IsKey is_key) const {
    return slots_.empty() ? absent : slots_[probe(hash, is_key)].id;
  }

  /// As `find`, but stores and returns `new_id` if the key is absent.
  template <class IsKey>
  std::uint32_t find_or_add(std::uint32_t hash, std::uint32_t new_id, IsKey is_key) {
    reserve(size_ + 1);
    Slot& slot = slots_[probe(hash, is_key)];
    if (slot.id == absent) {
      slot = {hash, new_id};
      ++size_;
    }
    return slot.id;
  }

  /// For a loop that adds many ids, and keeps this in its registers. Room must be reserved before,
  /// and the new ids counted afterwards.
  class Filler {
   public:
    explicit Filler(HashIndex& index) : slots_(index.slots_.data()), size_(index.slots_.size()) {}

    /// As `find`, but if the key is absent it stores and returns the id that `add` gives.
    template <class IsKey, class Add>
    [[nodiscard]] std::uint32_t find_or_add(std::uint32_t hash, IsKey is_key, Add add) const {
      for (std::size_t at = (hash * size_) >> 32U;; at = at + 1 == size_ ? 0 : at + 1) {
        Slot& slot = slots_[at];
        if (slot.id == absent) return (slot = {hash, add()}).id;
        if (slot.hash == hash && is_key(slot.id)) return slot.id;
      }
    }

   private:
    Slot* slots_;
    std::uint64_t size_;
  };

  void count_filled(std::size_t ids) { size_ += ids; }

 private:
  [[nodiscard]] std::size_t home(std::uint32_t hash) const {
    return (std::uint64_t{hash} * slots_.size()) >> 32U;
  }

  template <class IsKey>
  [[nodiscard]] std::size_t probe(std::uint32_t hash, IsKey is_key) const {
    std::size_t at = home(hash);
    while (slots_[at].id != absent && (slots_[at].hash != hash || !is_key(slots_[at].id))) {
      if (++at == slots_.size()) at = 0;
    }
    return at;
  }

  void grow(std::size_t count);

  Column<Slot> slots_;
  std::size_t size_ = 0;
};

}  // namespace mulfold::detail
