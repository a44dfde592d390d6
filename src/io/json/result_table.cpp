#include "mulfold/io/json.hpp"

namespace mulfold {
namespace {

// Lists nest twice at most.
void write_cell(const Cell& cell, JsonWriter& json) {
  std::visit(
      [&]<class Value>(const Value& value) {
        if constexpr (std::is_same_v<Value, std::vector<Cell>>) {
          json.list(value, [&](const Cell& item) { write_cell(item, json); });
        } else if constexpr (std::is_same_v<Value, WholeNumber>) {
          json.digits(value.digits);
        } else {
          json.value(value);
        }
      },
      cell.value);
}

void write_members(const ResultTable& table, const std::vector<Cell>& row, JsonWriter& json) {
  for (std::size_t i = 0; i < row.size(); ++i) write_cell(row[i], json.member(table.columns[i]));
}

}  // namespace

void write_json(const ResultTable& table, std::string& out) {
  for (const std::vector<Cell>& row : table.rows) {
    JsonWriter json(out, table.kind);
    write_members(table, row, json);
    json.close_line();
  }
}

void write_objects(const ResultTable& table, JsonWriter& json) {
  json.list(table.rows,
            [&](const auto& row) { json.object([&] { write_members(table, row, json); }); });
}

}  // namespace mulfold
