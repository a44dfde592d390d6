#include "draw/layout/captions.hpp"

#include <algorithm>

#include "draw/layout/lettering.hpp"
#include "mulfold/core/spelling.hpp"

namespace mulfold::drawing {
namespace {

// As it was spelled, with shorter numbers. Of ASTRAL's many values it shows the one.
std::string spelled_support(const Network& network, Support support) {
  const std::string_view spelling = network.names()[support.spelling];
  if (spelling.starts_with('[')) return has_value(support.value) ? shown_number(support.value) : "";
  std::string text;
  for (std::size_t begin = 0, end = 0; begin < spelling.size(); begin = end + 1) {
    end = std::min(spelling.find('/', begin), spelling.size());
    const std::string_view field = spelling.substr(begin, end - begin);
    const std::optional<double> number = parse_number(field);
    text += (begin == 0 ? "" : "/") + (number ? shown_number(*number) : printable(field));
  }
  return text;
}

std::string label_text(const Panel& panel, Vertex v) {
  const Network& network = panel.network;
  if (panel.unary_shares_label && network.out_degree(v) == 1) return "";
  const std::string text = std::to_string(panel.labels[v]);
  return network.is_leaf(v) && network.name(v) == text ? "" : text;
}

bool has_support_on_line(const Network& network, const Backbone& backbone, Vertex v) {
  return network.is_hybrid(v) && has_value(network.support(backbone.arc_in[v]));
}

}  // namespace

std::vector<Caption> vertex_captions(const Panel& panel, const Backbone& backbone, Vertex v,
                                     const DrawOptions& options) {
  const Network& network = panel.network;
  std::vector<Caption> captions;
  const auto add = [&](Caption::Kind kind, std::string text) {
    if (!text.empty()) captions.push_back({kind, std::move(text)});
  };
  if (options.labels) add(Caption::Kind::label, label_text(panel, v));
  const Arc arc = v == network.root() ? network.arc_count() : backbone.arc_in[v];
  const double field = v == network.root() ? network.root_values().support : network.support(arc);
  const std::string named =
      options.support && !has_value(field) ? spelled_support(network, network.supports()[arc]) : "";
  if (options.support) add(Caption::Kind::support, has_value(field) ? shown_number(field) : named);
  if (options.interior_names && !network.is_leaf(v) && named.empty()) {
    add(Caption::Kind::name, printable(network.name(v)));
  }
  return captions;
}

std::vector<Caption> arc_captions(const Panel& panel, const Backbone& backbone, Arc arc,
                                  const DrawOptions& options) {
  const Network& network = panel.network;
  std::vector<Caption> captions;
  if (options.support && has_value(network.support(arc)) && !backbone.holds(network, arc)) {
    captions.push_back({Caption::Kind::support, shown_number(network.support(arc))});
  }
  if (options.gamma && has_value(network.gamma(arc)) && network.is_hybrid(network.head(arc))) {
    captions.push_back({Caption::Kind::gamma, shown_number(network.gamma(arc))});
  }
  return captions;
}

std::vector<Caption> captions_on_line(const Panel& panel, const Backbone& backbone, Arc arc,
                                      const DrawOptions& options) {
  const Network& network = panel.network;
  std::vector<Caption> captions = arc_captions(panel, backbone, arc, options);
  if (options.support && backbone.holds(network, arc) &&
      has_support_on_line(network, backbone, network.head(arc))) {
    captions.insert(captions.begin(), {Caption::Kind::support, shown_number(network.support(arc))});
  }
  return captions;
}

std::vector<Caption> captions_at_point(const Panel& panel, const Backbone& backbone, Vertex v,
                                       const DrawOptions& options) {
  std::vector<Caption> captions = vertex_captions(panel, backbone, v, options);
  if (has_support_on_line(panel.network, backbone, v)) {
    std::erase_if(captions,
                  [](const Caption& each) { return each.kind == Caption::Kind::support; });
  }
  return captions;
}

double row_width(const std::vector<Caption>& captions) {
  double width = 0;
  for (const Caption& each : captions) width += text_width(each.text, note_size) + caption_gap;
  return std::max(width - caption_gap, 0.0);
}

std::string leaf_text(const Network& network, Vertex v, const DrawOptions& options) {
  std::string text = printable(network.name(v));
  if (options.italic) std::replace(text.begin(), text.end(), '_', ' ');
  return text;
}

void hint_at_missing_values(const Network& network, const DrawOptions& options, Notes* notes) {
  const auto is_given = [](Support each) {
    return has_value(each.value) || each.spelling != no_name;
  };
  if (options.support && std::ranges::none_of(network.supports(), is_given))
    add_hint(notes, "no support", "the record has no support values to show");
  if (options.ploidy && network.has_gamma()) {
    add_hint(notes, "ploidy with gamma",
             spell::flag("ploidy") +
                 " takes each hybrid for a polyploid, which is wrong where "
                 "gamma stands for gene flow or a homoploid hybrid");
  }
  if (options.gamma && !network.has_gamma()) {
    add_hint(notes, "no gamma", "the record has no inheritance probabilities (gamma) to show");
  }
}

}  // namespace mulfold::drawing
