#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/format/leaf_namer.hpp"
#include "mulfold/core/network.hpp"

namespace mulfold {

/// Collects a graph from a format that lists vertices and arcs, and remembers where each vertex
/// was first mentioned, for messages.
class NamedGraph {
 public:
  /// The vertex with this id, which is added if it is new.
  Vertex vertex(std::string_view id, std::size_t offset);

  /// Throws `SyntaxError` if the vertex was given another name before.
  void set_name(Vertex v, std::string name, std::size_t offset);

  /// Throws `SyntaxError` for a gamma that is no probability.
  void add_arc(Vertex parent, Vertex child, const ArcValues& values, std::size_t offset);

  ArcValues root_values;
  /// For vertices without `set_name`.
  bool ids_are_names = true;
  /// Whether the arcs' support is already the one that `ReadOptions::support_key` asks for.
  bool has_chosen_support = false;

  /// Throws `SyntaxError` unless the graph is a network.
  [[nodiscard]] Network build(const LeafNamer& namer) const;

 private:
  struct ListedVertex {
    std::size_t offset;
    std::optional<std::string> name{};
    bool has_children = false;
  };
  struct ListedArc {
    Vertex parent, child;
    ArcValues values;
  };

  NameTable ids_;
  std::vector<ListedVertex> vertices_;
  std::vector<ListedArc> arcs_;
};

/// A length, support or gamma; `no_value` for empty text or `NA`. Throws `SyntaxError`.
[[nodiscard]] double parse_value(std::string_view text, std::size_t offset);

}  // namespace mulfold
