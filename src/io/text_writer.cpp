#include "io/text_writer.hpp"

#include <cmath>

namespace mulfold {

void TextWriter::put_number(double value) {
  make_room(longest_number);
  char* const start = &buffer_[size_];
  char* end = start;
  const double size = std::fabs(value);
  constexpr std::uint64_t billion = 1'000'000'000;
  const auto scaled = size < 1e6 ? static_cast<std::uint64_t>(std::llrint(size * billion)) : 0;
  // Most lengths have few digits, and 15 digits that read back exactly are the shortest such text.
  if (static_cast<double>(scaled) / billion == size) {
    if (value < 0) *end++ = '-';
    end = std::to_chars(end, start + longest_number, scaled / billion).ptr;
    if (const auto fraction = static_cast<std::uint32_t>(scaled % billion); fraction != 0) {
      char* const point = end;
      end = std::to_chars(end, start + longest_number, fraction + std::uint32_t{billion}).ptr;
      *point = '.';
      while (end[-1] == '0') --end;
    }
  } else {
    const bool is_usual = size >= 1e-5 && size < 1e16;
    const auto format = is_usual ? std::chars_format::fixed : std::chars_format::scientific;
    end = std::to_chars(start, start + longest_number, value, format).ptr;
  }
  size_ += end - start;
}

}  // namespace mulfold
