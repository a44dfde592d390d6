#include "edit/species_convention.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace mulfold {
namespace {

// The size of the part, counted from `begin`. It is 0 if there is none.
template <class Iterator>
std::size_t size_of_part(const NameConvention& convention, Iterator begin, Iterator end) {
  using enum NameConvention::Part;
  const char separator = convention.separator;
  const auto stop = convention.part == words ? std::find_if(begin, end, is_digit) : end;
  const std::ptrdiff_t separators = std::count(begin, stop, separator);
  std::ptrdiff_t wanted = convention.part == words    ? (stop == end ? 0 : separators)
                          : convention.part == fields ? convention.count
                                                      : separators + 1 - convention.count;
  if (wanted < 1 || wanted > separators) return 0;
  return std::find_if(begin, end, [&](char c) { return c == separator && --wanted == 0; }) - begin;
}

}  // namespace

std::string_view NameConvention::species_in(std::string_view name) const {
  if (part == Part::letters) {
    const std::size_t size = name.find_first_of(name_breaks);
    return name.substr(0, size == std::string_view::npos ? 0 : size);
  }
  if (is_at_start) return name.substr(0, size_of_part(*this, name.begin(), name.end()));
  return name.substr(name.size() - size_of_part(*this, name.rbegin(), name.rend()));
}

bool NameConvention::separates_better_than(const NameConvention& other) const {
  return name_separators.find(separator) < name_separators.find(other.separator);
}

std::string NameConvention::description() const {
  if (part == Part::letters) return "the letters at the start";
  const std::string side = is_at_start ? "before" : "after";
  const std::string mark{'\'', separator, '\''};
  const std::string near = is_at_start ? "first " : "last ", far = is_at_start ? "last " : "first ";
  if (part == Part::words)
    return "the part " + side + " the " + near + "field with a digit, between each " + mark;
  const std::string ordinal = count == 1 ? "" : count == 2 ? "second " : "third ";
  const std::string& end = part == Part::fields ? near : far;
  return "the part " + side + " the " + ordinal + (count > 1 && end == "first " ? "" : end) + mark;
}

// Without backslashes, a pattern can be pasted into a shell and into Python.
std::string NameConvention::rule() const {
  if (part == Part::letters)
    return "'^([^0-9" + std::string(name_separators) + "]+)[0-9" + std::string(name_separators) +
           "]'";
  if (part == Part::fields && count == 1) {
    if (separator == '_') return is_at_start ? "prefix" : "suffix";
    if (separator == '@' && is_at_start) return "before-at";
  }
  const std::string mark = separator == '.' || separator == '|' ? std::string{'[', separator, ']'}
                                                                : std::string{separator};
  if (part == Part::words)
    return is_at_start ? "'^([^0-9]+)" + mark + ".*[0-9]'" : "'[0-9].*?" + mark + "([^0-9]+)$'";
  const std::string field = std::string("[^") + separator + "]*";
  std::string run = field;
  for (unsigned i = 1; i < count; ++i) run += mark + field;
  if (part == Part::fields)
    return is_at_start ? "'^(" + run + ')' + mark + '\'' : '\'' + mark + '(' + run + ")$'";
  return is_at_start ? "'^(.+)" + mark + run + "$'" : "'^" + run + mark + "(.+)'";
}

std::vector<NameConvention> name_conventions() {
  using enum NameConvention::Part;
  std::vector<NameConvention> all;
  for (const auto& [part, count] : {std::pair(fields, 1U),
                                    {fields, 2U},
                                    {fields, 3U},
                                    {other_fields, 1U},
                                    {other_fields, 2U},
                                    {other_fields, 3U},
                                    {words, 1U}}) {
    for (const char separator : name_separators) {
      for (const bool is_at_start : {true, false})
        all.push_back({part, separator, is_at_start, count});
    }
  }
  all.push_back({letters});
  return all;
}

}  // namespace mulfold
