#include "mulfold/core/error.hpp"

#include <algorithm>
#include <system_error>

#include "core/utf8.hpp"

namespace mulfold {
namespace {

bool is_control(char32_t code) {
  const bool reorders_text =
      (code >= 0x202A && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
  return code < 0x20 || (code >= 0x7F && code < 0xA0) || reorders_text;
}

}  // namespace

Position Position::after(std::string_view text) const {
  Position result = *this;
  for (auto end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
    result = {result.line + 1, 1};
    text.remove_prefix(end + 1);
  }
  result.column += text.size() - std::count_if(text.begin(), text.end(), is_utf8_continuation);
  return result;
}

std::string Place::text() const {
  return printable(file) + ':' + std::to_string(position.line) + ':' +
         std::to_string(position.column);
}

InputError::InputError(const Place& place, const std::string& cause)
    : Error(place.text() + ": " + cause) {}

void add_hint(Notes* notes, std::string topic, std::string text) {
  if (notes != nullptr) notes->push_back({Note::Kind::hint, std::move(topic), std::move(text)});
}

void add_warning(Notes* notes, std::string topic, std::string text) {
  if (notes != nullptr) notes->push_back({Note::Kind::warning, std::move(topic), std::move(text)});
}

std::string printable(std::string_view text) {
  constexpr std::string_view hex = "0123456789abcdef";
  std::string result;
  for_each_character(text, [&](char32_t code, std::string_view bytes) {
    if (!is_control(code)) {
      result += bytes;
    } else {
      for (const unsigned char byte : bytes) result += {'\\', 'x', hex[byte / 16], hex[byte % 16]};
    }
  });
  return result;
}

std::string cite(std::string_view text) {
  constexpr std::size_t longest = 80;
  if (text.size() <= longest) return '\'' + printable(text) + '\'';
  std::size_t size = longest;
  while (size > longest - 3 && is_utf8_continuation(text[size])) --size;
  return '\'' + printable(text.substr(0, size)) + "...'";
}

FileError::FileError(std::string_view path, std::string_view action, int number)
    : Error(printable(path) + ": cannot " + std::string(action) + ": " +
            std::generic_category().message(number)),
      number_(number) {}

std::string listed(const std::vector<std::string>& words) {
  std::string text;
  for (const std::string& word : words) text.append(text.empty() ? "" : ", ") += word;
  return text;
}

std::string counted(std::uint64_t count, std::string_view singular, std::string_view plural) {
  std::string result = std::to_string(count) + ' ';
  if (count == 1) return result.append(singular);
  return plural.empty() ? result.append(singular) + 's' : result.append(plural);
}

}  // namespace mulfold
