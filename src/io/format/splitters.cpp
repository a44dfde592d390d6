#include "core/text.hpp"
#include "io/format/format.hpp"
#include "io/text/tokens.hpp"

namespace mulfold {
namespace {

std::size_t end_of_braces(std::string_view text, std::size_t at) {
  static constexpr ByteSet stops("{}\"");
  for (std::ptrdiff_t depth = 0; at != not_closed;) {
    at = find_byte(text, stops, at);
    if (at == text.size()) break;
    if (text[at] == '"') {
      at = end_of_escaped_string(text, at);
    } else if ((depth += text[at++] == '{' ? 1 : -1) <= 0) {
      return at;
    }
  }
  return not_closed;
}

class BraceSplitter final : public Splitter {
 public:
  std::size_t split(std::string_view text, bool is_last, std::vector<Piece>& pieces) override {
    for (std::size_t done = 0;;) {
      // Brackets and commas are what is left of a JSON array of records.
      const std::size_t begin = text.find_first_not_of(" \t\n[],;", done);
      if (begin == std::string_view::npos) return text.size();
      done = end_of_braces(text, begin);
      if (done == not_closed && !is_last) return begin;
      done = std::min(done, text.size());
      pieces.push_back({Piece::Kind::record, begin, done});
    }
  }
};

class LineSplitter final : public Splitter {
 public:
  std::size_t split(std::string_view text, bool is_last, std::vector<Piece>& pieces) override {
    std::size_t begin = 0;
    while (begin < text.size()) {
      const std::size_t line_break = std::min(text.find('\n', begin), text.size());
      if (line_break == text.size() && !is_last) break;
      const std::string_view line = text.substr(begin, line_break - begin);
      if (!trim(line).empty()) pieces.push_back({Piece::Kind::record, begin, begin + line.size()});
      begin = std::min(line_break + 1, text.size());
    }
    return begin;
  }
};

}  // namespace

std::unique_ptr<Splitter> line_splitter() { return std::make_unique<LineSplitter>(); }

std::unique_ptr<Splitter> brace_splitter() { return std::make_unique<BraceSplitter>(); }

}  // namespace mulfold
