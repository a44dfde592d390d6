#include <boost/regex.hpp>

#include "mulfold/core/error.hpp"
#include "mulfold/io/species.hpp"

namespace mulfold {
namespace {

boost::regex compile(const std::string& pattern) {
  boost::regex regex;
  try {
    regex.assign(pattern, boost::regex::perl | boost::regex::no_mod_m);
  } catch (const std::runtime_error& error) {
    throw Error("the species pattern " + cite(pattern) +
                " is not valid: " + printable(error.what()));
  }
  if (regex.mark_count() == 0) {
    throw Error("the species pattern " + cite(pattern) +
                " has no group; put the species in parentheses, as in '_([^_]+)$'");
  }
  return regex;
}

}  // namespace

SpeciesRule species_from_pattern(const std::string& pattern) {
  return [pattern, regex = compile(pattern)](std::string_view name, std::string_view) {
    boost::cmatch match;
    bool is_found = false;
    try {
      is_found = boost::regex_search(name.data(), name.data() + name.size(), match, regex);
    } catch (const std::runtime_error&) {
      throw Error("the species pattern " + cite(pattern) + " takes too many steps on the leaf " +
                  cite(name) + "; anchor it, and avoid a repeat inside a repeat");
    }
    if (!is_found || match.length(1) == 0) {
      throw Error("the species pattern " + cite(pattern) + " finds no species in the leaf " +
                  cite(name));
    }
    return match.str(1);
  };
}

}  // namespace mulfold
