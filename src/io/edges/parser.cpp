#include "io/edges/parser.hpp"

#include <algorithm>
#include <map>

#include "io/edges/columns.hpp"
#include "io/format/named_graph.hpp"
#include "io/text/syntax_error.hpp"
#include "mulfold/io/tables/tsv.hpp"

namespace mulfold {
namespace {

class EdgeParser {
 public:
  explicit EdgeParser(std::string_view layout)
      : separator_(layout[0]),
        has_header_(layout.size() > 1),
        columns_(has_header_ ? split_fields(layout.substr(1), separator_)
                             : Fields{"parent", "child"}) {}

  Record parse(std::string_view text, const LeafNamer& namer, Notes* notes) {
    if (has_header_ && !columns_.is_ours()) find_parent_of_root(text);
    for_each_row(text, [&](const Fields& fields, const TextLine& line) {
      if (!is_totals(fields)) return add_row(fields, line);
      add_hint(notes, "totals skipped", "skipped the row of totals: " + cite(line.text));
    });
    if (has_no_break_space_) add_hint(notes, "no-break spaces", "took no-break spaces as blanks");
    graph_.ids_are_names = !columns_.name;
    return {graph_.build(namer), record_name_};
  }

 private:
  template <class Visit>
  void for_each_row(std::string_view text, Visit visit) {
    std::string row;
    for (std::size_t at = 0; at < text.size();) {
      const TextLine line = row_at(text, at, separator_);
      at += line.text.size() + 1;
      row = line.text;
      // Between blanks, such a space is what holds a name together.
      if (!columns_.is_ours() && separator_ != ' ')
        has_no_break_space_ |= replace_no_break_spaces(row);
      if (const Fields fields = split_fields(row, separator_); !fields.empty()) visit(fields, line);
    }
  }

  // `NA` is no vertex if it stands only once, as a parent.
  void find_parent_of_root(std::string_view text) {
    const auto occurs = [&](std::string_view word) {
      return text.find(word) != std::string_view::npos;
    };
    if (std::ranges::none_of(missing_words, occurs)) return;
    std::size_t uses = 0;
    for_each_row(text, [&](const Fields& fields, const TextLine&) {
      for (const EdgeColumns::Index column : {columns_.parent, columns_.child}) {
        const std::string_view id = EdgeColumns::cell(fields, column);
        uses += !id.empty() && is_missing_cell(id) ? 1 : 0;
      }
    });
    spells_no_parent_ = uses == 1;
  }

  [[nodiscard]] bool is_totals(const Fields& fields) const {
    return has_header_ && EdgeColumns::cell(fields, columns_.child).empty() &&
           names_totals(fields[0]);
  }

  [[nodiscard]] std::string text_at(const Fields& fields, EdgeColumns::Index index) const {
    const std::string_view cell = EdgeColumns::cell(fields, index);
    return columns_.is_ours() ? from_tsv_field(cell)
                              : std::string(is_missing_cell(cell) ? "" : cell);
  }

  [[nodiscard]] ArcValues values_in(const Fields& fields, const TextLine& line) const {
    const auto value = [&](EdgeColumns::Index index) {
      const std::string_view cell = EdgeColumns::cell(fields, index);
      if (is_missing_cell(cell)) return no_value;
      const std::optional<double> number = number_in(cell, separator_);
      return number ? *number : parse_value(cell, line.offset);
    };
    return {value(columns_.length), value(columns_.support), value(columns_.gamma)};
  }

  bool is_repeat(Vertex tail, Vertex head, const ArcValues& values, const TextLine& line) {
    const auto [known, is_new] = arcs_.emplace(std::pair(tail, head), values);
    for (const auto member : {&ArcValues::length, &ArcValues::support, &ArcValues::gamma}) {
      const double first = known->second.*member, own = values.*member;
      if (first != own && (has_value(first) || has_value(own)))
        throw SyntaxError(line.offset, "this arc has other values in an earlier interval");
    }
    return !is_new;
  }

  void add_row(const Fields& fields, const TextLine& line) {
    const std::string_view parent = EdgeColumns::cell(fields, columns_.parent);
    const std::string_view child = EdgeColumns::cell(fields, columns_.child);
    if (child.empty() || fields.size() > columns_.count || (parent.empty() && !has_header_)) {
      throw SyntaxError(
          line.offset,
          "expected a tree, or a parent and a child, but found " + cite(line.text) +
              (fields.size() > columns_.count ? "; further columns need a header that names them"
                                              : ""));
    }
    const ArcValues values = values_in(fields, line);
    const bool is_root = parent.empty() || (spells_no_parent_ && is_missing_cell(parent));
    const Vertex tail = is_root ? no_vertex : graph_.vertex(parent, line.offset);
    const Vertex head = graph_.vertex(child, line.offset);
    if (columns_.name) graph_.set_name(head, text_at(fields, columns_.name), line.offset);
    if (is_root) {
      graph_.root_values = values;
    } else if (!columns_.has_intervals || !is_repeat(tail, head, values, line)) {
      graph_.add_arc(tail, head, values, line.offset);
    }
    record_name_ = text_at(fields, columns_.record_name);
  }

  char separator_;
  bool has_header_;
  EdgeColumns columns_;
  bool spells_no_parent_ = false, has_no_break_space_ = false;
  NamedGraph graph_;
  /// Only with intervals.
  std::map<std::pair<Vertex, Vertex>, ArcValues> arcs_;
  std::string record_name_;
};

}  // namespace

Record parse_edges(std::string_view text, const Piece& piece, const LeafNamer& namer,
                   Notes* notes) {
  return EdgeParser(piece.text).parse(text, namer, notes);
}

}  // namespace mulfold
