#pragma once

#include <array>
#include <string>
#include <vector>

#include "io/format/leaf_namer.hpp"
#include "io/text/annotations.hpp"

namespace mulfold {

/// A DOT graph after its defaults are applied, with the attributes that mean something here.
struct DotGraph {
  enum Key : std::uint8_t { label, xlabel, length, support, gamma, style, chosen, key_count };
  /// In `words`, where they are given.
  using Attributes = std::array<std::optional<NameId>, key_count>;

  struct Node {
    std::size_t offset;
    Attributes attributes;
  };
  struct Edge {
    Vertex tail, head;
    std::size_t offset;
    Attributes attributes;
  };

  /// A node's id is the name after its position.
  NameTable ids;
  NameTable words;
  std::vector<Node> nodes;
  std::vector<Edge> edges;
  DroppedKeys dropped;
  /// The page size that qpGraph and ADMIXTOOLS write.
  bool has_admixtools_size = false;

  /// Linear time. Throws `SyntaxError` unless the graph is a network.
  [[nodiscard]] Network to_network(const LeafNamer& namer, Notes* notes) const;
};

}  // namespace mulfold
