#include "draw/lettering.hpp"
#include "draw/palette.hpp"
#include "draw/writers.hpp"

// Only presentation attributes and plain shapes are used: drawing programs differ over style
// sheets and markers.

namespace mulfold::drawing {
namespace {

std::string coordinates(Point point) { return pixels(point.x) + ' ' + pixels(point.y); }

std::string attribute(std::string_view name, std::string_view value) {
  return ' ' + std::string(name) + "=\"" + std::string(value) + '"';
}

class PanelWriter {
 public:
  PanelWriter(const Panel& panel, const Layout& layout, const DrawOptions& options,
              std::string& out)
      : panel_(panel), network_(panel.network), layout_(layout), options_(options), out_(out) {}

  void write() {
    group(R"(class="guides" stroke="#b4b4b4" stroke-width="0.8" stroke-dasharray="1 2.5")",
          &PanelWriter::guides);
    group(R"(class="backbone" fill="none" stroke-width="1.5" stroke-linecap="round")",
          &PanelWriter::backbone);
    group(R"(class="curves" fill="none" stroke-width="1.2")", &PanelWriter::curves);
    group(R"(class="captions" font-size="9" text-anchor="middle")", &PanelWriter::captions);
    group(R"(class="dots")", &PanelWriter::dots);
    group(R"(class="symbols" stroke-width="1.2" stroke-linejoin="round")", &PanelWriter::symbols);
    group(options_.italic ? R"(class="names" font-style="italic")" : R"(class="names")",
          &PanelWriter::names);
    group(R"(class="scale")", &PanelWriter::scale_bar);
  }

 private:
  void group(std::string_view attributes, void (PanelWriter::*content)()) {
    const std::size_t before = out_.size();
    out_.append("<g ").append(attributes) += ">\n";
    const std::size_t opened = out_.size();
    (this->*content)();
    if (out_.size() == opened) return out_.resize(before);
    out_ += "</g>\n";
  }

  [[nodiscard]] Hue hue(Vertex v) const { return hue_of(panel_.repeat[v]); }
  [[nodiscard]] std::string stroke(Vertex v) const { return attribute("stroke", hue(v).line); }
  [[nodiscard]] std::string fill(Vertex v) const { return attribute("fill", hue(v).line); }

  void path(std::string_view kind, Vertex v, const std::string& data, const std::string& look) {
    out_ += "<path" + attribute("class", kind) + attribute("data-vertex", std::to_string(v)) +
            attribute("d", data) + look + "/>\n";
  }

  void text(Point at, std::string_view content, const std::string& look) {
    const bool has_spaces_to_keep =
        content.find("  ") != std::string_view::npos || content.starts_with(' ');
    out_ += "<text" + attribute("x", pixels(at.x)) + attribute("y", pixels(at.y)) + look +
            (has_spaces_to_keep ? R"( xml:space="preserve">)" : ">") + xml_text(content) +
            "</text>\n";
  }

  void guides() {
    for (Vertex v = 0; v < network_.vertex_count(); ++v) {
      const Point start = layout_.at[v] + Point{4, 0};
      if (!network_.is_leaf(v) || layout_.names_x - start.x < 10) continue;
      path("guide", v, 'M' + coordinates(start) + 'H' + pixels(layout_.names_x - 4), "");
    }
  }

  // Siblings share a vertical line, which should not take the colour of one of them.
  void backbone() {
    for (const bool is_like_parent : {false, true}) {
      for (Vertex v = 0; v < network_.root(); ++v) {
        const Vertex parent = layout_.backbone.tail[layout_.backbone.arc_in[v]];
        if ((panel_.repeat[v] == panel_.repeat[parent]) == is_like_parent) elbow(v);
      }
    }
    const Vertex root = network_.root();
    path("stem", root, 'M' + coordinates(layout_.at[root]) + 'h' + pixels(-root_stem),
         stroke(root));
  }

  void elbow(Vertex v) {
    const Arc arc = layout_.backbone.arc_in[v];
    const Point from = layout_.start_of(arc), to = layout_.at[v];
    const double slack =
        layout_.scale == 0 ? 0 : layout_.backbone.depths.slack[arc] * layout_.scale;
    path("arc", v, 'M' + coordinates(from) + 'V' + pixels(to.y) + 'H' + pixels(to.x - slack),
         stroke(v));
    if (slack == 0) return;
    path("slack", v, 'M' + coordinates({to.x - slack, to.y}) + 'H' + pixels(to.x),
         stroke(v) + R"( stroke-dasharray="3 2.5" stroke-linecap="butt")");
  }

  void curves() {
    for (const auto& [arc, curve, arrowhead] : layout_.curves) {
      const Vertex v = network_.head(arc);
      path("arc", v,
           'M' + coordinates(curve.from) + 'C' + coordinates(curve.first) + ' ' +
               coordinates(curve.second) + ' ' + coordinates(curve.to),
           stroke(v));
      path("arrowhead", v,
           'M' + coordinates(arrowhead[0]) + 'L' + coordinates(arrowhead[1]) + 'L' +
               coordinates(arrowhead[2]) + 'z',
           fill(v));
    }
  }

  // A dot shows a vertex that is no fork, and sets the start of a curve apart from a crossing.
  void dots() {
    for (Vertex v = 0; v < network_.vertex_count(); ++v) {
      const bool starts_curve = network_.out_degree(v) > layout_.backbone.arcs_out[v].size();
      if (panel_.has_symbol[v] || (network_.out_degree(v) != 1 && !starts_curve)) continue;
      path("dot", v, 'M' + coordinates(layout_.at[v]) + "m-2 0a2 2 0 1 0 4 0a2 2 0 1 0-4 0z",
           fill(v));
    }
  }

  void symbols() {
    for (Vertex v = 0; v < network_.vertex_count(); ++v) {
      if (!panel_.has_symbol[v]) continue;
      const std::uint32_t repeat = panel_.repeat[v];
      path("symbol", v,
           'M' + coordinates(layout_.at[v]) +
               std::string(symbol_paths[repeat % symbol_paths.size()]),
           stroke(v) + (is_symbol_open(repeat) ? attribute("fill", "#ffffff") : fill(v)));
    }
  }

  void captions() {
    for (const PlacedCaption& placed : layout_.captions) {
      if (const auto from = placed.pointer) {
        path("pointer", placed.vertex,
             'M' + coordinates(*from) + 'L' + coordinates(placed.box.nearest_to(*from)),
             R"( stroke="#777777" stroke-width="0.5")");
      }
    }
    for (const PlacedCaption& placed : layout_.captions) {
      const Box& box = placed.box;
      if (placed.needs_backing) {
        path("backing", placed.vertex,
             'M' + coordinates({box.left, box.top + 1}) + 'H' + pixels(box.right) + 'V' +
                 pixels(box.bottom - 1) + 'H' + pixels(box.left) + 'z',
             R"( fill="#ffffff" fill-opacity="0.85")");
      }
      text(box.center() + Point{0, 0.35 * note_size}, placed.caption.text, look_of(placed));
    }
  }

  [[nodiscard]] std::string look_of(const PlacedCaption& placed) const {
    const Caption::Kind kind = placed.caption.kind;
    if (kind == Caption::Kind::label) return R"( class="label" font-weight="bold")";
    if (kind == Caption::Kind::support) return R"( class="support")";
    if (kind == Caption::Kind::name) return R"( class="interior" fill="#555555")";
    return R"( class="gamma" font-style="italic")" + attribute("fill", hue(placed.vertex).text);
  }

  void names() {
    std::vector<Vertex> order;
    layout_.backbone.list_below(network_, network_.root(), order);
    for (const Vertex v : order) {
      if (!network_.is_leaf(v) || network_.name(v).empty()) continue;
      text({layout_.names_x, layout_.at[v].y + name_size / 3}, leaf_text(network_, v, options_),
           attribute("data-vertex", std::to_string(v)));
    }
  }

  void scale_bar() {
    if (layout_.scale == 0) return;
    const Depths& depths = layout_.backbone.depths;
    const double length = depths.bar * layout_.scale;
    out_ += "<path" +
            attribute("d", 'M' + coordinates(layout_.bar) + 'h' + pixels(length) + "m0-3v6m" +
                               pixels(-length) + " 0v-6") +
            R"( fill="none")" + attribute("stroke", plain_hue.line) + "/>\n";
    text(layout_.bar + Point{length + 6, 3.5}, depths.bar_text, R"( font-size="10")");
  }

  const Panel& panel_;
  const Network& network_;
  const Layout& layout_;
  const DrawOptions& options_;
  std::string& out_;
};

}  // namespace

void write_svg_panel(const Panel& panel, const Layout& layout, const DrawOptions& options,
                     std::string& out) {
  PanelWriter(panel, layout, options, out).write();
}

}  // namespace mulfold::drawing
