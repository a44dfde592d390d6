#include "generate/recurrence.hpp"

#include <algorithm>

#include "mulfold/core/interrupt.hpp"

namespace mulfold {
namespace {

class NoMembers final : public Recurrence {
 public:
  [[nodiscard]] Cost cost_of_count() const override { return {}; }
  [[nodiscard]] BigInt count(const Report&) const override { return 0; }
  [[nodiscard]] Cost cost_of_tables() const override { return {}; }
  bool make_tables(const Report&) override { return false; }
  [[nodiscard]] std::optional<Network> try_to_draw(Dice&) const override { return {}; }
};

bool holds_for_labelable(NetworkClass which) {
  using enum NetworkClass;
  return which == phylogenetic || which == labelable || which == stable;
}

// Whether a recurrence for the family's binary networks sees to the class. A tree-child network is
// orchard and stack-free, and an orchard one is tree-based.
bool is_seen_to(NetworkClass which, const NetworkFamily& family) {
  using enum NetworkClass;
  if (which == tree_sibling || which == reticulation_visible) return asks_for(family, tree_child);
  if (which == tree_based) return asks_for(family, tree_child) || asks_for(family, orchard);
  return holds_for_labelable(which) || which == binary || which == non_degenerate ||
         which == stack_free || which == fu_stable || which == orchard || which == tree_child;
}

std::unique_ptr<Recurrence> recurrence_for_binary(const NetworkFamily& family) {
  const std::optional<BinarySizes> sizes = binary_sizes(family);
  if (!sizes) return std::make_unique<NoMembers>();
  if (sizes->most_hybrids == 0) return binary_tree_recurrence(sizes->leaves);
  for (const NetworkClass which : family.classes) {
    if (!is_seen_to(which, family)) return nullptr;
  }
  if (asks_for(family, NetworkClass::tree_child)) return tree_child_recurrence(*sizes);
  const bool stack_free = asks_for(family, NetworkClass::stack_free);
  return asks_for(family, NetworkClass::orchard) ? orchard_recurrence(*sizes, stack_free)
                                                 : binary_network_recurrence(*sizes, stack_free);
}

std::unique_ptr<Recurrence> recurrence_for_kind(const NetworkFamily& family) {
  if (asks_for(family, NetworkClass::binary)) return recurrence_for_binary(family);
  const std::uint64_t interior = family.interior.value_or(0);
  if (interior == 0) return binary_tree_recurrence(1);
  if (!std::ranges::all_of(family.classes, holds_for_labelable)) return nullptr;
  return any_degree_recurrence(family.leaves, interior);
}

std::unique_ptr<Recurrence> recurrence_for_kind(const MulTreeFamily& family) {
  if (family.all_labels && family.labels > family.leaves) return std::make_unique<NoMembers>();
  if (family.all_labels && family.labels == family.leaves && family.binary && !family.forests) {
    return binary_tree_recurrence(family.leaves);
  }
  return multree_recurrence(family);
}

}  // namespace

// A binary network with n leaves and r hybrids has n + 2r - 1 interior vertices.
std::optional<BinarySizes> binary_sizes(const NetworkFamily& family) {
  const auto leaves = static_cast<std::uint32_t>(family.leaves);
  const std::uint32_t most = asks_for(family, NetworkClass::tree)         ? 0
                             : asks_for(family, NetworkClass::tree_child) ? leaves - 1
                                                                          : UINT32_MAX;
  std::optional<std::uint64_t> given = family.reticulations;
  if (family.interior) {
    if (*family.interior + 1 < leaves || (*family.interior + leaves) % 2 == 0) return {};
    given = (*family.interior + 1 - leaves) / 2;
  }
  if (!given) return BinarySizes{leaves, 0, most};
  if (*given > most) return {};
  const auto hybrids = static_cast<std::uint32_t>(*given);
  return BinarySizes{leaves, hybrids, hybrids};
}

std::unique_ptr<Recurrence> recurrence_for(const Family& family) {
  return std::visit([](const auto& each) { return recurrence_for_kind(each); }, family);
}

Report report_to(const Progress& progress) {
  return [&progress](std::size_t done, std::size_t parts) {
    allow_interrupt();
    if (progress) progress(0, static_cast<double>(done) / static_cast<double>(parts));
  };
}

}  // namespace mulfold
