#include "io/named_graph.hpp"
#include "io/record_parsers.hpp"
#include "io/splitter.hpp"
#include "io/syntax_error.hpp"
#include "io/table.hpp"
#include "io/tokens.hpp"
#include "mulfold/io/tsv.hpp"

namespace mulfold {
namespace {

using Fields = std::vector<std::string>;

struct EdgeColumns {
  using Index = std::optional<std::size_t>;

  explicit EdgeColumns(const Fields& header)
      : count(header.size()),
        parent(find_column(header, {"parent", "from", "source", "tail", "ancestor", "parent_id"})),
        child(find_column(header,
                          {"child", "to", "target", "head", "descendant", "child_id", "node"})),
        name(find_column(header, {"name", "label"})),
        length(find_column(header, {"length", "branch_length", "branch.length", "edge.length"})),
        support(find_column(header, {"support"})),
        gamma(find_column(header, {"gamma"})),
        record(find_column(header, {"record"})),
        record_name(find_column(header, {"record_name"})) {}

  [[nodiscard]] bool is_header() const { return parent && child; }

  [[nodiscard]] std::size_t known_count() const {
    std::size_t known = 0;
    for (const Index& index : {parent, child, name, length, support, gamma, record, record_name})
      known += index ? 1 : 0;
    return known;
  }

  std::size_t count;
  Index parent, child, name, length, support, gamma, record, record_name;
};

std::string field_at(const Fields& fields, EdgeColumns::Index index) {
  return index && *index < fields.size() ? fields[*index] : std::string();
}

// A record is a run of rows with one value in the `record` column, or else the whole file.
class EdgeSplitter final : public Splitter {
 public:
  std::size_t split(std::string_view text, bool is_last, std::vector<Piece>& pieces) override {
    std::size_t begin = layout_.empty() ? read_layout(text, pieces) : 0;
    std::optional<std::string> record;
    for (std::size_t at = begin; at < text.size() && (record_column_ || !record);) {
      const TextLine line = line_at(text, at);
      at += line.text.size() + 1;
      if (at > text.size() && !is_last) break;
      const Fields fields = split_fields(line.text, layout_[0]);
      if (fields.empty()) continue;
      const bool is_header = line.text == std::string_view(layout_).substr(1);
      if (record && (is_header || *record != field_at(fields, record_column_))) {
        pieces.push_back({Piece::Kind::edges, begin, line.offset, layout_});
        record.reset();
      }
      if (!record) begin = is_header ? std::min(at, text.size()) : line.offset;
      if (!is_header) record = field_at(fields, record_column_);
    }
    if (!is_last) return begin;
    if (record) pieces.push_back({Piece::Kind::edges, begin, text.size(), layout_});
    return text.size();
  }

 private:
  // Returns where the rows start. Only a header shows that the lines above it are a title.
  std::size_t read_layout(std::string_view text, std::vector<Piece>& pieces) {
    const char separator = find_separator(text);
    layout_ = separator;
    std::vector<TextLine> lines = table_lines(text.substr(0, 1U << 14U));
    lines.resize(std::min<std::size_t>(lines.size(), 10));
    for (const TextLine& line : lines) {
      const EdgeColumns columns(split_fields(line.text, separator));
      if (!columns.is_header()) continue;
      if (line.offset != lines[0].offset)
        pieces.push_back(skipped_text(lines[0].text, lines[0].offset));
      if (columns.known_count() < columns.count) {
        pieces.push_back({.kind = Piece::Kind::note,
                          .begin = line.offset,
                          .end = line.offset,
                          .text = "skipped columns other than parent, child, name, length, "
                                  "support, gamma, record and record_name",
                          .topic = "columns skipped"});
      }
      layout_ += line.text;
      record_column_ = columns.record;
      return line.offset;
    }
    return 0;
  }

  std::string layout_;
  EdgeColumns::Index record_column_;
};

class EdgeParser {
 public:
  explicit EdgeParser(std::string_view layout)
      : separator_(layout[0]),
        has_header_(layout.size() > 1),
        columns_(has_header_ ? split_fields(layout.substr(1), separator_)
                             : Fields{"parent", "child"}) {}

  Record parse(std::string_view text, const LeafNamer& namer) {
    for (const TextLine& line : table_lines(text)) {
      const Fields fields = split_fields(line.text, separator_);
      if (!fields.empty()) add_row(fields, line);
    }
    graph_.ids_are_names = !columns_.name;
    return {graph_.build(namer), record_name_};
  }

 private:
  // Only our own tables, which have this column, escape their text.
  [[nodiscard]] std::string text_at(const Fields& fields, EdgeColumns::Index index) const {
    return columns_.record_name ? from_tsv_field(field_at(fields, index)) : field_at(fields, index);
  }

  void add_row(const Fields& fields, const TextLine& line) {
    const std::string parent = field_at(fields, columns_.parent);
    const std::string child = field_at(fields, columns_.child);
    if (child.empty() || fields.size() > columns_.count || (parent.empty() && !has_header_)) {
      throw SyntaxError(
          line.offset,
          "expected a tree, or a parent and a child, but found " + cite(line.text) +
              (fields.size() > 2 ? "; further columns need a header that names them" : ""));
    }
    const auto value = [&](EdgeColumns::Index index) {
      return parse_value(field_at(fields, index), line.offset);
    };
    const ArcValues values{value(columns_.length), value(columns_.support), value(columns_.gamma)};
    const Vertex tail = parent.empty() ? no_vertex : graph_.vertex(parent, line.offset);
    const Vertex head = graph_.vertex(child, line.offset);
    if (columns_.name) graph_.set_name(head, text_at(fields, columns_.name), line.offset);
    if (tail == no_vertex) {
      graph_.root_values = values;
    } else {
      graph_.add_arc(tail, head, values, line.offset);
    }
    record_name_ = text_at(fields, columns_.record_name);
  }

  char separator_;
  bool has_header_;
  EdgeColumns columns_;
  NamedGraph graph_;
  std::string record_name_;
};

}  // namespace

bool is_edge_header(std::string_view line) {
  return EdgeColumns(split_fields(line.substr(0, 1000), find_separator(line))).is_header();
}

std::unique_ptr<Splitter> edge_splitter() { return std::make_unique<EdgeSplitter>(); }

Record parse_edges(std::string_view text, std::string_view layout, const LeafNamer& namer) {
  return EdgeParser(layout).parse(text, namer);
}

}  // namespace mulfold
