#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "mulfold/core/error.hpp"
#include "mulfold/core/network.hpp"

namespace mulfold {

/// A graph that is no network, and a vertex at fault, as the builder numbered it.
class GraphError : public Error {
 public:
  GraphError(const std::string& message, Vertex vertex) : Error(message), vertex_(vertex) {}

  [[nodiscard]] Vertex vertex() const { return vertex_; }

 private:
  Vertex vertex_;
};

/// Makes a network from vertices and arcs in any order. Children keep the order of their arcs. Each
/// call is linear in the text that it takes or the room that it reserves, apart from `build`.
class NetworkBuilder {
 public:
  NetworkBuilder() = default;

  /// Starts from the names of another network, whose ids then stay valid.
  explicit NetworkBuilder(std::shared_ptr<const Names> names) : names_(std::move(names)) {}

  void reserve(std::size_t vertices, std::size_t arcs);

  /// Both throw `Error`: for a name with a line break or a zero byte, or for an unknown id.
  Vertex add_vertex(std::string_view name = {});
  Vertex add_vertex(NameId name);

  /// Throws `Error` if the vertex does not exist.
  void set_tag(Vertex v, std::string_view tag);
  void set_root_values(const ArcValues& values) { root_values_ = values; }

  /// Throws `Error` if a vertex does not exist.
  void add_arc(Vertex parent, Vertex child, const ArcValues& values = {});

  /// Linear time; uses up the builder. Vertices are renumbered, and `renumbering` receives each
  /// one's new number. Throws `GraphError` for a cycle or a second root, and `Error` for no vertex
  /// or an infinite value.
  [[nodiscard]] Network build(Column<Vertex>* renumbering = nullptr);

 private:
  void require_vertex(Vertex v) const;
  [[nodiscard]] std::string describe(Vertex v) const;
  [[nodiscard]] Vertex find_root() const;

  NameTable names_;
  Column<NameId> name_, tag_;
  Column<Vertex> tail_, head_;
  /// Arcs beyond its end have no values.
  std::vector<ArcValues> values_;
  ArcValues root_values_;
};

}  // namespace mulfold
