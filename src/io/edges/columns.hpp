#pragma once

#include "io/tables/rows.hpp"

namespace mulfold {

/// What the header of an edge list says.
struct EdgeColumns {
  using Index = std::optional<std::size_t>;

  explicit EdgeColumns(const Fields& header)
      : count(header.size()),
        parent(find_column(header, {"parent", "from", "source", "tail", "ancestor", "parent_id"})),
        child(find_column(header,
                          {"child", "to", "target", "head", "descendant", "child_id", "node"})),
        name(find_column(header, {"name", "label"})),
        length(find_column(header, {"length", "branch_length", "edge_length"})),
        support(find_column(header, {"support"})),
        gamma(find_column(header, {"gamma"})),
        record(find_column(header, {"record"})),
        record_name(find_column(header, {"record_name"})),
        has_intervals(find_column(header, {"left"}) && find_column(header, {"right"})) {}

  [[nodiscard]] bool is_header() const { return parent && child; }

  /// Only our own tables have this column. They escape their text, and any other text is itself.
  [[nodiscard]] bool is_ours() const { return record_name.has_value(); }

  [[nodiscard]] std::size_t known_count() const {
    std::size_t known = has_intervals ? 2 : 0;
    for (const Index& index : {parent, child, name, length, support, gamma, record, record_name})
      known += index ? 1 : 0;
    return known;
  }

  [[nodiscard]] static std::string_view cell(const Fields& fields, Index index) {
    return index && *index < fields.size() ? std::string_view(fields[*index]) : std::string_view();
  }

  std::size_t count;
  Index parent, child, name, length, support, gamma, record, record_name;
  /// As in tskit's table, which repeats an arc for each stretch of the genome that passes along it.
  bool has_intervals;
};

}  // namespace mulfold
