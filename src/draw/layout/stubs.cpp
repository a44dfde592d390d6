#include "draw/layout/layout.hpp"
#include "draw/layout/lettering.hpp"
#include "mulfold/core/spelling.hpp"

// As in extended Newick, a hybrid has a tag, and each other arc into it ends in that tag. Every
// stub has a row to itself, so no lines cross.

namespace mulfold::drawing {
namespace {

constexpr double stub_length = 13, stub_row = 11, caption_room = 15;

// In `Ink`'s costs, which also count slanting and running close. It is some 70 crossings.
constexpr double much_clutter = 100;

// The arcs out of v from the top. A stub leaves on the side on which its hybrid lies.
std::vector<Arc> arcs_with_stubs(const Network& network, const Backbone& backbone, Vertex v,
                                 const std::vector<Vertex>& rank) {
  std::vector<Arc> arcs = backbone.arcs_out[v];
  for (Arc arc = network.first_arc(v); arc < network.end_arc(v); ++arc) {
    if (!backbone.holds(network, arc)) arcs.push_back(arc);
  }
  std::ranges::stable_sort(arcs, {}, [&](Arc arc) { return rank[network.head(arc)]; });
  return arcs;
}

void number_hybrids(const Network& network, Layout& layout) {
  std::vector<Vertex> hybrids;
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    if (network.is_hybrid(v)) hybrids.push_back(v);
  }
  std::ranges::stable_sort(hybrids, {}, [&](Vertex v) {
    return std::pair(layout.at[v].y, layout.backbone.depths.x[v]);
  });
  layout.tags.resize(network.vertex_count());
  for (std::size_t i = 0; i < hybrids.size(); ++i) {
    layout.tags[hybrids[i]] = 'H' + std::to_string(i + 1);
  }
}

// With no curve to point right, only the backbone decides on layers.
void shorten_layers(const Network& network, Backbone& backbone) {
  std::vector<double>& x = backbone.depths.x;
  for (Vertex v = 0; v < x.size(); ++v) {
    x[v] = network.is_leaf(v) ? 0 : -1;
    for (const Arc arc : backbone.arcs_out[v]) x[v] = std::min(x[v], x[network.head(arc)] - 1);
  }
  const double root = x.back();
  for (double& layer : x) layer -= root;
}

bool is_cluttered(const Network& network, const Layout& layout) {
  Ink ink(layout.bounds);
  for (Vertex v = 0; v < network.root(); ++v) {
    const Point from = layout.start_of(layout.backbone.arc_in[v]), to = layout.at[v];
    ink.add_line(from, {from.x, to.y});
    ink.add_line({from.x, to.y}, to);
  }
  // Each curve meets some ink at its own ends.
  constexpr double own_ends = 3;
  double clutter = layout.backbone.bridges.size();
  for (const Curve& curve : layout.curves) {
    for (const Cubic& part : curve.lead) clutter += ink.cost_along(part);
    clutter += std::max(ink.cost_along(curve.path) - own_ends, 0.0);
    if (clutter > much_clutter) return true;
    for (const Cubic& part : curve.lead) ink.add_curve(part);
    ink.add_curve(curve.path);
  }
  return false;
}

}  // namespace

double place_rows_with_stubs(const Network& network, double row_height, Layout& layout) {
  Backbone& backbone = layout.backbone;
  if (!backbone.depths.is_to_scale()) shorten_layers(network, backbone);
  std::vector<Vertex> order, rank(network.vertex_count());
  backbone.list_below(network, network.root(), order);
  for (Vertex i = 0; i < order.size(); ++i) rank[order[i]] = i;
  // A subtree's height, and its root's place within it.
  std::vector<double> height(order.size()), offset(order.size()), arc_offset(network.arc_count());
  for (Vertex v = 0; v < order.size(); ++v) {
    const std::vector<Arc> arcs = arcs_with_stubs(network, backbone, v, rank);
    for (const Arc arc : arcs) {
      const bool is_stub = !backbone.holds(network, arc);
      arc_offset[arc] = height[v] + (is_stub ? stub_row / 2 : offset[network.head(arc)]);
      height[v] += is_stub ? stub_row : height[network.head(arc)];
    }
    if (!arcs.empty()) offset[v] = (arc_offset[arcs.front()] + arc_offset[arcs.back()]) / 2;
    // The straight arc needs room for captions on both sides, and above a hybrid for its tag.
    const double above = std::max(row_height / 2, network.is_hybrid(v) ? caption_room : 0);
    const double below = row_height > caption_room ? above : row_height / 2;
    const double padding = std::max(above - offset[v], 0.0);
    for (const Arc arc : arcs) arc_offset[arc] -= offset[v];
    offset[v] += padding;
    height[v] = std::max(height[v] + padding, offset[v] + below);
  }
  layout.at.back().y = offset.back();
  for (const Vertex v : order) {
    for (Arc arc = network.first_arc(v); arc < network.end_arc(v); ++arc) {
      const double y = layout.at[v].y + arc_offset[arc];
      if (backbone.holds(network, arc)) {
        layout.at[network.head(arc)].y = y;
      } else {
        layout.stubs.push_back({arc, {0, y}});
      }
    }
  }
  number_hybrids(network, layout);
  return height.back();
}

void place_stubs(const Panel& panel, const DrawOptions& options, Layout& layout, Ink& ink) {
  for (Stub& stub : layout.stubs) {
    const Point from = layout.start_of(stub.arc);
    const Vertex hybrid = panel.network.head(stub.arc);
    stub.tip.x = from.x + stub_length;
    ink.add_line(from, {from.x, stub.tip.y});
    ink.add_line({from.x, stub.tip.y}, stub.tip);
    std::vector<Caption> captions = arc_captions(panel, layout.backbone, stub.arc, options);
    captions.insert(captions.begin(), {Caption::Kind::tag, layout.tags[hybrid]});
    Box box = Box::around(stub.tip - Point{1, 0}, 0, note_size);
    for (const Caption& caption : captions) {
      box.left = box.right + caption_gap;
      box.right = box.left + text_width(caption.text, note_size);
      stub.captions.push_back({caption, hybrid, box});
      ink.add_text(box);
      layout.bounds.include(box.grown(1));
    }
  }
}

void hint_at_stubs(const Network& network, const Layout& layout, Notes* notes) {
  if (layout.curves.size() < 8 || !is_cluttered(network, layout)) return;
  add_hint(notes, "many crossings",
           "many arcs cross; " + spell::flag("stubs") + " draws numbered stubs in place of curves");
}

}  // namespace mulfold::drawing
