#include "mulfold/folding/ordering.hpp"

#include <algorithm>
#include <array>

#include "core/choices.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold {
namespace {

constexpr std::array<std::string_view, 4> kind_names = {"antilex", "lex", "dict", "custom"};

}  // namespace

Ordering Ordering::custom(Before before, bool labeling_consistent) {
  if (!before) throw Error("a custom ordering needs a comparison");
  Ordering ordering(Kind::custom);
  ordering.custom_ = std::move(before);
  ordering.labeling_consistent_ = labeling_consistent;
  return ordering;
}

Ordering Ordering::named(std::string_view name) {
  return Ordering(choice_named<Kind>(name, names(), "an ordering"));
}

std::vector<std::string> Ordering::names() { return {kind_names.begin(), kind_names.end() - 1}; }

std::string_view Ordering::name() const { return kind_names[static_cast<std::size_t>(kind_)]; }

bool Ordering::before(Block a, Block b) const {
  switch (kind_) {
    case Kind::lex:
      // At the first difference, the block with the smaller label has more copies of it.
      return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end(), std::greater());
    case Kind::dict:
      return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end());
    case Kind::custom:
      if (custom_(a, b)) return true;
      if (custom_(b, a)) return false;
      break;
    case Kind::antilex:
      break;
  }
  return std::lexicographical_compare(a.rbegin(), a.rend(), b.rbegin(), b.rend());
}

}  // namespace mulfold
