#pragma once

#include <initializer_list>
#include <numeric>

#include "generate/parameters.hpp"
#include "mulfold/core/network.hpp"

namespace mulfold {

/// A network that grows from its leaves up. Leaf i is the vertex i, and has the name i + 1.
class UpwardBuilder {
 public:
  explicit UpwardBuilder(std::size_t leaves) : leaves_(leaves) {
    columns_.names = numbered_names("", leaves);
    for (NameId name = 1; name <= leaves; ++name) columns_.add_vertex(name);
  }

  [[nodiscard]] std::vector<Vertex> leaves() const {
    std::vector<Vertex> all(leaves_);
    std::iota(all.begin(), all.end(), Vertex{0});
    return all;
  }

  Vertex add_above(std::span<const Vertex> children) {
    for (const Vertex child : children) columns_.add_arc(child);
    return columns_.add_vertex();
  }
  Vertex add_above(std::initializer_list<Vertex> children) {
    return add_above(std::span(children.begin(), children.size()));
  }

  /// Throws `Error` unless the last vertex is the only root.
  [[nodiscard]] Network finish() { return Network(std::move(columns_)); }

 private:
  std::size_t leaves_;
  NetworkColumns columns_;
};

}  // namespace mulfold
