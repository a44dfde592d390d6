#include "mulfold/core/names.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <utility>

#include "core/copy_text.hpp"
#include "core/hash.hpp"
#include "core/keyed_sort.hpp"
#include "core/prefetch.hpp"
#include "core/scratch.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold {
namespace {

// Most names fit one word, which is hashed, compared and copied in a few steps.
bool fits_a_word(std::string_view name) {
  return name.size() - 1 < sizeof(std::uint64_t) && std::endian::native == std::endian::little;
}

template <class Word>
std::uint64_t bytes_at(const char* text) {
  Word word = 0;
  std::memcpy(&word, text, sizeof(word));
  return word;
}

[[gnu::always_inline]] inline std::uint64_t word_of(std::string_view name) {
  const auto from_ends = [&]<class Part>(Part) {
    const std::size_t last = name.size() - sizeof(Part);
    return bytes_at<Part>(name.data()) | bytes_at<Part>(&name[last]) << (8 * last);
  };
  if (name.size() > 4) return from_ends(std::uint32_t{});
  return name.size() > 1 ? from_ends(std::uint16_t{}) : bytes_at<std::uint8_t>(name.data());
}

std::uint32_t word_hash(std::uint64_t word) {
  word *= 0x9E3779B97F4A7C15U;
  return (word ^ word >> 32U) * 0xD1B54A32D192ED03U >> 32U;
}

[[gnu::noinline]] std::uint32_t long_hash(std::string_view name) { return index_hash(name); }

[[gnu::always_inline]] inline std::uint32_t name_hash(std::string_view name) {
  return fits_a_word(name) ? word_hash(word_of(name)) : long_hash(name);
}

constexpr std::size_t most_prefetched = 128;

constexpr std::size_t key_bytes = 7;

// Seven bytes and then how many of them exist, so that keys compare as the texts do.
std::uint64_t sort_key(std::string_view text) {
  const std::size_t size = std::min(text.size(), key_bytes);
  if (size == 0) return 0;
  // The text lies in `Names`, so its padding may be read.
  std::uint64_t key = bytes_at<std::uint64_t>(text.data());
  if (std::endian::native == std::endian::little) key = __builtin_bswap64(key);
  return (key & ~(UINT64_MAX >> (8 * size))) | size;
}

}  // namespace

void NameTable::reserve(std::size_t names, std::size_t bytes) {
  own_names();
  // Collisions are mispredicted branches, which cost a small table more than empty slots do.
  index_.reserve(names + std::min<std::size_t>(names, 128));
  own_.starts_.reserve(names + 2 + std::min<std::size_t>(names, 64));
  if (bytes > own_.text_.size()) own_.text_.resize(bytes + Names::padding);
}

void NameTable::own_names() {
  if (!borrowed_) return;
  own_ = *borrowed_;
  borrowed_.reset();
  index_.reserve(own_.size());
  for (NameId id = 1; id < own_.size(); ++id) {
    index_.find_or_add(name_hash(own_[id]), id, [](NameId) { return false; });
  }
}

void NameTable::make_room(std::size_t bytes) {
  const std::size_t end = own_.starts_.back() + bytes;
  if (end > UINT32_MAX) throw Error("the names together take more than 4 GiB");
  if (end + Names::padding > own_.text_.size()) own_.text_.resize(2 * end + Names::padding);
}

NameId NameTable::intern(std::string_view name) {
  if (name.empty()) return no_name;
  own_names();
  const std::uint32_t hash = name_hash(name);
  const NameId id = index_.find(hash, [&](NameId old) { return is_same_text(own_[old], name); });
  if (id != detail::HashIndex::absent) return id;
  make_room(name.size());
  const char* const end = copy_text(name, own_.text_.data() + own_.starts_.back());
  own_.starts_.push_back(static_cast<std::uint32_t>(end - own_.text_.data()));
  return index_.find_or_add(hash, own_.size() - 1, [](NameId) { return false; });
}

void NameTable::intern_with_room(std::span<const std::string_view> names, NameId* ids) {
  const auto first = static_cast<NameId>(own_.size());
  own_.starts_.resize(first + names.size() + 1);
  const detail::HashIndex::Filler index(index_);
  char* const text = own_.text_.data();
  std::uint32_t* const starts = own_.starts_.data();
  NameId next = first;
  for (const std::string_view name : names) {
    const auto has_size = [&](NameId id) { return starts[id + 1] - starts[id] == name.size(); };
    const auto add = [&](const void* bytes, std::size_t size) {
      const std::uint32_t start = starts[next];
      std::memcpy(text + start, bytes, size);
      starts[next + 1] = start + name.size();
      return next++;
    };
    if (fits_a_word(name)) [[likely]] {
      const std::uint64_t word = word_of(name);
      const auto is_it = [&](NameId id) {
        const std::uint64_t differences = bytes_at<std::uint64_t>(text + starts[id]) ^ word;
        return has_size(id) && differences << (64 - 8 * name.size()) == 0;
      };
      *ids++ = index.find_or_add(word_hash(word), is_it, [&] { return add(&word, sizeof(word)); });
    } else if (name.empty()) {
      *ids++ = no_name;
    } else {
      *ids++ = index.find_or_add(
          long_hash(name), [&](NameId id) { return own_[id] == name; },
          [&] { return add(name.data(), name.size()); });
    }
  }
  own_.starts_.erase(own_.starts_.begin() + next + 1, own_.starts_.end());
  index_.count_filled(next - first);
}

// The slots, then where the names that they point to start, and then those names.
[[gnu::always_inline]] inline void NameTable::prefetch(
    std::span<const std::string_view> names) const {
  std::array<std::uint32_t, most_prefetched> steps;
  for (std::size_t i = 0; i < names.size(); ++i) index_.prefetch(steps[i] = name_hash(names[i]));
  for (std::size_t i = 0; i < names.size(); ++i) {
    steps[i] = std::min(index_.guess(steps[i]), static_cast<NameId>(own_.size()));
    __builtin_prefetch(own_.starts_.data() + steps[i]);
  }
  for (std::size_t i = 0; i < names.size(); ++i)
    __builtin_prefetch(own_.text_.data() + own_.starts_[steps[i]]);
}

void NameTable::intern_all(std::span<const std::string_view> names, std::span<NameId> ids) {
  own_names();
  for (std::size_t start = 0; start < names.size(); start += most_prefetched) {
    const auto part = names.subspan(start, std::min(most_prefetched, names.size() - start));
    index_.reserve(index_.size() + part.size());
    std::size_t bytes = 0;
    for (const std::string_view name : part) bytes += name.size();
    make_room(bytes);
    if (own_.starts_.capacity() > most_in_cache) prefetch(part);
    intern_with_room(part, &ids[start]);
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
  const NameId id = index_.find(name_hash(name), [&](NameId old) { return own_[old] == name; });
  return id == detail::HashIndex::absent ? std::nullopt : std::optional(id);
}

std::shared_ptr<const Names> NameTable::release() {
  if (borrowed_) return std::move(borrowed_);
  index_ = {};
  own_.text_.resize(std::min(own_.text_.size(), own_.starts_.back() + Names::padding));
  return std::allocate_shared<Names>(detail::ColumnAllocator<Names>(), std::exchange(own_, {}));
}

void require_storable_name(std::string_view name) {
  if (std::ranges::any_of(name, [](char c) { return c == '\n' || c == '\r' || c == 0; })) {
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
  Scratch<Keyed> items(ids.size());
  for (std::size_t i = 0; i < ids.size(); ++i) items[i].id = ids[i];

  struct Tied {
    std::span<Keyed> items;
    std::size_t shared_bytes;
  };
  Column<Tied> work;
  for (Tied tied{items, 0};; work.pop_back()) {
    for (Keyed& item : tied.items) item.key = sort_key(names[item.id].substr(tied.shared_bytes));
    sort_by_key(tied.items);
    for_each_tie(tied.items, [&](std::span<Keyed> run) {
      if (run[0].key % 256 == key_bytes) work.push_back({run, tied.shared_bytes + key_bytes});
    });
    if (work.empty()) break;
    tied = work.back();
  }
  for (std::size_t i = 0; i < ids.size(); ++i) ids[i] = items[i].id;
}

}  // namespace mulfold
