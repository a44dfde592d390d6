#include <boost/regex.hpp>
#include <cstring>

#include "core/utf8.hpp"
#include "edit/letter_traits.hpp"
#include "edit/simple_pattern.hpp"
#include "edit/species_rule.hpp"
#include "mulfold/core/error.hpp"
#include "mulfold/edit/species.hpp"

namespace mulfold {
namespace {

bool is_ascii(std::string_view text) {
  std::uint64_t bits = 0;
  for (std::uint64_t word = 0; text.size() >= sizeof(word); text.remove_prefix(sizeof(word))) {
    std::memcpy(&word, text.data(), sizeof(word));
    bits |= word;
  }
  for (const unsigned char byte : text) bits |= byte;
  return (bits & 0x8080808080808080U) == 0;
}

SimplePattern::Members ascii_members_of(const std::string& set) {
  const boost::regex regex(set, boost::regex::perl);
  SimplePattern::Members members{};
  for (std::size_t code = 0; code < members.size(); ++code) {
    const char byte = static_cast<char>(code);
    boost::cmatch match;
    members[code] = boost::regex_search(&byte, &byte + 1, match, regex);
  }
  return members;
}

std::u32string characters_of(std::string_view text) {
  std::u32string characters;
  for_each_character(text, [&](char32_t code, std::string_view) { characters += code; });
  return characters;
}

// So many characters, from the one at `first`.
std::string part_of(std::string_view text, std::ptrdiff_t first, std::ptrdiff_t count) {
  std::string part;
  std::ptrdiff_t at = 0;
  for_each_character(text, [&](char32_t, std::string_view bytes) {
    if (at >= first && at < first + count) part += bytes;
    ++at;
  });
  return part;
}

// Python writes `(?P<name>...)` and `(?P=name)` for Perl's `(?<name>...)` and `\k<name>`.
std::string in_perl_syntax(std::string_view pattern) {
  std::string perl;
  while (!pattern.empty()) {
    const std::size_t end =
        pattern.starts_with("(?P=") ? pattern.find(')') : std::string_view::npos;
    std::size_t size = pattern[0] == '\\' ? 2 : 1;
    if (pattern.starts_with("(?P<")) {
      perl += "(?";
      size = 3;
    } else if (end != std::string_view::npos) {
      perl.append("\\k<").append(pattern.substr(4, end - 4)) += '>';
      size = end + 1;
    } else {
      perl += pattern.substr(0, size);
    }
    pattern.remove_prefix(std::min(size, pattern.size()));
  }
  return perl;
}

// Bytes match faster than letters, and the same way if all is ASCII.
class SpeciesPattern {
 public:
  explicit SpeciesPattern(const std::string& pattern)
      : title_("the species pattern " + cite(pattern)) {
    constexpr auto syntax = boost::regex::perl | boost::regex::no_mod_m;
    const std::string perl = in_perl_syntax(pattern);
    try {
      on_letters_.assign(characters_of(perl), syntax);
    } catch (const std::runtime_error& error) {
      throw Error(title_ + " is not valid: " + printable(error.what()));
    }
    if (on_letters_.mark_count() == 0)
      throw Error(title_ + " has no group; put the species in parentheses, as in '_([^_]+)$'");
    names_species_ = perl.find("(?<species>") != std::string::npos;
    if (is_ascii(perl)) on_bytes_.assign(perl, syntax | boost::regex::no_except);
    can_match_bytes_ = is_ascii(perl) && on_bytes_.status() == 0;
    if (can_match_bytes_) simple_ = SimplePattern::parse(perl, ascii_members_of);
  }

  [[nodiscard]] const std::string& title() const { return title_; }

  std::optional<std::string> operator()(std::string_view name,
                                        std::string_view /*comments*/) const {
    if (can_match_bytes_ && is_ascii(name)) {
      if (const auto group = simple_ ? simple_->search(name) : std::nullopt)
        return unless_empty(*group);
      const auto [first, count] = search(name, on_bytes_, name);
      return unless_empty(name.substr(first, count));
    }
    const auto [first, count] = search<char32_t>(characters_of(name), on_letters_, name);
    return unless_empty(part_of(name, first, count));
  }

 private:
  // Where the species starts, and its size.
  template <class Char, class Regex>
  [[nodiscard]] std::pair<std::ptrdiff_t, std::ptrdiff_t> search(std::basic_string_view<Char> text,
                                                                 const Regex& regex,
                                                                 std::string_view name) const {
    static constexpr Char species[]{'s', 'p', 'e', 'c', 'i', 'e', 's', 0};
    boost::match_results<const Char*> match;
    try {
      if (!boost::regex_search(text.data(), text.data() + text.size(), match, regex)) return {};
    } catch (const std::runtime_error&) {
      throw Error(title_ + " takes too many steps on the leaf " + cite(name) +
                  "; anchor it, and avoid a repeat inside a repeat");
    }
    const auto& group = names_species_ ? match[species] : match[1];
    if (!group.matched) return {};
    return {group.first - text.data(), group.length()};
  }

  std::string title_;
  boost::basic_regex<char32_t, LetterTraits> on_letters_;
  boost::regex on_bytes_;
  std::optional<SimplePattern> simple_;
  bool names_species_ = false, can_match_bytes_ = false;
};

}  // namespace

SpeciesRule species_from_pattern(const std::string& pattern) {
  const SpeciesPattern compiled(pattern);
  return PartialRule{compiled, compiled.title() + " finds no species in the leaf ", ""};
}

}  // namespace mulfold
