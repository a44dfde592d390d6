#include "io/byte_scan.hpp"
#include "io/splitter.hpp"

namespace mulfold {
namespace {

class LineSplitter final : public Splitter {
 public:
  std::size_t split(std::string_view text, bool is_last, std::vector<Piece>& pieces) override {
    std::size_t begin = 0;
    while (begin < text.size()) {
      const std::size_t line_break = std::min(text.find('\n', begin), text.size());
      if (line_break == text.size() && !is_last) break;
      const std::string_view line = text.substr(begin, line_break - begin);
      if (!trim(line).empty()) pieces.push_back({Piece::Kind::line, begin, begin + line.size()});
      begin = std::min(line_break + 1, text.size());
    }
    return begin;
  }
};

}  // namespace

std::unique_ptr<Splitter> line_splitter() { return std::make_unique<LineSplitter>(); }

}  // namespace mulfold
