#include "generate/parameters.hpp"

#include "mulfold/core/error.hpp"

namespace mulfold {

void require_number_of(std::string_view what, std::uint64_t value, std::uint64_t least,
                       std::uint64_t most) {
  if (value >= least && value <= most) return;
  throw Error("the number of " + std::string(what) + " must be from " + std::to_string(least) +
              " to " + std::to_string(most) + ", not " + std::to_string(value));
}

void require_up_to(std::string_view what, double value, unsigned most) {
  if (value >= 0 && value <= most) return;
  throw Error("the " + std::string(what) + " must be from 0 to " + std::to_string(most));
}

std::shared_ptr<const Names> numbered_names(std::string_view prefix, std::size_t count) {
  NameTable table;
  table.reserve(count, count * (prefix.size() + std::to_string(count).size()));
  for (std::size_t i = 1; i <= count; ++i) table.intern(std::string(prefix) + std::to_string(i));
  return table.release();
}

}  // namespace mulfold
