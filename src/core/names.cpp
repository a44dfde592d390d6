#include "mulfold/core/names.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "core/copy_text.hpp"
#include "core/hash.hpp"
#include "core/keyed_sort.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold {
namespace {

constexpr std::size_t key_bytes = 7;

// Seven bytes and then how many of them exist, so that keys compare as the texts do.
std::uint64_t sort_key(std::string_view text) {
  const std::size_t size = std::min(text.size(), key_bytes);
  std::uint64_t key = size;
  for (std::size_t i = 0; i < size; ++i) {
    key |= std::uint64_t{static_cast<unsigned char>(text[i])} << (8 * (key_bytes - i));
  }
  return key;
}

}  // namespace

void NameTable::reserve(std::size_t names, std::size_t bytes) {
  own_names();
  index_.reserve(names);
  own_.starts_.reserve(names + 2);
  if (bytes > own_.text_.size()) own_.text_.resize(bytes);
}

void NameTable::own_names() {
  if (!borrowed_) return;
  own_ = *borrowed_;
  borrowed_.reset();
  index_.reserve(own_.size());
  for (NameId id = 1; id < own_.size(); ++id) {
    index_.find_or_add(index_hash(own_[id]), id, [](NameId) { return false; });
  }
}

[[gnu::always_inline]] inline NameId NameTable::intern_hashed(std::string_view name,
                                                              std::uint32_t hash) {
  if (name.empty()) return no_name;
  const std::size_t start = own_.starts_.back();
  const std::size_t end = start + name.size();
  if (end > UINT32_MAX) throw Error("the names together take more than 4 GiB");
  const auto next = static_cast<NameId>(own_.size());
  const NameId id =
      index_.find_or_add(hash, next, [&](NameId old) { return is_same_text(own_[old], name); });
  if (id == next) {
    if (end > own_.text_.size()) own_.text_.resize(2 * end);
    copy_text(name, own_.text_.data() + start);
    own_.starts_.push_back(static_cast<std::uint32_t>(end));
  }
  return id;
}

NameId NameTable::intern(std::string_view name) {
  if (name.empty()) return no_name;
  own_names();
  return intern_hashed(name, index_hash(name));
}

void NameTable::intern_all(std::span<const std::string_view> names, std::span<NameId> ids) {
  own_names();
  index_.reserve(index_.size() + 1);
  const bool fits_in_cache = index_.size() < 20'000;
  std::array<std::uint32_t, 32> hashes{};
  std::array<NameId, hashes.size()> guesses{};
  for (std::size_t start = 0; start < names.size(); start += hashes.size()) {
    const auto part = names.subspan(start, std::min(hashes.size(), names.size() - start));
    for (std::size_t i = 0; i < part.size(); ++i) {
      hashes[i] = index_hash(part[i]);
      index_.prefetch(hashes[i]);
    }
    if (!fits_in_cache) {
      for (std::size_t i = 0; i < part.size(); ++i) {
        guesses[i] = std::min(index_.guess(hashes[i]), static_cast<NameId>(own_.size()));
        __builtin_prefetch(own_.starts_.data() + guesses[i]);
      }
      for (std::size_t i = 0; i < part.size(); ++i) {
        __builtin_prefetch(own_.text_.data() + own_.starts_[guesses[i]]);
      }
    }
    for (std::size_t i = 0; i < part.size(); ++i)
      ids[start + i] = intern_hashed(part[i], hashes[i]);
  }
}

std::optional<NameId> NameTable::find(std::string_view name) const {
  if (name.empty()) return no_name;
  if (borrowed_) {
    for (NameId id = 1; id < borrowed_->size(); ++id) {
      if ((*borrowed_)[id] == name) return id;
    }
    return std::nullopt;
  }
  const NameId id = index_.find(index_hash(name), [&](NameId old) { return own_[old] == name; });
  return id == detail::HashIndex::absent ? std::nullopt : std::optional(id);
}

std::shared_ptr<const Names> NameTable::release() {
  NameTable old = std::exchange(*this, NameTable());
  if (old.borrowed_) return old.borrowed_;
  old.own_.text_.resize(old.own_.starts_.back());
  return std::make_shared<const Names>(std::move(old.own_));
}

void require_storable_name(std::string_view name) {
  if (name.find_first_of(std::string_view("\n\r\0", 3)) != std::string_view::npos) {
    throw Error("the name " + cite(name) + " holds a line break or a zero byte");
  }
}

std::vector<std::string> split_names(std::string_view list) {
  std::vector<std::string> names;
  for (std::size_t start = 0; start <= list.size();) {
    const std::size_t end = std::min(list.find(',', start), list.size());
    start = list.find_first_not_of(' ', start);
    if (start >= end) throw Error("a name in " + cite(list) + " is empty");
    names.emplace_back(list.substr(start, end - start));
    start = end + 1;
  }
  return names;
}

void sort_by_name(std::span<NameId> ids, const Names& names) {
  Column<Keyed> items(ids.size());
  for (std::size_t i = 0; i < ids.size(); ++i) items[i].id = ids[i];

  struct Tied {
    std::span<Keyed> items;
    std::size_t shared_bytes;
  };
  for (std::vector<Tied> work{{items, 0}}; !work.empty();) {
    const Tied tied = work.back();
    work.pop_back();
    for (Keyed& item : tied.items) item.key = sort_key(names[item.id].substr(tied.shared_bytes));
    sort_by_key(tied.items);
    for_each_tie(tied.items, [&](std::span<Keyed> run) {
      if (run[0].key % 256 == key_bytes) work.push_back({run, tied.shared_bytes + key_bytes});
    });
  }
  for (std::size_t i = 0; i < ids.size(); ++i) ids[i] = items[i].id;
}

}  // namespace mulfold
