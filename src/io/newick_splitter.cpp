#include "io/splitter.hpp"
#include "io/tokens.hpp"

namespace mulfold {
namespace {

// A quote inside an unquoted name, as in Cook's, is just a character.
bool starts_name(std::string_view text, std::size_t begin, std::size_t at) {
  while (at > begin && is_blank(text[at - 1])) --at;
  return at == begin || std::string_view("(),]").find(text[at - 1]) != std::string_view::npos;
}

// The offset after the `;` that ends the record at `begin`, or `not_closed`.
std::size_t end_of_record(std::string_view text, std::size_t begin) {
  static constexpr ByteSet stops(";['\"");
  for (std::size_t at = find_byte(text, stops, begin); at < text.size();
       at = find_byte(text, stops, at)) {
    if (text[at] == ';') return at + 1;
    if (text[at] == '[') {
      at = end_of_comment(text, at);
    } else {
      at = starts_name(text, begin, at) ? end_of_quote(text, at) : at + 1;
    }
  }
  return not_closed;
}

class NewickSplitter final : public Splitter {
 public:
  std::size_t split(std::string_view text, bool is_last, std::vector<Piece>& pieces) override {
    for (std::size_t begin = 0;;) {
      while (begin < text.size() && (is_blank(text[begin]) || text[begin] == ';')) ++begin;
      if (begin == text.size()) return begin;
      std::size_t end =
          text[begin] == '[' ? end_of_comment(text, begin) : end_of_record(text, begin);
      if (end == not_closed && !is_last) return begin;
      const bool is_comment = text[begin] == '[' && end != not_closed;
      if (end == not_closed) end = begin + trim(text.substr(begin)).size();
      if (!is_comment) pieces.push_back({Piece::Kind::newick, begin, end});
      begin = end;
    }
  }
};

}  // namespace

std::unique_ptr<Splitter> newick_splitter() { return std::make_unique<NewickSplitter>(); }

}  // namespace mulfold
