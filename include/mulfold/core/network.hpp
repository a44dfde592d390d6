#pragma once

#include <cmath>
#include <cstdint>
#include <limits>
#include <memory>
#include <mutex>
#include <span>
#include <string_view>
#include <vector>

#include "mulfold/core/column.hpp"
#include "mulfold/core/names.hpp"

namespace mulfold {

using Vertex = std::uint32_t;
using Arc = std::uint32_t;

inline constexpr Vertex no_vertex = UINT32_MAX;

/// The most vertices, and the most arcs, in one network.
inline constexpr std::size_t max_network_size = UINT32_MAX - 1;

/// A length, support or gamma that is not given. It differs from 0.
inline constexpr double no_value = std::numeric_limits<double>::quiet_NaN();

[[nodiscard]] inline bool has_value(double value) { return !std::isnan(value); }

struct ArcValues {
  double length = no_value;
  double support = no_value;
  /// The inheritance probability.
  double gamma = no_value;
};

/// An arc's support, wherever the input wrote it.
struct Support {
  /// The field after the length, or else the first value of the spelling.
  double value = no_value;
  /// What stood after the `)` at the arc's head, if that is support: `70`, `70%`, `70/60`, `99/NA`
  /// or ASTRAL's `[pp1=0.9;...]`.
  NameId spelling = no_name;
};

/// What a hybrid was called in the input: `H7` for `#H7`.
struct HybridTag {
  Vertex vertex;
  NameId tag;
};

/// The arrays behind a `Network`, for code that makes children before their parents.
/// `NetworkBuilder` takes vertices in any order. Each call takes constant time, amortized.
struct NetworkColumns {
  /// The arcs out of v are `first_arc[v]` up to `first_arc[v + 1]`.
  Column<Arc> first_arc{0};
  Column<Vertex> head;
  Column<NameId> name;
  std::shared_ptr<const Names> names;
  /// By arc. Arcs beyond the end of a column have no value.
  Column<double> length, support, gamma;
  /// What the input gives after the root, as if an arc entered it.
  ArcValues root_values;
  /// In the order of their vertices.
  std::vector<HybridTag> tags;

  void reserve(std::size_t vertices, std::size_t arcs);

  /// Adds an arc out of the vertex that `add_vertex` makes next.
  void add_arc(Vertex child) { head.push_back(child); }
  void add_arc(Vertex child, const ArcValues& values);

  /// Adds a vertex with the arcs added since the last one.
  Vertex add_vertex(NameId vertex_name = no_name) {
    first_arc.push_back(static_cast<Arc>(head.size()));
    name.push_back(vertex_name);
    return static_cast<Vertex>(name.size() - 1);
  }
};

/// A rooted directed acyclic graph with names. It is immutable, and copies share their arrays.
///
/// Invariants:
/// - Vertices are 0..n-1. Children come before their parents, so the root is n-1.
/// - Every other vertex has a parent. Degrees are free, and arcs may be parallel.
/// - Names may repeat. Values are finite or `no_value`.
///
/// Accessors take constant time and do not check their arguments.
class Network {
 public:
  /// Linear time. Throws `Error` if the columns break an invariant.
  explicit Network(NetworkColumns columns);

  [[nodiscard]] Vertex vertex_count() const { return static_cast<Vertex>(columns().name.size()); }
  [[nodiscard]] Arc arc_count() const { return static_cast<Arc>(columns().head.size()); }
  [[nodiscard]] Vertex leaf_count() const { return data_->leaf_count; }
  [[nodiscard]] Vertex hybrid_count() const { return data_->hybrid_count; }
  /// The sum of (in-degree - 1) over the hybrids.
  [[nodiscard]] Arc reticulation_count() const { return arc_count() - (vertex_count() - 1); }
  [[nodiscard]] bool is_tree() const { return reticulation_count() == 0; }
  [[nodiscard]] Vertex root() const { return vertex_count() - 1; }

  /// The arcs out of v are `first_arc(v)` up to `end_arc(v)`. Both take constant time.
  [[nodiscard]] Arc first_arc(Vertex v) const { return columns().first_arc[v]; }
  [[nodiscard]] Arc end_arc(Vertex v) const { return columns().first_arc[v + 1]; }

  [[nodiscard]] Vertex head(Arc arc) const { return columns().head[arc]; }
  [[nodiscard]] std::span<const Vertex> children(Vertex v) const {
    return {columns().head.data() + first_arc(v), out_degree(v)};
  }

  [[nodiscard]] Arc out_degree(Vertex v) const { return end_arc(v) - first_arc(v); }
  [[nodiscard]] Arc in_degree(Vertex v) const {
    return data_->in_degree.empty() ? static_cast<Arc>(v != root()) : data_->in_degree[v];
  }
  [[nodiscard]] bool is_leaf(Vertex v) const { return out_degree(v) == 0; }
  [[nodiscard]] bool is_hybrid(Vertex v) const { return in_degree(v) > 1; }

  /// The table may hold names that no vertex uses.
  [[nodiscard]] const Names& names() const { return *columns().names; }
  [[nodiscard]] NameId name_id(Vertex v) const { return columns().name[v]; }
  /// As it was written: an interior vertex's name may be the spelling of its `Support`.
  [[nodiscard]] std::string_view name(Vertex v) const { return names()[name_id(v)]; }
  /// Empty unless the input gave v a tag. Logarithmic time.
  [[nodiscard]] std::string_view tag(Vertex v) const;

  [[nodiscard]] bool has_lengths() const { return !columns().length.empty(); }
  [[nodiscard]] bool has_support() const { return !columns().support.empty(); }
  [[nodiscard]] bool has_gamma() const { return !columns().gamma.empty(); }
  [[nodiscard]] bool has_values() const { return has_lengths() || has_support() || has_gamma(); }

  [[nodiscard]] double length(Arc arc) const { return value_in(columns().length, arc); }
  /// Only the field after the length; see `supports`.
  [[nodiscard]] double support(Arc arc) const { return value_in(columns().support, arc); }
  [[nodiscard]] double gamma(Arc arc) const { return value_in(columns().gamma, arc); }
  [[nodiscard]] ArcValues values(Arc arc) const { return {length(arc), support(arc), gamma(arc)}; }
  [[nodiscard]] const ArcValues& root_values() const { return columns().root_values; }

  /// By arc, and then one for the root. The first call takes linear time.
  [[nodiscard]] std::span<const Support> supports() const;

  [[nodiscard]] const NetworkColumns& columns() const { return data_->columns; }

 private:
  struct Data {
    explicit Data(NetworkColumns&& given) : columns(std::move(given)) {}

    NetworkColumns columns;
    /// Empty for a tree.
    Column<Arc> in_degree;
    Vertex leaf_count = 0;
    Vertex hybrid_count = 0;
    /// Made on first use, since most work never asks.
    mutable Column<Support> supports;
    mutable std::once_flag has_supports;
  };

  friend struct TrustedNetwork;

  Network(NetworkColumns&& columns, Vertex leaf_count, Column<Arc>&& in_degree);

  static double value_in(const Column<double>& column, Arc arc) {
    return column.empty() ? no_value : column[arc];
  }

  std::shared_ptr<const Data> data_;
};

}  // namespace mulfold
