#pragma once

#include <cstring>
#include <string_view>

namespace mulfold {

/// Copies text and returns the end of the copy. Names are short, and for those two overlapping
/// moves are several times faster than a call of `memcpy`.
[[gnu::always_inline]] inline char* copy_text(std::string_view text, char* to) {
  const std::size_t size = text.size();
  if (size >= 4 && size <= 8) {
    std::memcpy(to, text.data(), 4);
    std::memcpy(to + size - 4, text.data() + size - 4, 4);
  } else if (size > 8 && size <= 16) {
    std::memcpy(to, text.data(), 8);
    std::memcpy(to + size - 8, text.data() + size - 8, 8);
  } else if (size >= 1 && size < 4) {
    to[0] = text[0];
    to[size / 2] = text[size / 2];
    to[size - 1] = text[size - 1];
  } else if (size != 0) {
    std::memcpy(to, text.data(), size);
  }
  return to + size;
}

/// The same for `a == b`.
[[gnu::always_inline]] inline bool is_same_text(std::string_view a, std::string_view b) {
  const std::size_t size = a.size();
  if (size != b.size() || size == 0 || size > 8) return a == b;
  if (size < 4) return a[0] == b[0] && a[size / 2] == b[size / 2] && a[size - 1] == b[size - 1];
  return std::memcmp(a.data(), b.data(), 4) == 0 &&
         std::memcmp(a.data() + size - 4, b.data() + size - 4, 4) == 0;
}

}  // namespace mulfold
