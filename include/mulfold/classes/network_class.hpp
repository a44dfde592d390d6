#pragma once

#include <bitset>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "mulfold/core/network.hpp"

namespace mulfold {

/// docs/classes.md defines each for any degrees, parallel arcs and repeated names.
enum class NetworkClass : std::uint8_t {
  tree,
  binary,
  phylogenetic,
  labelable,
  stable,
  fu_stable,
  non_degenerate,
  tree_child,
  tree_sibling,
  stack_free,
  normal,
  tree_based,
  reticulation_visible,
  orchard,
  time_consistent,
  galled,
};

/// The default columns of `check`, which are all but `galled`; and every class. Both are in the
/// order of the enumeration, and take constant time.
[[nodiscard]] std::vector<NetworkClass> network_classes();
[[nodiscard]] std::vector<NetworkClass> all_network_classes();

/// With hyphens: `tree-child`. Constant time.
[[nodiscard]] std::string_view class_name(NetworkClass which);

/// One class, or those in a comma-separated list, each once. Both take linear time, and throw
/// `Error` for an unknown name; `class_named` also for a list of several.
[[nodiscard]] NetworkClass class_named(std::string_view name);
[[nodiscard]] std::vector<NetworkClass> classes_named(std::string_view names);

/// Why a network is not in a class.
struct Witness {
  /// Points to each vertex by its tag, its name or a sketch of its subtree.
  std::string text;
  /// docs/classes.md says what they are for each class.
  std::vector<Vertex> vertices;
};

/// With h hybrids: O(m sqrt h) for `tree_based`, O(m log m (1 + h / 64)) for `normal`, and
/// O(m log m) for each other class; the first two are close to linear on most networks. Both throw
/// `Error` for a leaf without a name in `phylogenetic`, `labelable`, `stable` and `fu_stable`.
[[nodiscard]] bool is_in(const Network& network, NetworkClass which);
[[nodiscard]] bool is_in_all(const Network& network, std::span<const NetworkClass> classes);

/// Has a bit for each value of `NetworkClass`.
using ClassSet = std::bitset<32>;

/// Those of the classes that it is in. Costs and throws as `is_in` for each, but shares their work.
[[nodiscard]] ClassSet classes_of(const Network& network, std::span<const NetworkClass> among);

/// Nothing if the network is in the class. Costs and throws as `is_in` does.
[[nodiscard]] std::optional<Witness> why_not(const Network& network, NetworkClass which);

}  // namespace mulfold
