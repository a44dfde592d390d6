#include "mulfold/core/taxa.hpp"

#include "mulfold/core/error.hpp"

namespace mulfold {

void Taxa::add(std::string_view name) {
  if (name.empty()) throw Error("a taxon has no name");
  if (table_.find(name)) throw Error("the taxon " + cite(name) + " is listed twice");
  table_.intern(name);
}

std::uint32_t Taxa::label(std::string_view name) const {
  const NameId id = table_.find(name).value_or(no_name);
  if (id == no_name) throw Error("the leaf " + cite(name) + " is not in the list of taxa");
  return id;
}

}  // namespace mulfold
