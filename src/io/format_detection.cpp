#include "io/splitter.hpp"
#include "io/tokens.hpp"

namespace mulfold {
namespace {

// Edge lists have no mark of their own: they are what is left when this much text shows no other.
constexpr std::size_t longest_preamble = std::size_t{1} << 18U;

class RefusingSplitter final : public Splitter {
 public:
  explicit RefusingSplitter(std::string cause) : cause_(std::move(cause)) {}

  std::size_t split(std::string_view text, bool /*is_last*/, std::vector<Piece>& pieces) override {
    if (!cause_.empty()) pieces.push_back({Piece::Kind::invalid, 0, 0, std::exchange(cause_, "")});
    return text.size();
  }

 private:
  std::string cause_;
};

std::unique_ptr<Splitter> refuse_format(const std::string& format) {
  return std::make_unique<RefusingSplitter>(
      "this looks like " + format +
      ", and the formats for records are Newick, NEXUS, edge lists, JSON and DOT");
}

std::unique_ptr<Splitter> splitter_by_first_line(std::string_view line) {
  if (line.starts_with("{{") || line.starts_with("[[1"))
    return refuse_format("a code (try 'mulfold decode')");
  if (starts_with_word(line, "<?xml") || starts_with_word(line, "<phyloxml"))
    return refuse_format("XML");
  if (line.starts_with('{') || line.starts_with("[{")) return brace_splitter(Piece::Kind::json);
  if (starts_with_word(line, "digraph") || starts_with_word(line, "strict digraph"))
    return brace_splitter(Piece::Kind::dot);
  return nullptr;
}

// Null if more text is needed.
std::unique_ptr<Splitter> splitter_for(std::string_view text, bool is_last) {
  const bool has_enough = is_last || text.size() >= longest_preamble;
  const std::string_view start = text.substr(skip_blanks(text, 0));
  if (start.starts_with('(')) return newick_splitter();
  if (!has_enough && start.find('\n') == std::string_view::npos) return nullptr;
  if (auto splitter = splitter_by_first_line(start)) return splitter;
  if (start.starts_with('[') && trim(start.substr(1, 20)).starts_with("{\n"))
    return brace_splitter(Piece::Kind::json);

  std::size_t at = skip_gaps(text, 0);
  while (at < text.size()) {
    const std::size_t end = text.find('\n', at);
    if (end == std::string_view::npos && !has_enough) return nullptr;
    const std::string_view line = trim(text.substr(at, end - at));
    if (starts_with_word(line, "#nexus") ||
        (starts_with_word(line, "begin") && line.find(';') != std::string_view::npos)) {
      return nexus_splitter();
    }
    if (find_tree_on_line(line) != std::string_view::npos) return newick_splitter();
    if (at == skip_blanks(text, 0) && is_edge_header(line)) return edge_splitter();
    at = end == std::string_view::npos ? text.size() : skip_gaps(text, end);
  }
  if (at == not_closed) return is_last ? newick_splitter() : nullptr;
  if (!has_enough) return nullptr;
  return start.starts_with('>') ? refuse_format("FASTA") : edge_splitter();
}

class AnyFormatSplitter final : public Splitter {
 public:
  std::size_t split(std::string_view text, bool is_last, std::vector<Piece>& pieces) override {
    if (!chosen_ && skip_blanks(text, 0) == text.size()) return text.size();
    if (!chosen_) chosen_ = splitter_for(text, is_last);
    return chosen_ ? chosen_->split(text, is_last, pieces) : 0;
  }

 private:
  std::unique_ptr<Splitter> chosen_;
};

}  // namespace

std::unique_ptr<Splitter> any_format_splitter() { return std::make_unique<AnyFormatSplitter>(); }

}  // namespace mulfold
