#include "draw/captions.hpp"

#include <algorithm>
#include <charconv>

#include "draw/lettering.hpp"

namespace mulfold::drawing {
namespace {

// An interior name such as `0.95`, or `95/100` as IQ-TREE writes it, shortened. Empty for others.
std::string support_in_name(const Network& network, Vertex v) {
  if (network.is_leaf(v)) return "";
  const std::string_view name = network.name(v);
  const char* const end = name.data() + name.size();
  std::string text;
  for (const char* at = name.data();; text += '/') {
    double value = 0;
    const auto [next, error] = std::from_chars(at, end, value);
    if (error != std::errc() || !std::isfinite(value)) return "";
    text += short_number(value);
    if (next == end) return text;
    if (*next != '/') return "";
    at = next + 1;
  }
}

std::string label_text(const Panel& panel, Vertex v) {
  const Network& network = panel.network;
  if (panel.unary_shares_label && network.out_degree(v) == 1) return "";
  const std::string text = std::to_string(panel.labels[v]);
  return network.is_leaf(v) && network.name(v) == text ? "" : text;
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
  const double support =
      v == network.root() ? network.root_values().support : network.support(backbone.arc_in[v]);
  const std::string named =
      options.support && !has_value(support) ? support_in_name(network, v) : "";
  if (options.support)
    add(Caption::Kind::support, has_value(support) ? short_number(support) : named);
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
    captions.push_back({Caption::Kind::support, short_number(network.support(arc))});
  }
  if (options.gamma && has_value(network.gamma(arc)) && network.is_hybrid(network.head(arc))) {
    captions.push_back({Caption::Kind::gamma, short_number(network.gamma(arc))});
  }
  return captions;
}

std::string leaf_text(const Network& network, Vertex v, const DrawOptions& options) {
  std::string text = printable(network.name(v));
  if (options.italic) std::replace(text.begin(), text.end(), '_', ' ');
  return text;
}

void hint_at_missing_values(const Network& network, const DrawOptions& options, Notes* notes) {
  bool lacks_support =
      options.support && !network.has_support() && !has_value(network.root_values().support);
  for (Vertex v = 0; lacks_support && v < network.vertex_count(); ++v) {
    lacks_support = support_in_name(network, v).empty();
  }
  if (lacks_support) add_hint(notes, "no support", "the record has no support values to show");
  if (options.gamma && !network.has_gamma()) {
    add_hint(notes, "no gamma", "the record has no inheritance probabilities (gamma) to show");
  }
}

}  // namespace mulfold::drawing
