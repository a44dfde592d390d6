#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace mulfold {

/// The digits, and then what separates the fields of a name, with the clearest first.
inline constexpr std::string_view name_breaks = "0123456789@|_. -";
inline constexpr std::string_view name_separators = name_breaks.substr(10);

/// Where in a gene's name its species stands.
struct NameConvention {
  enum class Part : std::uint8_t {
    /// So many fields.
    fields,
    /// All but so many.
    other_fields,
    /// The fields up to one with a digit.
    words,
    /// The start of the name, up to a digit or any separator.
    letters,
  };

  Part part;
  char separator = 0;
  bool is_at_start = true;
  unsigned count = 1;

  /// A proper part of `name`, or nothing if the name does not fit.
  [[nodiscard]] std::string_view species_in(std::string_view name) const;

  /// Whether its separator is less likely than the other's to stand within a species' name.
  [[nodiscard]] bool separates_better_than(const NameConvention& other) const;

  /// "the part before the first '_'".
  [[nodiscard]] std::string description() const;

  /// What `species_rule` takes to do the same, in quotes if it is a pattern.
  [[nodiscard]] std::string rule() const;
};

/// The plainest come first.
[[nodiscard]] std::vector<NameConvention> name_conventions();

}  // namespace mulfold
