#include "mulfold/core/spelling.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace mulfold::spell {
namespace {

std::string dashed(std::string_view name, std::string_view value) {
  return "--" + std::string(name) + (value.empty() ? "" : " ") + std::string(value);
}

Spelling current{dashed, [](std::string_view name) { return dashed(name, ""); },
                 [](std::string_view name) { return "'mulfold " + std::string(name) + '\''; }};

// Insertions, deletions, changes and swaps of neighbours.
std::size_t edits_between(std::string_view a, std::string_view b) {
  std::vector edits(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      std::size_t& here = edits[i][j] = i + j;
      if (i == 0 || j == 0) continue;
      here = std::min({edits[i - 1][j] + 1, edits[i][j - 1] + 1,
                       edits[i - 1][j - 1] + (a[i - 1] != b[j - 1] ? 1 : 0)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        here = std::min(here, edits[i - 2][j - 2] + 1);
    }
  }
  return edits.back().back();
}

}  // namespace

void use(const Spelling& spelling) noexcept { current = spelling; }

std::string option(std::string_view name, std::string_view value) {
  return current.option(name, value);
}
std::string flag(std::string_view name) { return current.flag(name); }
std::string verb(std::string_view name) { return current.verb(name); }

std::string nearest(std::string_view typed, const std::vector<std::string>& words) {
  const auto bare = [](std::string_view word) {
    return lower_case(word.substr(std::min(word.find_first_not_of('-'), word.size()), 64));
  };
  const std::string wanted = bare(typed);
  std::pair<std::size_t, std::string> best{(wanted.size() + 2) / 3 + 1, ""};
  for (const std::string& word : words) {
    const bool is_part = wanted.size() > 2 && lower_case(word).find(wanted) != std::string::npos;
    const std::size_t edits = std::min(edits_between(wanted, bare(word)), is_part ? 1 : SIZE_MAX);
    if (edits < best.first) best = {edits, word};
  }
  return best.second;
}

}  // namespace mulfold::spell
