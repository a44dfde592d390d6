#include "mulfold/classes/network_class.hpp"

#include <algorithm>
#include <array>

#include "classes/fault.hpp"
#include "classes/galled.hpp"
#include "core/choices.hpp"

namespace mulfold {
namespace {

struct ClassDefinition {
  std::string_view name;
  bool holds_for_trees;
  /// A network is in the class if none of these finds anything.
  std::array<Finding (*)(const Survey&), 5> finders;
};

// In the order of `NetworkClass`. The phylo folding puts one hybrid above each shared vertex and
// makes no other vertex with one child, so fu-stable can be read off the degrees.
constexpr std::array<ClassDefinition, 16> class_definitions = {{
    {"tree", true, {find_hybrid}},
    {"binary", false, {find_non_binary_vertex}},
    {"phylogenetic", false, {find_repeated_name, find_hybrid_leaf, find_parallel_arcs}},
    {"labelable", false, {find_twins}},
    {"stable", false, {find_parallel_arcs, find_twins}},
    {"fu-stable",
     false,
     {find_unary_root, find_degenerate_vertex, find_hybrid_leaf, find_stack, find_twins}},
    {"non-degenerate", false, {find_degenerate_vertex}},
    {"tree-child", true, {find_omnian}},
    {"tree-sibling", true, {find_hybrid_without_tree_sibling}},
    {"stack-free", true, {find_stack}},
    {"normal", true, {find_omnian, find_shortcut}},
    {"tree-based", true, {find_crowded_omnians}},
    {"reticulation-visible", true, {find_invisible_hybrid}},
    {"orchard", true, {find_unpicked_hybrids}},
    {"time-consistent", true, {find_time_cycle}},
    {"galled", true, {find_ungalled_hybrid}},
}};

// For each finder of a class, a bit that it has in every class.
using FinderBits = std::array<std::array<std::uint32_t, 5>, class_definitions.size()>;

FinderBits finder_bits() {
  FinderBits bits{};
  std::vector<Finding (*)(const Survey&)> seen;
  for (std::size_t i = 0; i < bits.size(); ++i) {
    for (std::size_t j = 0; const auto finder : class_definitions[i].finders) {
      if (finder == nullptr) break;
      if (std::ranges::count(seen, finder) == 0) seen.push_back(finder);
      bits[i][j++] = 1U << (std::ranges::find(seen, finder) - seen.begin());
    }
  }
  return bits;
}

Finding find_fault(const Survey& network, NetworkClass which) {
  const ClassDefinition& definition = class_definitions.at(static_cast<std::size_t>(which));
  if (definition.holds_for_trees && network.is_tree()) return {};
  for (const auto finder : definition.finders) {
    if (finder == nullptr) break;
    if (Finding found = finder(network)) return found;
  }
  return {};
}

}  // namespace

std::vector<NetworkClass> network_classes() {
  std::vector<NetworkClass> classes = all_network_classes();
  classes.resize(static_cast<std::size_t>(NetworkClass::time_consistent) + 1);
  return classes;
}

std::vector<NetworkClass> all_network_classes() {
  std::vector<NetworkClass> all(class_definitions.size());
  for (std::size_t i = 0; i < all.size(); ++i) all[i] = static_cast<NetworkClass>(i);
  return all;
}

std::string_view class_name(NetworkClass which) {
  return class_definitions.at(static_cast<std::size_t>(which)).name;
}

NetworkClass class_named(std::string_view name) {
  const std::vector<NetworkClass> classes = classes_named(name);
  if (classes.size() != 1) throw Error("give one class, not " + cite(name));
  return classes[0];
}

std::vector<NetworkClass> classes_named(std::string_view names) {
  return choose_classes(names, all_network_classes(), "a class");
}

bool is_in(const Network& network, NetworkClass which) {
  return !find_fault(Survey(network), which);
}

bool is_in_all(const Network& network, std::span<const NetworkClass> classes) {
  const Survey survey(network);
  return std::ranges::none_of(
      classes, [&](NetworkClass which) { return find_fault(survey, which).has_value(); });
}

ClassSet classes_of(const Network& network, std::span<const NetworkClass> among) {
  const Survey survey(network);
  static const FinderBits bits = finder_bits();
  std::uint32_t have_run = 0, have_found = 0;
  ClassSet found;
  for (const NetworkClass which : among) {
    const auto i = static_cast<std::size_t>(which);
    const ClassDefinition& definition = class_definitions.at(i);
    bool holds = true;
    const bool is_trivial = definition.holds_for_trees && network.is_tree();
    for (std::size_t j = 0; !is_trivial && holds && j < bits[i].size() && bits[i][j] != 0; ++j) {
      if ((have_run & bits[i][j]) == 0 && definition.finders[j](survey)) have_found |= bits[i][j];
      have_run |= bits[i][j];
      holds = (have_found & bits[i][j]) == 0;
    }
    found[i] = holds;
  }
  return found;
}

std::optional<Witness> why_not(const Network& network, NetworkClass which) {
  const Finding fault = find_fault(Survey(network), which);
  if (!fault) return {};
  std::string text = fault->explain({network, fault->vertices});
  return Witness{std::move(text), {fault->vertices.begin(), fault->vertices.end()}};
}

}  // namespace mulfold
