#include "mulfold/io/tables/result_table.hpp"

#include <algorithm>
#include <utility>

#include "core/number_text.hpp"
#include "mulfold/core/network.hpp"
#include "mulfold/io/tables/tsv.hpp"

namespace mulfold {
namespace {

using Cells = std::vector<Cell>;

template <class Write>
void write_joined(const auto& items, char separator, std::string& out, const Write& write) {
  for (bool is_first = true; const auto& item : items) {
    if (!std::exchange(is_first, false)) out += separator;
    write(item);
  }
}

bool lacks_value(const Cell& cell) {
  const double* number = std::get_if<double>(&cell.value);
  return number != nullptr && !has_value(*number);
}

std::string single_field(const Cell& cell) {
  if (lacks_value(cell)) return "NA";
  if (const auto* text = std::get_if<std::string>(&cell.value)) return tsv_field(*text);
  if (const auto* whole = std::get_if<WholeNumber>(&cell.value)) return whole->digits;
  if (const auto* number = std::get_if<double>(&cell.value)) return short_number(*number);
  return std::get<bool>(cell.value) ? "yes" : "no";
}

void write_flat_list(const Cells& list, std::string& out) {
  const bool has_names = !list.empty() && std::holds_alternative<std::string>(list[0].value);
  write_joined(list, has_names ? ',' : ';', out, [&](const Cell& item) {
    for (const char c : single_field(item))
      c == ',' ? out += "\\x2C" : c == ';' ? out += "\\x3B" : out += c;
  });
}

}  // namespace

std::string tsv_field(const Cell& cell) {
  const auto* list = std::get_if<Cells>(&cell.value);
  if (list == nullptr) return single_field(cell);
  if (!list->empty() && std::ranges::all_of(*list, lacks_value)) return "NA";
  std::string field;
  if (!list->empty() && std::holds_alternative<Cells>(list->front().value)) {
    write_joined(*list, ';', field,
                 [&](const Cell& item) { write_flat_list(std::get<Cells>(item.value), field); });
  } else {
    write_flat_list(*list, field);
  }
  return field;
}

void write_tsv(const ResultTable& table, std::string& out, bool has_header) {
  if (has_header) {
    write_joined(table.columns, '\t', out, [&](const std::string& name) { out += name; });
    out += '\n';
  }
  for (const Cells& row : table.rows) {
    write_joined(row, '\t', out, [&](const Cell& cell) { out += tsv_field(cell); });
    out += '\n';
  }
}

}  // namespace mulfold
