#include "edit/simple_pattern.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>

namespace mulfold {
namespace {

bool take_mark(std::string_view& pattern, std::string_view mark) {
  if (!pattern.starts_with(mark)) return false;
  pattern.remove_prefix(mark.size());
  return true;
}

bool take_integer(std::string_view& pattern, std::size_t& value) {
  const auto [end, error] = std::from_chars(pattern.data(), pattern.data() + pattern.size(), value);
  pattern.remove_prefix(end - pattern.data());
  return error == std::errc();
}

bool is_among(char c, std::string_view all) { return all.find(c) != std::string_view::npos; }

bool starts_with_plain_escape(std::string_view pattern) {
  return pattern.size() > 1 && pattern[0] == '\\' &&
         is_among(pattern[1], R"(dDsSwW\^$.|?*+()[]{}_-@#:/)");
}

// The size of the part at the start that matches one character, or 0 if there may be more to it.
std::size_t size_of_set(std::string_view pattern) {
  if (pattern[0] == '\\') return starts_with_plain_escape(pattern) ? 2 : 0;
  if (pattern[0] != '[') return is_among(pattern[0], "^$|?*+()]{}") ? 0 : 1;
  const std::size_t first = pattern.starts_with("[^") ? 2 : 1;
  for (std::size_t at = first; at < pattern.size() && pattern[at] != '['; ++at) {
    if (pattern[at] == ']') return at == first ? 0 : at + 1;
    if (pattern[at] == '\\' && !starts_with_plain_escape(pattern.substr(at++))) break;
  }
  return 0;
}

}  // namespace

bool SimplePattern::take_count(std::string_view& pattern, Repeat& repeat) {
  if (take_mark(pattern, "?")) {
    repeat.least = 0;
  } else if (take_mark(pattern, "*")) {
    repeat.least = 0;
    repeat.most = SIZE_MAX;
  } else if (take_mark(pattern, "+")) {
    repeat.most = SIZE_MAX;
  } else if (take_mark(pattern, "{")) {
    if (!take_integer(pattern, repeat.least)) return false;
    repeat.most = repeat.least;
    if (take_mark(pattern, ",") && !take_integer(pattern, repeat.most)) repeat.most = SIZE_MAX;
    if (!take_mark(pattern, "}") || repeat.most < repeat.least) return false;
  }
  repeat.is_lazy = take_mark(pattern, "?");
  return true;
}

std::optional<SimplePattern> SimplePattern::parse(
    std::string_view pattern, const std::function<Members(const std::string&)>& members_of) {
  SimplePattern result;
  result.holds_start_ = take_mark(pattern, "^");
  int parentheses = 0;
  while (!pattern.empty() && pattern != "$") {
    if (parentheses == 0 && (take_mark(pattern, "(?<species>") || take_mark(pattern, "("))) {
      result.group_begin_ = result.repeats_.size();
      ++parentheses;
    } else if (parentheses == 1 && take_mark(pattern, ")")) {
      result.group_end_ = result.repeats_.size();
      ++parentheses;
    } else {
      const std::size_t size = size_of_set(pattern);
      if (size == 0 || result.repeats_.size() == most_repeats) return std::nullopt;
      result.repeats_.push_back({members_of(std::string(pattern.substr(0, size)))});
      pattern.remove_prefix(size);
      if (!take_count(pattern, result.repeats_.back())) return std::nullopt;
    }
  }
  result.holds_end_ = pattern == "$";
  if (parentheses != 2 || result.repeats_.empty()) return std::nullopt;
  return result;
}

struct SimplePattern::Search {
  const SimplePattern& pattern;
  std::string_view text;
  std::ptrdiff_t steps_left = 2000;
  /// Where each repeat starts, and where the last one ends.
  std::array<std::size_t, most_repeats + 1> bounds;

  Search(const SimplePattern& of, std::string_view in) : pattern(of), text(in) {}

  // Whether the repeats from this one on match at `at`.
  bool matches(std::size_t index, std::size_t at) {
    bounds[index] = at;
    const Repeat& repeat = pattern.repeats_[index];
    const std::size_t most = std::min(repeat.most, text.size() - at);
    std::size_t run = 0;
    while (run < most && repeat.members[static_cast<unsigned char>(text[at + run])]) ++run;
    steps_left -= static_cast<std::ptrdiff_t>(run) + 1;
    if (run < repeat.least) return false;
    if (index + 1 == pattern.repeats_.size()) {
      bounds[index + 1] = at + (repeat.is_lazy && !pattern.holds_end_ ? repeat.least : run);
      return !pattern.holds_end_ || at + run == text.size();
    }
    for (std::size_t tried = 0; tried <= run - repeat.least && steps_left > 0; ++tried) {
      if (matches(index + 1, at + (repeat.is_lazy ? repeat.least + tried : run - tried)))
        return true;
    }
    return false;
  }
};

std::optional<std::string_view> SimplePattern::search(std::string_view text) const {
  Search search(*this, text);
  const Repeat& first = repeats_[0];
  const std::size_t last_start = holds_start_ ? 0 : text.size();
  for (std::size_t at = 0; at <= last_start; ++at) {
    if (first.least != 0 &&
        (at == text.size() || !first.members[static_cast<unsigned char>(text[at])]))
      continue;
    if (search.matches(0, at)) {
      const std::size_t begin = search.bounds[group_begin_];
      return text.substr(begin, search.bounds[group_end_] - begin);
    }
    if (search.steps_left <= 0) return std::nullopt;
  }
  return std::string_view();
}

}  // namespace mulfold
