#pragma once

#include <string>
#include <variant>
#include <vector>

namespace mulfold {

/// Of any size.
struct WholeNumber {
  std::string digits;
};

/// A real number may be `no_value`.
struct Cell {
  std::variant<std::string, WholeNumber, double, bool, std::vector<Cell>> value;
};

/// A list, in linear time.
template <class Items, class MakeCell>
[[nodiscard]] Cell cells_of(const Items& items, const MakeCell& make) {
  std::vector<Cell> cells(items.size());
  for (auto cell = cells.begin(); const auto& item : items) *cell++ = Cell{make(item)};
  return {std::move(cells)};
}

/// Rows that become TSV, JSON, a table of the report, or Python's dicts.
struct ResultTable {
  /// A row is the JSON format `mulfold.` and then this.
  std::string kind;
  std::vector<std::string> columns;
  std::vector<std::vector<Cell>> rows{};
};

}  // namespace mulfold
