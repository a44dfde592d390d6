#pragma once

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
};

[[nodiscard]] std::vector<NetworkClass> network_classes();

/// With hyphens: `tree-child`.
[[nodiscard]] std::string_view class_name(NetworkClass which);

/// Throws `Error` for an unknown name.
[[nodiscard]] NetworkClass class_named(std::string_view name);

/// The classes in a comma-separated list, each once. Throws `Error` for an unknown name.
[[nodiscard]] std::vector<NetworkClass> classes_named(std::string_view names);

/// Why a network is not in a class.
struct Witness {
  /// Points to each vertex by its tag, its name or what lies below it.
  std::string text;
  /// docs/classes.md says what they are for each class.
  std::vector<Vertex> vertices;
};

/// For m arcs and h hybrids: O(m sqrt h) for `tree_based`, O(m log m (1 + h / 64)) for `normal`,
/// and O(m log m) for the rest. The first two are close to linear on most networks.
/// The classes that compare names throw `Error` for a leaf without one.
[[nodiscard]] bool is_in(const Network& network, NetworkClass which);
[[nodiscard]] bool is_in_all(const Network& network, std::span<const NetworkClass> classes);

/// Nothing if the network is in the class. Costs and throws as `is_in` does.
[[nodiscard]] std::optional<Witness> why_not(const Network& network, NetworkClass which);

}  // namespace mulfold
