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

  /// Every name, end to end.
  [[nodiscard]] std::string_view all_text() const { return {text_.data(), starts_.back()}; }

 private:
  friend class NameTable;

  Column<char> text_;
  Column<std::uint32_t> starts_{0, 0};
};

/// Gives each distinct string an id. Each call takes expected time linear in its text.
class NameTable {
 public:
  NameTable() = default;

  /// Starts from `names` and keeps their ids. They are copied only if a name is interned.
  explicit NameTable(std::shared_ptr<const Names> names) : borrowed_(std::move(names)) {}

  void reserve(std::size_t names, std::size_t bytes);

  /// Throws `Error` if the names together pass 4 GiB.
  NameId intern(std::string_view name);

  /// Interns many names, faster than one by one: their cache misses overlap.
  void intern_all(std::span<const std::string_view> names, std::span<NameId> ids);

  /// Linear in the table's size while it holds only the names that it started from.
  [[nodiscard]] std::optional<NameId> find(std::string_view name) const;

  [[nodiscard]] const Names& names() const { return borrowed_ ? *borrowed_ : own_; }

  /// Hands over the names, and leaves the table empty.
  [[nodiscard]] std::shared_ptr<const Names> release();

 private:
  void own_names();
  NameId intern_hashed(std::string_view name, std::uint32_t hash);

  std::shared_ptr<const Names> borrowed_;
  Names own_;
  detail::HashIndex index_;
};

/// Throws `Error` if the name holds a line break or a zero byte, which Newick cannot store.
void require_storable_name(std::string_view name);

/// The names in `a,b, c`. Throws `Error` if one is empty.
[[nodiscard]] std::vector<std::string> split_names(std::string_view list);

/// Sorts ids so that their names are in bytewise order.
void sort_by_name(std::span<NameId> ids, const Names& names);

}  // namespace mulfold
