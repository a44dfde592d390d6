#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "mulfold/core/column.hpp"
#include "mulfold/core/hash_index.hpp"

namespace mulfold {

/// The most bytes in one name of a file.
inline constexpr std::size_t max_name_size = std::size_t{1} << 16U;

using NameId = std::uint32_t;

/// The id of the empty name, in every table.
inline constexpr NameId no_name = 0;

/// Distinct strings with dense ids: equal ids mean equal text. A `NameTable` makes them.
class Names {
 public:
  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }

  [[nodiscard]] std::string_view operator[](NameId id) const {
    return {text_.data() + starts_[id], starts_[id + 1] - starts_[id]};
  }

  /// For a loop that will come to one name soon, and to another after that.
  [[gnu::always_inline]] void prefetch(NameId soon, NameId later) const {
    __builtin_prefetch(starts_.data() + later);
    __builtin_prefetch(text_.data() + starts_[soon]);
  }

  /// Every name, end to end.
  [[nodiscard]] std::string_view all_text() const { return {text_.data(), starts_.back()}; }

  /// Unless all are empty, so many bytes may be read from anywhere in a name.
  static constexpr std::size_t padding = 16;

 private:
  friend class NameTable;

  Column<char> text_;
  Column<std::uint32_t> starts_{0, 0};
};

/// Gives each distinct string an id. Each call is linear in the text that it takes or reserves.
class NameTable {
 public:
  NameTable() = default;

  /// Starts from `names` and keeps their ids. They are copied only if a name is interned.
  explicit NameTable(std::shared_ptr<const Names> names) : borrowed_(std::move(names)) {}

  void reserve(std::size_t names, std::size_t bytes);

  /// Throws `Error` if the names together pass 4 GiB.
  NameId intern(std::string_view name);

  /// The same for many names, faster than one by one: their cache misses overlap.
  void intern_all(std::span<const std::string_view> names, std::span<NameId> ids);

  /// Linear in the table's size while it holds only the names that it started from.
  [[nodiscard]] std::optional<NameId> find(std::string_view name) const;

  [[nodiscard]] const Names& names() const { return borrowed_ ? *borrowed_ : own_; }

  /// Hands over the names, and leaves the table empty.
  [[nodiscard]] std::shared_ptr<const Names> release();

 private:
  void own_names();
  void make_room(std::size_t bytes);
  void prefetch(std::span<const std::string_view> names) const;
  void intern_with_room(std::span<const std::string_view> names, NameId* ids);

  std::shared_ptr<const Names> borrowed_;
  Names own_;
  detail::HashIndex index_;
};

/// Linear time. Throws `Error` for a line break or a zero byte, which Newick cannot store.
void require_storable_name(std::string_view name);

/// NEXUS has more punctuation than Newick, such as `-` and `+`.
enum class Quoting : std::uint8_t { newick, nexus };

/// The name as Newick needs it: in single quotes only if it would be misread. Linear time.
[[nodiscard]] std::string newick_name(std::string_view name, Quoting quoting = Quoting::newick);

/// The names in `a,b, c`, in linear time. Throws `Error` if one is empty.
[[nodiscard]] std::vector<std::string> split_names(std::string_view list);

/// Sorts n ids so that their names are in bytewise order, in O(n log n) comparisons of names.
void sort_by_name(std::span<NameId> ids, const Names& names);

}  // namespace mulfold
