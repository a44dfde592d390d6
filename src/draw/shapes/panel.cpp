#include "draw/layout/lettering.hpp"
#include "draw/shapes/shape.hpp"

namespace mulfold::drawing {
namespace {

const std::string white = "#ffffff", grey = "#555555";

std::string coordinates(Point point) { return pixels(point.x) + ' ' + pixels(point.y); }

std::string circle(Point center, double radius) {
  const std::string half = 'a' + coordinates({radius, radius}) + " 0 1 0";
  return 'M' + coordinates(center) + 'm' + pixels(-radius) + " 0" + half + ' ' +
         pixels(2 * radius) + " 0" + half + pixels(-2 * radius) + " 0z";
}

std::string triangle(const Triangle& corners) {
  return 'M' + coordinates(corners[0]) + 'L' + coordinates(corners[1]) + 'L' +
         coordinates(corners[2]) + 'z';
}

Look stroked(Hue hue) { return {.stroke = std::string(hue.line)}; }
Look filled(Hue hue) { return {.fill = std::string(hue.line)}; }
Look ring_look(Hue hue) {
  return {.stroke = std::string(hue.line), .fill = white, .stroke_width = 0.9};
}

class PanelShapes {
 public:
  PanelShapes(const Panel& panel, const Layout& layout, const DrawOptions& options)
      : panel_(panel), network_(panel.network), layout_(layout), options_(options) {}

  Shape make() {
    group("guides", {.stroke = "#b4b4b4", .stroke_width = 0.8, .dash = 1, .dash_gap = 2.5},
          &PanelShapes::guides);
    group("stubs", {.font_size = note_size}, &PanelShapes::stubs);
    group("backbone", {.fill = "none", .stroke_width = 1.5, .cap = "round"},
          &PanelShapes::backbone);
    group("rings", {}, &PanelShapes::rings);
    group("curves", {.fill = "none", .stroke_width = 1.2}, &PanelShapes::curves);
    group("captions", {.font_size = note_size, .is_centered = true}, &PanelShapes::captions);
    group("dots", {}, &PanelShapes::dots);
    group("symbols", {.stroke_width = 1.2, .join = "round"}, &PanelShapes::symbols);
    group("ploidy", {.font_size = legend_size}, &PanelShapes::ploidy);
    group("names", {.is_italic = options_.italic}, &PanelShapes::names);
    group("scale", {}, &PanelShapes::scale_bar);
    group("legend", {.font_size = legend_size}, &PanelShapes::legend);
    return std::move(whole_);
  }

 private:
  void group(std::string_view role, Look look, void (PanelShapes::*content)()) {
    whole_.parts.push_back({.role = role, .look = std::move(look)});
    (this->*content)();
    if (whole_.parts.back().parts.empty()) whole_.parts.pop_back();
  }

  void path(std::string_view role, Vertex v, std::string data, Look look) {
    whole_.parts.back().parts.push_back(
        {Shape::Kind::path, role, std::move(look), std::move(data), v});
  }

  void text(std::string_view role, Vertex v, Point at, std::string content, Look look) {
    whole_.parts.back().parts.push_back(
        {Shape::Kind::text, role, std::move(look), std::move(content), v, at});
  }

  void guides() {
    for (Vertex v = 0; v < network_.vertex_count(); ++v) {
      const Point start = layout_.at[v] + Point{4, 0};
      if (!network_.is_leaf(v) || layout_.names_x - start.x < 10) continue;
      path("guide", v, 'M' + coordinates(start) + 'H' + pixels(layout_.names_x - 4), {});
    }
  }

  void stubs() {
    for (const Stub& stub : layout_.stubs) {
      const Vertex v = network_.head(stub.arc);
      const Hue hue = panel_.hue_on(stub.arc);
      const Point base = stub.tip - Point{5, 0};
      path("stub", v,
           'M' + coordinates(layout_.start_of(stub.arc)) + 'V' + pixels(base.y) + 'H' +
               pixels(base.x),
           {.stroke = std::string(hue.line), .fill = "none", .stroke_width = 1});
      path("arrowhead", v, triangle({stub.tip, base - Point{0, 2.2}, base + Point{0, 2.2}}),
           filled(hue));
      for (const PlacedCaption& placed : stub.captions) {
        caption(placed, {placed.box.left, placed.box.center().y}, hue);
      }
    }
  }

  // Siblings share a vertical line, which should not take the colour of one of them.
  void backbone() {
    for (const bool is_like_parent : {false, true}) {
      for (Vertex v = 0; v < network_.root(); ++v) {
        const Arc arc = layout_.backbone.arc_in[v];
        if (panel_.looks_like(arc, layout_.backbone.tail[arc]) == is_like_parent) elbow(v);
      }
    }
    for (const auto [fork, v] : layout_.backbone.bridges) {
      const Point at{layout_.at[fork].x, layout_.at[v].y};
      path("gap", v, 'M' + coordinates(at - Point{0, 3.5}) + "v7",
           {.stroke = white, .stroke_width = 3, .cap = "butt"});
      path("bridge", v, 'M' + coordinates(at - Point{2, 0}) + "h4",
           stroked(panel_.hue_on(layout_.backbone.arc_in[v])));
    }
    const Vertex root = network_.root();
    path("stem", root, 'M' + coordinates(layout_.at[root]) + 'h' + pixels(-root_stem),
         stroked(panel_.hue_at(root)));
  }

  void elbow(Vertex v) {
    const Arc arc = layout_.backbone.arc_in[v];
    const Point from = layout_.start_of(arc), to = layout_.at[v];
    const double slack =
        layout_.scale == 0 ? 0 : layout_.backbone.depths.slack[arc] * layout_.scale;
    const Hue hue = panel_.hue_on(arc);
    path("arc", v, 'M' + coordinates(from) + 'V' + pixels(to.y) + 'H' + pixels(to.x - slack),
         stroked(hue));
    if (slack == 0) return;
    path("slack", v, 'M' + coordinates({to.x - slack, to.y}) + 'H' + pixels(to.x),
         {.stroke = std::string(hue.line), .dash = 3, .dash_gap = 2.5, .cap = "butt"});
  }

  void rings() {
    for (Vertex v = 0; v < panel_.is_auto.size(); ++v) {
      if (!panel_.is_auto[v]) continue;
      path("ring", v, circle(layout_.at[v], ring_radius), ring_look(panel_.hue_at(v)));
    }
  }

  void curves() {
    for (const auto& [arc, curve, arrowhead, lead] : layout_.curves) {
      const Vertex v = network_.head(arc);
      std::string data = 'M' + coordinates(layout_.start_of(arc));
      const auto add = [&](const Cubic& part) {
        data += 'C' + coordinates(part.first) + ' ' + coordinates(part.second) + ' ' +
                coordinates(part.to);
      };
      for (const Cubic& part : lead) add(part);
      add(curve);
      path("arc", v, data, stroked(panel_.hue_on(arc)));
      path("arrowhead", v, triangle(arrowhead), filled(panel_.hue_on(arc)));
    }
  }

  // A dot shows a vertex that is no fork, and sets the start of a curve apart from a crossing.
  void dots() {
    for (Vertex v = 0; v < network_.vertex_count(); ++v) {
      const bool starts_curve =
          !options_.stubs && network_.out_degree(v) > layout_.backbone.arcs_out[v].size();
      if (panel_.has_symbol[v] || (network_.out_degree(v) != 1 && !starts_curve)) continue;
      path("dot", v, circle(layout_.at[v], 2), filled(panel_.hue_at(v)));
    }
  }

  void symbols() {
    for (Vertex v = 0; v < network_.vertex_count(); ++v) {
      if (!panel_.has_symbol[v]) continue;
      const std::uint32_t repeat = panel_.repeat[v];
      const std::string color(panel_.hue_at(v).line);
      path("symbol", v,
           'M' + coordinates(layout_.at[v]) +
               std::string(symbol_paths[repeat % symbol_paths.size()]),
           {.stroke = color, .fill = is_symbol_open(repeat) ? white : color});
    }
  }

  void captions() {
    for (const PlacedCaption& placed : layout_.captions) {
      if (const auto from = placed.pointer) {
        path("pointer", placed.vertex,
             'M' + coordinates(*from) + 'L' + coordinates(placed.box.nearest_to(*from)),
             {.stroke = "#777777", .stroke_width = 0.5});
      }
    }
    for (const PlacedCaption& placed : layout_.captions) {
      const Box& box = placed.box;
      if (placed.needs_backing) {
        path("backing", placed.vertex,
             'M' + coordinates({box.left, box.top + 1}) + 'H' + pixels(box.right) + 'V' +
                 pixels(box.bottom - 1) + 'H' + pixels(box.left) + 'z',
             {.fill = white, .fill_opacity = 0.85});
      }
      caption(placed, box.center(), panel_.hue_at(placed.vertex));
    }
  }

  void caption(const PlacedCaption& placed, Point middle, Hue hue) {
    const auto add = [&](std::string_view role, Look look) {
      text(role, no_vertex, middle + Point{0, 0.35 * note_size}, placed.caption.text,
           std::move(look));
    };
    switch (placed.caption.kind) {
      case Caption::Kind::label:
        return add("label", {.is_bold = true});
      case Caption::Kind::support:
        return add("support", {});
      case Caption::Kind::name:
        return add("interior", {.fill = grey});
      case Caption::Kind::gamma:
        return add("gamma", {.is_italic = true, .fill = std::string(hue.text)});
      case Caption::Kind::tag:
        return add("tag", {.is_bold = true, .fill = std::string(hue.text)});
    }
  }

  void ploidy() {
    for (Vertex v = 0; v < panel_.ploidy.size(); ++v) {
      if (!network_.is_leaf(v)) continue;
      text("", v, {layout_.names_x, layout_.at[v].y + name_size / 3}, panel_.ploidy[v],
           panel_.ploidy[v] == diploid ? Look{.fill = "#6b6b6b"} : Look{.is_bold = true});
    }
  }

  void names() {
    std::vector<Vertex> order;
    layout_.backbone.list_below(network_, network_.root(), order);
    for (const Vertex v : order) {
      if (!network_.is_leaf(v) || network_.name(v).empty()) continue;
      text("", v, {layout_.names_x + layout_.ploidy_width, layout_.at[v].y + name_size / 3},
           leaf_text(network_, v, options_),
           {.fill = std::string(panel_.is_chosen(v) ? panel_.hue_at(v).text : "")});
    }
  }

  void scale_bar() {
    if (layout_.scale == 0) return;
    const Depths& depths = layout_.backbone.depths;
    const double length = depths.bar * layout_.scale;
    path("", no_vertex,
         'M' + coordinates(layout_.bar) + 'h' + pixels(length) + "m0-3v6m" + pixels(-length) +
             " 0v-6",
         {.stroke = std::string(plain_hue.line), .fill = "none"});
    text("", no_vertex, layout_.bar + Point{length + 6, 3.5}, depths.bar_text, {.font_size = 10});
  }

  void legend() {
    for (std::size_t i = 0; i < panel_.legend.size(); ++i) {
      const auto& [kind, words, hue] = panel_.legend[i];
      const Point sign = layout_.legend[i] + Point{ring_radius + 0.5, 0};
      if (kind == LegendEntry::Kind::color) {
        path("", no_vertex, 'M' + coordinates(sign) + "m-6-2h12v4h-12z", filled(hue));
      } else if (kind == LegendEntry::Kind::autopolyploid) {
        path("", no_vertex, circle(sign, ring_radius), ring_look(hue));
        path("", no_vertex, circle(sign, symbol_radius), filled(hue));
      } else {
        // Two symbols stand for any.
        path("", no_vertex, circle(sign - Point{3.5, 0}, 3.2) + "m7.9-2.8h5.6v5.6h-5.6z",
             filled(hue));
      }
      text("", no_vertex, layout_.legend[i] + Point{legend_indent, 0.35 * legend_size}, words, {});
    }
  }

  const Panel& panel_;
  const Network& network_;
  const Layout& layout_;
  const DrawOptions& options_;
  Shape whole_{.role = "panel"};
};

}  // namespace

Shape panel_shapes(const Panel& panel, const Layout& layout, const DrawOptions& options) {
  return PanelShapes(panel, layout, options).make();
}

}  // namespace mulfold::drawing
