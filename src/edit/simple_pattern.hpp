#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace mulfold {

/// A regular expression that is a row of repeated characters and sets, with one group and perhaps
/// anchors, as most species patterns are. It matches in less time than Boost.Regex takes to set
/// out.
class SimplePattern {
 public:
  using Members = std::array<bool, 128>;

  /// Nothing unless the pattern, which must be valid ASCII in Perl's syntax, is of this kind.
  /// `members_of` says what a part such as `x`, `.`, `\w` or `[^_]` matches.
  static std::optional<SimplePattern> parse(
      std::string_view pattern, const std::function<Members(const std::string&)>& members_of);

  /// The group of the first match in ASCII text, which is empty if there is none. Nothing if that
  /// takes too long to tell.
  [[nodiscard]] std::optional<std::string_view> search(std::string_view text) const;

 private:
  struct Repeat {
    Members members{};
    std::size_t least = 1, most = 1;
    bool is_lazy = false;
  };
  struct Search;

  static constexpr std::size_t most_repeats = 32;

  static bool take_count(std::string_view& pattern, Repeat& repeat);

  std::vector<Repeat> repeats_;
  std::size_t group_begin_ = 0, group_end_ = 0;
  bool holds_start_ = false, holds_end_ = false;
};

}  // namespace mulfold
