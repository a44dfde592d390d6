#include "io/formats.hpp"

#include <array>
#include <utility>

#include "io/newick/lines.hpp"
#include "io/text/tokens.hpp"
#include "mulfold/core/spelling.hpp"

namespace mulfold {

extern const FormatDefinition newick_format, nexus_format, edges_format, json_format, dot_format,
    qpgraph_format;

std::span<const FormatDefinition* const> all_formats() {
  // Formats that are only read go last. Where two claim a file, the later one has it.
  static constexpr std::array table{&newick_format, &nexus_format, &edges_format,
                                    &json_format,   &dot_format,   &qpgraph_format};
  return table;
}

namespace {

// Edge lists need no mark: they are what is left when this much text shows no other.
constexpr std::size_t longest_preamble = std::size_t{1} << 18U;

const FormatDefinition* claimant(bool (*FormatDefinition::*mark)(std::string_view),
                                 std::string_view text) {
  for (auto format = all_formats().rbegin(); format != all_formats().rend(); ++format) {
    if ((*format)->*mark != nullptr && ((*format)->*mark)(text)) return *format;
  }
  return nullptr;
}

[[noreturn]] void refuse_format(const std::string& found) {
  std::vector<std::string> titles;
  for (const FormatDefinition* format : all_formats().first(all_formats().size() - 1))
    titles.emplace_back(format->title);
  throw Error("this looks like " + found + ", and the formats for records are " + listed(titles) +
              " and " + std::string(all_formats().back()->title));
}

// `A; B;` is two trees, but several lines such as `r;a;` are a table.
bool starts_with_leaves(std::string_view text) {
  const std::string_view line = trim(text.substr(0, text.find('\n')));
  return !row_of_leaves(line).empty() &&
         (line == trim(text) || line.find("; ") != std::string_view::npos);
}

// Null if more text is needed.
const FormatDefinition* format_of(std::string_view text, bool is_last) {
  const bool has_enough = is_last || text.size() >= longest_preamble;
  const std::string_view start = text.substr(skip_blanks(text, 0));
  if (start.starts_with('(')) return &newick_format;
  if (!has_enough && start.find('\n') == std::string_view::npos) return nullptr;
  if (start.starts_with("{{") || start.starts_with("[[1"))
    refuse_format("a code (try " + spell::verb("decode") + ')');
  if (starts_with_word(start, "<?xml") || starts_with_word(start, "<phyloxml"))
    refuse_format("XML");
  if (const auto* format = claimant(&FormatDefinition::marks_start, start)) return format;

  // Rather than become an edge list, a tree behind other words gets the warning that names it.
  bool has_stray_tree = false;
  std::size_t at = skip_gaps(text, 0);
  while (at < text.size()) {
    const std::size_t end = text.find('\n', at);
    if (end == std::string_view::npos && !has_enough) return nullptr;
    const std::string_view line = trim(text.substr(at, end - at));
    if (const auto* format = claimant(&FormatDefinition::marks_line, line)) return format;
    has_stray_tree |= (line.ends_with(';') || line.ends_with(";\"")) && line[0] != '#' &&
                      line.find(',') != std::string_view::npos && holds_tree(line);
    at = end == std::string_view::npos ? text.size() : skip_gaps(text, end);
  }
  if (at == not_closed) return is_last ? &newick_format : nullptr;
  if (has_enough && start.starts_with('>')) refuse_format("FASTA");
  if (!has_enough) return nullptr;
  return has_stray_tree || starts_with_leaves(start) ? &newick_format : &edges_format;
}

class AnyFormatSplitter final : public Splitter {
 public:
  std::size_t split(std::string_view text, bool is_last, std::vector<Piece>& pieces) override {
    if (is_refused_ || (!chosen_ && skip_blanks(text, 0) == text.size())) return text.size();
    try {
      if (!chosen_ && (format_ = format_of(text, is_last)) == nullptr) return 0;
    } catch (const Error& error) {
      pieces.push_back({Piece::Kind::invalid, 0, 0, error.what()});
      is_refused_ = true;
      return text.size();
    }
    if (!chosen_) chosen_ = format_->splitter();
    const std::size_t done = chosen_->split(text, is_last, pieces);
    for (Piece& piece : pieces) {
      if (piece.format == nullptr) piece.format = format_;
    }
    return done;
  }

 private:
  const FormatDefinition* format_ = nullptr;
  std::unique_ptr<Splitter> chosen_;
  bool is_refused_ = false;
};

}  // namespace

std::unique_ptr<Splitter> any_format_splitter() { return std::make_unique<AnyFormatSplitter>(); }

}  // namespace mulfold
