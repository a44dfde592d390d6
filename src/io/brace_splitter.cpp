#include "io/splitter.hpp"
#include "io/tokens.hpp"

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
  explicit BraceSplitter(Piece::Kind kind) : kind_(kind) {}

  std::size_t split(std::string_view text, bool is_last, std::vector<Piece>& pieces) override {
    for (std::size_t done = 0;;) {
      // Brackets and commas are what is left of a JSON array of records.
      const std::size_t begin = text.find_first_not_of(" \t\n[],;", done);
      if (begin == std::string_view::npos) return text.size();
      done = end_of_braces(text, begin);
      if (done == not_closed && !is_last) return begin;
      done = std::min(done, text.size());
      pieces.push_back({kind_, begin, done});
    }
  }

 private:
  Piece::Kind kind_;
};

}  // namespace

std::unique_ptr<Splitter> brace_splitter(Piece::Kind kind) {
  return std::make_unique<BraceSplitter>(kind);
}

}  // namespace mulfold
