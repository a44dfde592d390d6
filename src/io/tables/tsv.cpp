#include "mulfold/io/tables/tsv.hpp"

#include <charconv>

#include "mulfold/core/error.hpp"

namespace mulfold {

std::string tsv_field(std::string_view text) {
  std::string field;
  if (text.find_first_of("=+-@\"'") == 0) field = "'";
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == ' ' && (at == 0 || at + 1 == text.size())) {
      field += "\\x20";
    } else {
      field.append(text[at] == '\\' ? 2 : 1, text[at]);
    }
  }
  return printable(field);
}

std::string from_tsv_field(std::string_view field) {
  if (field.starts_with('\'')) field.remove_prefix(1);
  std::string text;
  while (!field.empty()) {
    unsigned char byte = 0;
    if (field.starts_with("\\x") && field.size() >= 4 &&
        std::from_chars(&field[2], field.data() + 4, byte, 16).ptr == field.data() + 4) {
      text += static_cast<char>(byte);
      field.remove_prefix(4);
    } else {
      text += field[0];
      field.remove_prefix(field.starts_with("\\\\") ? 2 : 1);
    }
  }
  return text;
}

}  // namespace mulfold
