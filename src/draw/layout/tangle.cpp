#include "draw/layout/tangle.hpp"

#include <algorithm>
#include <utility>

namespace mulfold::drawing {
namespace {

constexpr double strain_per_row = 0.25;
constexpr double strain_per_layer = 0.125;
constexpr double strain_per_stub = 1.5;
constexpr double strain_per_swap = 1.0 / 64;

struct Chord {
  float x0, y0, x1, y1;

  [[nodiscard]] float side(float x, float y) const {
    return (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0);
  }
};

// Lines that only touch do not cross. There are no branches, so that the loop is vectorized.
int count_crossings(const Chord chord, const Chord* others, std::size_t size) {
  int count = 0;
  for (std::size_t i = 0; i < size; ++i) {
    const Chord& other = others[i];
    count += static_cast<int>(chord.side(other.x0, other.y0) * chord.side(other.x1, other.y1) < 0) &
             static_cast<int>(other.side(chord.x0, chord.y0) * other.side(chord.x1, chord.y1) < 0);
  }
  return count;
}

}  // namespace

Tangle::Tangle(const Network& network, Backbone backbone)
    : network_(network),
      backbone_(std::move(backbone)),
      hybrid_arcs_(network.vertex_count()),
      is_involved_(network.vertex_count()),
      top_(network.vertex_count()),
      y_(network.vertex_count(), -1),
      arc_strain_(network.arc_count()),
      vertex_strain_(network.vertex_count()) {
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    is_involved_[v] = network.is_hybrid(v);
    for (Arc arc = network.first_arc(v); arc < network.end_arc(v); ++arc) {
      const Vertex child = network.head(arc);
      if (is_involved_[child]) is_involved_[v] = true;
      if (!network.is_hybrid(child)) continue;
      hybrid_arcs_[v].push_back(arc);
      hybrid_arcs_[child].push_back(arc);
    }
  }
  place(network.root());
}

void Tangle::move_child(Vertex v, std::size_t from, std::size_t to) {
  std::vector<Arc>& arcs = backbone_.arcs_out[v];
  const Arc arc = arcs[from];
  arcs.erase(arcs.begin() + from);
  arcs.insert(arcs.begin() + to, arc);
  place(v);
}

void Tangle::mirror(Vertex v) {
  backbone_.list_below(network_, v, order_);
  for (const Vertex w : order_) {
    if (is_involved_[w]) std::reverse(backbone_.arcs_out[w].begin(), backbone_.arcs_out[w].end());
  }
  work_ += 6 * order_.size();
  place(v);
}

std::size_t Tangle::rehang(Arc arc, std::size_t position) {
  const Arc old = std::exchange(backbone_.arc_in[network_.head(arc)], arc);
  std::vector<Arc>& left = backbone_.arcs_out[backbone_.tail[old]];
  const std::size_t old_position = std::find(left.begin(), left.end(), old) - left.begin();
  left.erase(left.begin() + old_position);
  std::vector<Arc>& joined = backbone_.arcs_out[backbone_.tail[arc]];
  joined.insert(joined.begin() + std::min(position, joined.size()), arc);
  place(network_.root());
  weigh_arcs_at(network_.head(arc));
  return old_position;
}

void Tangle::slide(Vertex v, double x) {
  backbone_.depths.x[v] = x;
  weigh_arcs_at(v);
}

void Tangle::place(Vertex v) {
  backbone_.list_below(network_, v, order_);
  double row = top_[v];
  for (const Vertex w : order_) {
    top_[w] = row;
    if (backbone_.arcs_out[w].empty()) row += network_.is_leaf(w) ? 1 : stub_rows;
  }
  for (std::size_t i = order_.size(); i-- > 0;) center(order_[i]);
  while (v != network_.root()) center(v = backbone_.tail[backbone_.arc_in[v]]);
}

void Tangle::center(Vertex v) {
  work_ += 16;
  const std::vector<Arc>& arcs = backbone_.arcs_out[v];
  const bool is_stub = arcs.empty() && !network_.is_leaf(v);
  double strain = is_stub ? strain_per_stub : 0;
  for (std::size_t i = 1; i < arcs.size(); ++i) {
    // Looking back a few siblings only keeps this linear.
    for (std::size_t j = i - std::min<std::size_t>(i, 6); j < i; ++j)
      strain += arcs[i] < arcs[j] ? strain_per_swap : 0;
  }
  strain_ += strain - std::exchange(vertex_strain_[v], strain);
  const double y = arcs.empty()
                       ? top_[v] + (is_stub ? stub_rows : 1) / 2
                       : (y_[network_.head(arcs.front())] + y_[network_.head(arcs.back())]) / 2;
  if (std::exchange(y_[v], y) != y) weigh_arcs_at(v);
}

void Tangle::weigh_arcs_at(Vertex v) {
  const std::vector<double>& x = backbone_.depths.x;
  for (const Arc arc : hybrid_arcs_[v]) {
    const Vertex from = backbone_.tail[arc], to = network_.head(arc);
    const double strain =
        backbone_.holds(network_, arc)
            ? 0
            : std::abs(y_[to] - y_[from]) * strain_per_row + (x[to] - x[from]) * strain_per_layer;
    strain_ += strain - std::exchange(arc_strain_[arc], strain);
    work_ += 6;
  }
}

double Tangle::crossings(bool is_strict) {
  const std::vector<double>& x = backbone_.depths.x;
  const auto chord = [](double x0, double y0, double x1, double y1) {
    return Chord{static_cast<float>(x0), static_cast<float>(y0), static_cast<float>(x1),
                 static_cast<float>(y1)};
  };
  std::vector<Chord> lines, curves;
  lines.reserve(2 * std::size_t{network_.arc_count()});
  for (Arc arc = 0; arc < network_.arc_count(); ++arc) {
    const Vertex from = backbone_.tail[arc], to = network_.head(arc);
    if (!backbone_.holds(network_, arc)) {
      const double trim = is_strict ? 1.0 / 64 : 0;
      const double dx = (x[to] - x[from]) * trim, dy = (y_[to] - y_[from]) * trim;
      curves.push_back(chord(x[from] + dx, y_[from] + dy, x[to] - dx, y_[to] - dy));
      continue;
    }
    // Lines overshoot a little, so that a curve through a corner or a vertex crosses something.
    const double overshoot = is_strict || hybrid_arcs_[to].empty() ? 1.0 / 64 : 0;
    lines.push_back(chord(x[from], y_[to], x[to] + overshoot, y_[to]));
    if (y_[from] != y_[to]) {
      lines.push_back(chord(x[from], y_[from], x[from], y_[to] + (y_[to] - y_[from]) / 64));
    }
  }
  double count = 0;
  for (const Chord& curve : curves) {
    count += count_crossings(curve, lines.data(), lines.size());
    lines.push_back(curve);
  }
  work_ += (curves.size() + 8) * lines.size();
  return count;
}

}  // namespace mulfold::drawing
