#include "draw/layout/layout.hpp"

#include "draw/layout/lettering.hpp"

namespace mulfold::drawing {
namespace {

constexpr double usual_width = 420;
constexpr double gap_before_names = 8;

bool has_captions(const DrawOptions& options) {
  return options.labels || options.support || options.gamma || options.interior_names;
}

// By vertex: how many curves run beside the straight arc into it.
std::vector<int> parallel_curves(const Network& network, const Backbone& backbone) {
  std::vector<int> count(network.vertex_count());
  for (Arc arc = 0; arc < network.arc_count(); ++arc) {
    const Arc straight = backbone.arc_in[network.head(arc)];
    count[network.head(arc)] += arc != straight && backbone.tail[arc] == backbone.tail[straight];
  }
  return count;
}

// Rows move apart as they fill with curves, up to the height of a page.
double row_height_for(const Network& network, const DrawOptions& options) {
  if (options.stubs && !network.is_tree()) return has_captions(options) ? 24 : 15;
  const double least = has_captions(options) ? 26 : network.is_tree() ? 16 : 18;
  const double leaves = network.leaf_count();
  const double extra = 30 * std::min(network.reticulation_count() / leaves, 0.6);
  return std::floor(std::max(least, std::min(least + extra, 900 / leaves)));
}

// Returns the height. A subtree below parallel arcs gets space around it for them to bulge into.
double place_rows(const Network& network, const std::vector<int>& parallel, double row_height,
                  Layout& layout) {
  const Backbone& backbone = layout.backbone;
  if (backbone.is_woven()) {
    for (Vertex v = 0; v < layout.at.size(); ++v) layout.at[v].y = backbone.row_of(v) * row_height;
    return (*std::max_element(backbone.rows.begin(), backbone.rows.end()) + 0.5) * row_height;
  }
  const auto padding = [&](Vertex v) { return parallel[v] == 0 ? 0 : 4.0 * parallel[v] - 1; };
  std::vector<double> height(network.vertex_count()), top(network.vertex_count());
  for (Vertex v = 0; v < height.size(); ++v) {
    height[v] = 2 * padding(v);
    if (backbone.arcs_out[v].empty())
      height[v] += row_height * (network.is_leaf(v) ? 1 : stub_rows);
    for (const Arc arc : backbone.arcs_out[v]) height[v] += height[network.head(arc)];
  }
  for (Vertex v = network.vertex_count(); v-- > 0;) {
    double y = top[v] + padding(v);
    for (const Arc arc : backbone.arcs_out[v]) {
      top[network.head(arc)] = y;
      y += height[network.head(arc)];
    }
  }
  for (Vertex v = 0; v < height.size(); ++v) {
    const std::vector<Arc>& arcs = backbone.arcs_out[v];
    const auto y_of = [&](Arc arc) { return layout.at[network.head(arc)].y; };
    layout.at[v].y =
        arcs.empty() ? top[v] + height[v] / 2 : (y_of(arcs.front()) + y_of(arcs.back())) / 2;
  }
  return height.back();
}

double widest(const std::vector<Caption>& captions) {
  double width = 0;
  for (const Caption& caption : captions)
    width = std::max(width, text_width(caption.text, note_size));
  return width;
}

// The horizontal span that an arc needs for its arrowhead, its slope and its captions.
double span_needed(const Panel& panel, const Layout& layout, Arc arc, int parallel,
                   const DrawOptions& options, bool is_tight) {
  const Backbone& backbone = layout.backbone;
  const Vertex head = panel.network.head(arc);
  double span = panel.has_symbol[head] ? 12 : 0;
  if (panel.network.is_hybrid(head)) {
    span = (parallel == 0 ? 12 : 20) +
           (is_tight ? 2.0 : 6.0) * std::min<Arc>(panel.network.in_degree(head), 12);
  }
  if (options.stubs && panel.network.is_hybrid(head)) {
    span = text_width(layout.tags[head], note_size) + 12;
  }
  if (panel.has_ring(head)) span += 4;
  if (const double width = row_width(captions_on_line(panel, backbone, arc, options)); width > 0) {
    span = std::max(span, width + (is_tight ? 16 : 22));
  }
  if (!backbone.holds(panel.network, arc)) {
    return span + std::min(std::abs(layout.at[head].y - layout.start_of(arc).y) / 10,
                           is_tight ? 4.0 : 20.0);
  }
  const double width = widest(captions_at_point(panel, backbone, head, options));
  return std::max(span, width == 0 ? 0 : width + 12);
}

// For the gap before each layer: the most curves that run through it side by side.
std::vector<int> curves_abreast(const Network& network, const Layout& layout, std::size_t layers) {
  if (layout.backbone.is_woven()) return std::vector<int>(layers, 1);
  const std::vector<double>& x = layout.backbone.depths.x;
  std::vector<std::vector<std::pair<double, int>>> starts_and_ends(layers);
  for (Arc arc = 0; arc < network.arc_count(); ++arc) {
    if (layout.backbone.holds(network, arc)) continue;
    const Vertex from = layout.backbone.tail[arc], to = network.head(arc);
    const double rise = (layout.at[to].y - layout.at[from].y) / (x[to] - x[from]);
    double y = layout.at[from].y;
    for (auto layer = static_cast<std::size_t>(x[from]) + 1; layer <= x[to]; ++layer, y += rise) {
      starts_and_ends[layer].emplace_back(std::min(y, y + rise), 1);
      starts_and_ends[layer].emplace_back(std::max(y, y + rise), -1);
    }
  }
  std::vector<int> most(layers);
  for (std::size_t layer = 0; layer < layers; ++layer) {
    std::sort(starts_and_ends[layer].begin(), starts_and_ends[layer].end());
    int count = 0;
    for (const auto& [y, change] : starts_and_ends[layer])
      most[layer] = std::max(most[layer], count += change);
  }
  return most;
}

// Layers are evenly spaced, except where arcs need more.
void place_layers(const Panel& panel, const std::vector<int>& parallel, const DrawOptions& options,
                  bool is_tight, Layout& layout) {
  const Network& network = panel.network;
  const Backbone& backbone = layout.backbone;
  const auto layer_of = [&](Vertex v) { return static_cast<std::size_t>(backbone.depths.x[v]); };
  const double last = std::max(backbone.depths.deepest(), 1.0);
  const double step = std::clamp(usual_width / last, 8.0, is_tight ? 9.0 : 26.0);
  const double lane = options.stubs ? 0 : is_tight ? 4 : 14;
  std::vector<std::vector<Arc>> arcs_into(static_cast<std::size_t>(last) + 1);
  for (Arc arc = 0; arc < network.arc_count(); ++arc) {
    if (options.stubs && !backbone.holds(network, arc)) continue;
    arcs_into[layer_of(network.head(arc))].push_back(arc);
  }
  const std::vector<int> abreast = options.stubs
                                       ? std::vector<int>(arcs_into.size())
                                       : curves_abreast(network, layout, arcs_into.size());
  std::vector<double> x(arcs_into.size());
  for (std::size_t layer = 1; layer < x.size(); ++layer) {
    x[layer] = x[layer - 1] + std::max(std::floor(step), lane * std::min(abreast[layer], 12));
    for (const Arc arc : arcs_into[layer]) {
      const double span =
          span_needed(panel, layout, arc, parallel[network.head(arc)], options, is_tight);
      x[layer] = std::max(x[layer], x[layer_of(backbone.tail[arc])] + std::ceil(span));
    }
  }
  const double stretch = options.width == 0 ? 1 : options.width / x.back();
  for (Vertex v = 0; v < network.vertex_count(); ++v) layout.at[v].x = x[layer_of(v)] * stretch;
}

void place_to_scale(const DrawOptions& options, bool is_tight, Layout& layout) {
  const Depths& depths = layout.backbone.depths;
  const double usual = has_captions(options) ? 600 : usual_width;
  const double width = options.width != 0 ? options.width : is_tight ? usual / 3 : usual;
  layout.scale = width / depths.deepest();
  for (Vertex v = 0; v < layout.at.size(); ++v) layout.at[v].x = depths.x[v] * layout.scale;
}

Ink backbone_ink(const Panel& panel, const DrawOptions& options, const Layout& layout) {
  const Network& network = panel.network;
  Box area = layout.bounds.grown(60);
  area.left -= widest(vertex_captions(panel, layout.backbone, network.root(), options));
  Ink ink(area);
  ink.add_text({layout.names_x - 1, area.top, area.right, area.bottom});
  ink.add_line(layout.at.back() - Point{root_stem, 0}, layout.at.back());
  for (Vertex v = 0; v < network.root(); ++v) {
    const Point from = layout.start_of(layout.backbone.arc_in[v]), to = layout.at[v];
    ink.add_line(from, {from.x, to.y});
    ink.add_line({from.x, to.y}, to);
  }
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    ink.add_spot(layout.at[v], panel.has_ring(v)     ? ring_radius
                               : panel.has_symbol[v] ? symbol_radius + 1
                                                     : 2);
  }
  return ink;
}

void include_curves_and_captions(Layout& layout) {
  for (const Curve& curve : layout.curves) {
    for (int i = 0; i <= 32; ++i) layout.bounds.include(Box::around(curve.path.at(i / 32.0), 6, 6));
  }
  for (const PlacedCaption& placed : layout.captions) layout.bounds.include(placed.box);
}

void include_names(const Panel& panel, const DrawOptions& options, Layout& layout) {
  const Network& network = panel.network;
  for (const std::string& ploidy : panel.ploidy) {
    layout.ploidy_width = std::max(layout.ploidy_width, 1.1 * text_width(ploidy, legend_size) + 4);
  }
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    if (!network.is_leaf(v)) continue;
    const double width = text_width(leaf_text(network, v, options), name_size) * font_allowance;
    layout.bounds.right =
        std::max(layout.bounds.right, layout.names_x + layout.ploidy_width + width);
  }
}

void include_scale_bar(Layout& layout) {
  const Depths& depths = layout.backbone.depths;
  layout.bar = {0, layout.bounds.bottom + 12};
  const double width = depths.bar * layout.scale + 6 + text_width(depths.bar_text, name_size);
  layout.bounds.include({0, layout.bar.y, width, layout.bar.y + 6});
}

}  // namespace

Layout lay_out(const Panel& panel, const DrawOptions& options, Notes* notes) {
  return place(panel, arrange(panel, options, notes), options, false, notes);
}

Layout place(const Panel& panel, Backbone backbone, const DrawOptions& options, bool is_tight,
             Notes* notes) {
  const Network& network = panel.network;
  Layout layout{std::move(backbone), std::vector<Point>(network.vertex_count())};
  const bool is_to_scale = layout.backbone.depths.is_to_scale();
  const std::vector<int> parallel = parallel_curves(network, layout.backbone);
  const double row_height = row_height_for(network, options);
  const double height = options.stubs ? place_rows_with_stubs(network, row_height, layout)
                                      : place_rows(network, parallel, row_height, layout);
  is_to_scale ? place_to_scale(options, is_tight, layout)
              : place_layers(panel, parallel, options, is_tight, layout);
  for (const Point point : layout.at) layout.names_x = std::max(layout.names_x, point.x);
  layout.names_x += gap_before_names + (options.ploidy ? 2 : 0);
  layout.bounds = {-root_stem, 0, layout.names_x, height};
  if (!network.is_tree() || has_captions(options)) {
    Ink ink = backbone_ink(panel, options, layout);
    options.stubs ? place_stubs(panel, options, layout, ink) : route_curves(network, layout, ink);
    place_captions(panel, options, layout, ink, notes);
    include_curves_and_captions(layout);
  }
  include_names(panel, options, layout);
  if (is_to_scale) include_scale_bar(layout);
  return layout;
}

}  // namespace mulfold::drawing
