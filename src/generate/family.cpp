#include <algorithm>
#include <charconv>

#include "core/choices.hpp"
#include "generate/parameters.hpp"
#include "mulfold/core/spelling.hpp"

namespace mulfold {
namespace {

constexpr std::uint64_t most_counted_leaves = 100'000;

void validate_sizes(const MulTreeFamily& family) {
  require_number_of("leaves", family.leaves, 1, most_counted_leaves);
  require_number_of("labels", family.labels, 1, 1'000'000'000);
}

void validate_sizes(const NetworkFamily& family) {
  require_number_of("leaves", family.leaves, 1, most_counted_leaves);
  require_number_of("interior vertices", family.interior.value_or(1), family.leaves == 1 ? 0 : 1,
                    300);
  require_number_of("reticulations", family.reticulations.value_or(0), 0, 300);
  if (family.interior && family.reticulations) {
    throw Error("give either " + spell::option("interior") + " or " +
                spell::option("reticulations") + ", not both");
  }
  const bool is_finite = asks_for(family, NetworkClass::tree_child);
  if (!family.interior &&
      !(asks_for(family, NetworkClass::binary) && (family.reticulations || is_finite))) {
    throw Error("networks need " + spell::option("interior", "K") + ", or " +
                spell::flag("binary") + " with " + spell::option("reticulations", "R") + ", or " +
                spell::flag("binary") + " with " + spell::option("class", "tree-child") +
                ", normal or tree");
  }
}

}  // namespace

bool asks_for(const NetworkFamily& family, NetworkClass which) {
  using enum NetworkClass;
  if (which == binary && family.binary) return true;
  return std::ranges::any_of(family.classes, [which](NetworkClass asked) {
    if (which == tree_child && (asked == normal || asked == tree)) return true;
    return asked == which ||
           (asked == fu_stable && (which == stack_free || which == non_degenerate));
  });
}

void hint_of_unlabelable(const Family& family, Notes* notes) {
  using enum NetworkClass;
  const auto* networks = std::get_if<NetworkFamily>(&family);
  // Two vertices with the same children take two hybrids.
  if (networks == nullptr || !asks_for(*networks, binary) ||
      networks->reticulations.value_or(2) < 2)
    return;
  for (const NetworkClass only_labelable :
       {labelable, stable, fu_stable, tree_child, tree_sibling, orchard}) {
    if (asks_for(*networks, only_labelable)) return;
  }
  add_hint(notes, "labelable",
           "this leaves out the networks that are not labelable, in which two vertices have the "
           "same children");
}

void validate(const Family& family) {
  std::visit([](const auto& each) { validate_sizes(each); }, family);
}

void validate(const Shard& shard) {
  require_number_of("shards", shard.count, 1, 100'000);
  require_number_of("the shard", shard.index, 1, shard.count);
}

Family FamilyRequest::family() const {
  if (choice_named(kind, {"multrees", "networks", "forests"}, "a kind") == 1) {
    if (labels || all_labels)
      throw Error(spell::option("labels") + " and " + spell::option("all-labels") +
                  " are for multrees only, and their forests");
    return networks;
  }
  if (networks.interior || networks.reticulations || !networks.classes.empty()) {
    throw Error(spell::option("interior") + ", " + spell::option("reticulations") + " and " +
                spell::option("class") + " are for networks only");
  }
  if (!labels) throw Error(spell::option("labels") + " is needed for " + kind);
  return MulTreeFamily{networks.leaves, *labels, all_labels, networks.binary, kind == "forests"};
}

Shard Shard::parse(std::string_view text) {
  const auto read = [](std::string_view digits, std::uint64_t& value) {
    const auto result = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    return result.ec == std::errc() && result.ptr == digits.data() + digits.size();
  };
  Shard shard;
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos || !read(text.substr(0, slash), shard.index) ||
      !read(text.substr(slash + 1), shard.count)) {
    throw Error(cite(text) + " is not a shard; write I/N, such as 1/4 for the first of four");
  }
  validate(shard);
  return shard;
}

}  // namespace mulfold
