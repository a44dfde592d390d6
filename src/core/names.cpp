#include "mulfold/core/names.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <utility>

#include "core/copy_text.hpp"
#include "core/hash.hpp"
#include "core/keyed_sort.hpp"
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

std::uint32_t name_hash(std::string_view name) {
  return fits_a_word(name) ? word_hash(word_of(name)) : index_hash(name);
}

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

struct NameTable::Key {
  std::uint64_t word;
  std::uint32_t hash;
};

// Whether a name is new cannot be predicted, so a short one is always written, and counted if it
// is.
void NameTable::intern_keys(std::span<const std::string_view> names, const Key* keys, NameId* ids) {
  const auto first = static_cast<NameId>(own_.size());
  own_.starts_.resize(first + names.size() + 1);
  const detail::HashIndex::Filler index(index_);
  char* const text = own_.text_.data();
  std::uint32_t* const starts = own_.starts_.data();
  NameId next = first;
  for (const std::string_view name : names) {
    const Key key = *keys++;
    const std::uint32_t end = starts[next];
    starts[next + 1] = end + name.size();
    NameId id = no_name;
    if (fits_a_word(name)) {
      std::memcpy(text + end, &key.word, sizeof(key.word));
      id = index.find_or_add(key.hash, next, [&](NameId old) {
        return starts[old + 1] - starts[old] == name.size() &&
               (bytes_at<std::uint64_t>(text + starts[old]) ^ key.word) << (64 - 8 * name.size()) ==
                   0;
      });
    } else if (!name.empty()) {
      id = index.find_or_add(key.hash, next,
                             [&](NameId old) { return old == next || own_[old] == name; });
      if (id == next) copy_text(name, text + end);
    }
    *ids++ = id;
    next += id == next ? 1 : 0;
  }
  own_.starts_.erase(own_.starts_.begin() + next + 1, own_.starts_.end());
  index_.count_filled(next - first);
}

void NameTable::intern_all(std::span<const std::string_view> names, std::span<NameId> ids) {
  own_names();
  std::array<Key, 64> keys;
  for (std::size_t start = 0; start < names.size(); start += keys.size()) {
    const auto part = names.subspan(start, std::min(keys.size(), names.size() - start));
    index_.reserve(index_.size() + part.size());
    std::size_t bytes = 0;
    for (std::size_t i = 0; i < part.size(); ++i) {
      const std::uint64_t word = fits_a_word(part[i]) ? word_of(part[i]) : 0;
      keys[i] = {word, fits_a_word(part[i]) ? word_hash(word) : index_hash(part[i])};
      index_.prefetch(keys[i].hash);
      bytes += part[i].size();
    }
    make_room(bytes);
    if (constexpr std::size_t most_in_cache = 20'000; index_.size() > most_in_cache) {
      std::array<NameId, keys.size()> guesses;
      for (std::size_t i = 0; i < part.size(); ++i) {
        guesses[i] = std::min(index_.guess(keys[i].hash), static_cast<NameId>(own_.size()));
        __builtin_prefetch(own_.starts_.data() + guesses[i]);
      }
      for (std::size_t i = 0; i < part.size(); ++i)
        __builtin_prefetch(own_.text_.data() + own_.starts_[guesses[i]]);
    }
    intern_keys(part, keys.data(), &ids[start]);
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
  Column<Keyed> items(ids.size());
  for (std::size_t i = 0; i < ids.size(); ++i) items[i].id = ids[i];

  struct Tied {
    std::span<Keyed> items;
    std::size_t shared_bytes;
  };
  for (Column<Tied> work{{items, 0}}; !work.empty();) {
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
