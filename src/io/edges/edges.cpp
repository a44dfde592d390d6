#include <algorithm>

#include "core/number_text.hpp"
#include "io/edges/columns.hpp"
#include "io/edges/parser.hpp"
#include "io/newick/newick.hpp"
#include "io/tables/table.hpp"
#include "mulfold/io/tables/tsv.hpp"

namespace mulfold {
namespace {

bool heads_edges(const Fields& fields) { return EdgeColumns(fields).is_header(); }

// A record is a run of rows with one value in the `record` column, or else the whole file.
class EdgeSplitter final : public Splitter {
 public:
  std::size_t split(std::string_view text, bool is_last, std::vector<Piece>& pieces) override {
    std::size_t begin = layout_.empty() ? read_layout(text, pieces) : 0;
    std::string record;
    bool is_open = false;
    for (std::size_t at = begin; at < text.size() && (record_column_ || !is_open);) {
      const TextLine line = row_at(text, at, layout_[0]);
      at += line.text.size() + 1;
      const bool may_go_on =
          at + longest_row_overhang > text.size() && std::ranges::count(line.text, '"') % 2 != 0;
      if ((at > text.size() || may_go_on) && !is_last) break;
      const Fields fields = split_fields(line.text, layout_[0]);
      if (fields.empty()) continue;
      const bool is_header = line.text == std::string_view(layout_).substr(1);
      if (is_open && (is_header || record != EdgeColumns::cell(fields, record_column_))) {
        pieces.push_back({Piece::Kind::record, begin, line.offset, layout_});
        is_open = false;
      }
      if (!is_open) begin = is_header ? std::min(at, text.size()) : line.offset;
      if (is_header) continue;
      record = EdgeColumns::cell(fields, record_column_);
      is_open = true;
    }
    if (!is_last) return begin;
    if (is_open) pieces.push_back({Piece::Kind::record, begin, text.size(), layout_});
    return text.size();
  }

 private:
  // Returns where the rows start.
  std::size_t read_layout(std::string_view text, std::vector<Piece>& pieces) {
    Table start(text.substr(0, 1U << 14U), heads_edges);
    start.find_title([](const Row& row) { return row.fields.size() == 2; });
    layout_ = start.separator;
    if (!start.title.empty())
      pieces.push_back(skipped_text(start.title[0].line.text, start.title[0].line.offset));
    if (!start.header) return start.title.empty() ? 0 : start.rows[0].line.offset;
    const TextLine& header = start.header->line;
    const EdgeColumns columns(start.header->fields);
    if (columns.has_intervals) {
      pieces.push_back(note_piece(header.offset, "intervals dropped",
                                  "dropped the intervals in left and right; the rows of one parent "
                                  "and child are one arc"));
    }
    if (columns.known_count() < columns.count) {
      pieces.push_back(note_piece(header.offset, "columns skipped",
                                  "skipped columns other than parent, child, name, length, "
                                  "support, gamma, record and record_name"));
    }
    layout_ += header.text;
    record_column_ = columns.record;
    if (!start.units || columns.is_ours()) return header.offset;
    const TextLine& units = start.units->line;
    pieces.push_back(skipped_text(units.text, units.offset));
    return units.offset + units.text.size() + 1;
  }

  std::string layout_;
  EdgeColumns::Index record_column_;
};

// Most words of a title such as `Trees from A to B` are no column's.
bool starts_with_edge_header(std::string_view text) {
  const std::string_view line = trim(text.substr(0, text.find('\n')));
  if (line.starts_with('[') || find_tree_on_line(line) != std::string_view::npos) return false;
  const char separator = find_separator(line);
  const EdgeColumns columns(split_fields(line.substr(0, 1000), separator));
  return columns.is_header() && (separator != ' ' || 2 * columns.known_count() > columns.count);
}

// A name is its vertex's id if it is plain and unique. Other ids are `_1`, `_2`, ...
std::vector<std::string> vertex_ids(const Network& network) {
  std::vector<Vertex> uses(network.names().size());
  for (const NameId name : network.columns().name) ++uses[name];
  std::vector<std::string> ids(network.vertex_count());
  std::size_t made = 0;
  for (Vertex v = network.vertex_count(); v-- > 0;) {
    const std::string_view name = network.name(v);
    const bool is_plain = !name.empty() && name.find_first_of("_#") != 0 &&
                          !name.starts_with("sep=") && !name.starts_with("```") &&
                          name.find_first_of(" (),;[") == std::string_view::npos &&
                          tsv_field(name) == name;
    ids[v] = is_plain && uses[network.name_id(v)] == 1 ? std::string(name)
                                                       : '_' + std::to_string(++made);
  }
  return ids;
}

constexpr std::string_view edge_header =
    "parent\tchild\tname\tlength\tsupport\tgamma\trecord\trecord_name\n";

// One row for each arc, and before them one without a parent if the root needs it.
void write_edges(const Record& record, std::string& out, const WriteRequest& request, Notes*) {
  if (!request.labels.empty()) throw Error("an edge list cannot hold labels");
  const bool lengths = request.lengths;
  const Network& network = record.network;
  const std::vector<std::string> ids = vertex_ids(network);
  const std::string ending = std::to_string(record.number) + '\t' + tsv_field(record.name) + '\n';
  const auto add_row = [&](const std::string& parent, Vertex child, const ArcValues& values) {
    out += parent + '\t' + ids[child] + '\t' + tsv_field(network.name(child)) + '\t';
    for (const double value : {lengths ? values.length : no_value, values.support, values.gamma}) {
      out += (has_value(value) ? exact_number(value) : "") + '\t';
    }
    out += ending;
  };
  const ArcValues& of_root = network.root_values();
  if (network.arc_count() == 0 || !network.name(network.root()).empty() ||
      (lengths && has_value(of_root.length)) || has_value(of_root.support) ||
      has_value(of_root.gamma)) {
    add_row("", network.root(), of_root);
  }
  for (Vertex v = network.vertex_count(); v-- > 0;) {
    for (Arc arc = network.first_arc(v); arc < network.end_arc(v); ++arc)
      add_row(ids[v], network.head(arc), network.values(arc));
  }
  out.pop_back();
}

}  // namespace

extern const FormatDefinition edges_format{.name = "edges",
                                           .title = "edge lists",
                                           .marks_start = starts_with_edge_header,
                                           .splitter = make_splitter<EdgeSplitter>,
                                           .parse = parse_edges,
                                           .write = write_edges,
                                           .header = [](Program) { return edge_header; }};

}  // namespace mulfold
