#include "draw/layout/coloring.hpp"

#include <algorithm>
#include <optional>

#include "mulfold/core/error.hpp"
#include "mulfold/core/spelling.hpp"

namespace mulfold::drawing {
namespace {

std::optional<Hue> hue_named(std::string_view name) {
  if (name.empty()) return Hue{};
  if (name.size() == 7 && name[0] == '#' &&
      name.find_first_not_of("0123456789abcdefABCDEF", 1) == std::string_view::npos) {
    return Hue{name, name};
  }
  const auto* const found = std::ranges::find(hue_names, name);
  return found == hue_names.end() ? std::nullopt : std::optional(hues[found - hue_names.begin()]);
}

// Names and titles may hold `=` too: the one that counts is the first before a colour.
ColorChoice read_color(std::string_view text) {
  constexpr std::size_t none = std::string_view::npos;
  if (text.empty() || text[0] == '=') {
    throw Error(spell::option("color") + " needs names, as in A,B=blue");
  }
  if (text.find('=') == none) return {std::string(text)};
  std::string_view name;
  for (std::size_t at = text.find('='); at != none; at = text.find('=', at + 1)) {
    const std::string_view rest = text.substr(at + 1);
    name = rest.substr(0, rest.find(':'));
    if (const std::optional<Hue> hue = hue_named(name)) {
      return {std::string(text.substr(0, at)), *hue,
              printable(rest.substr(std::min(name.size() + 1, rest.size())))};
    }
  }
  throw Error(cite(name) + " is not a colour for " + spell::option("color") + "; choose from " +
              listed({hue_names.begin(), hue_names.end()}) + ", or give #rrggbb");
}

// The colours of the copies that one vertex or arc stands for.
class Blend {
 public:
  Blend() = default;
  explicit Blend(Hue hue) : hue_(hue) {}

  Blend& operator+=(const Blend& other) {
    is_mixed_ = is_mixed_ || other.is_mixed_ ||
                (!is_empty() && !other.is_empty() && hue_.line != other.hue_.line);
    if (is_empty()) hue_ = other.hue_;
    return *this;
  }
  Blend operator+(const Blend& other) const { return Blend(*this) += other; }

  [[nodiscard]] bool is_empty() const { return hue_.line.empty(); }
  [[nodiscard]] Hue hue() const { return is_mixed_ ? Hue{} : hue_; }

 private:
  Hue hue_{};
  bool is_mixed_ = false;
};

struct Chosen {
  /// By vertex: for all its copies, and for single ones.
  std::vector<Blend> whole, copies;
  /// By arc: for the single copies that it leads to.
  std::vector<Blend> routes;
};

// A copy's route is coloured from where it first parts from the others: the arc into its highest
// hybrid, or else the stem of the clade.
void choose_route(const Network& network, const CopyRoute& route, const Blend& blend,
                  Chosen& chosen) {
  chosen.copies[route.empty() ? network.root() : network.head(route.back())] += blend;
  if (route.empty()) return;
  std::size_t first = route.size() - 1;
  while (first > 0 && network.out_degree(network.head(route[first - 1])) == 1) --first;
  for (std::size_t i = first; i-- > 0;) {
    if (network.is_hybrid(network.head(route[i]))) first = i;
  }
  for (const Arc arc : std::span(route).subspan(first)) chosen.routes[arc] += blend;
}

Chosen chosen_in(const Network& network, std::span<const ColorChoice> choices,
                 std::span<const Clades> clades) {
  const std::vector<Blend> by_vertex(network.vertex_count());
  Chosen chosen{by_vertex, by_vertex, std::vector<Blend>(network.arc_count())};
  for (std::size_t i = 0; i < choices.size(); ++i) {
    const Blend blend(choices[i].hue);
    for (const Vertex root : clades[i].roots) chosen.whole[root] = blend;
    if (clades[i].roots.empty()) choose_route(network, clades[i].route, blend, chosen);
  }
  return chosen;
}

}  // namespace

std::vector<ColorChoice> read_colors(const std::vector<std::string>& colors) {
  std::vector<ColorChoice> choices(colors.size());
  std::ranges::transform(colors, choices.begin(), read_color);
  const auto is_free = [&](Hue hue) {
    return std::ranges::none_of(choices, [&](auto& choice) { return choice.hue.line == hue.line; });
  };
  for (ColorChoice& choice : choices) {
    if (!choice.hue.line.empty()) continue;
    const auto* const free = std::ranges::find_if(hues, is_free);
    if (free == hues.end()) {
      throw Error("all seven colours of " + spell::option("color") + " are taken; say which " +
                  cite(choice.names) + " is to have, as in A,B=blue or A,B=#999933");
    }
    choice.hue = *free;
  }
  return choices;
}

Coloring coloring_of(const Network& network, std::span<const ColorChoice> choices,
                     std::span<const Clades> clades) {
  const Chosen chosen = chosen_in(network, choices, clades);
  // What comes down from all clades above, and from those of them that lie off the routes.
  std::vector<Blend> above(network.vertex_count()), beside(above), on_route(above);
  Coloring coloring{std::vector<Hue>(above.size()), std::vector<Hue>(network.arc_count())};
  for (Vertex v = network.vertex_count(); v-- > 0;) {
    if (!chosen.whole[v].is_empty()) {
      above[v] = chosen.whole[v];
      if (!beside[v].is_empty()) beside[v] = chosen.whole[v];
    }
    if (!chosen.copies[v].is_empty()) above[v] = chosen.copies[v] + beside[v];
    coloring.vertices[v] = (on_route[v].is_empty() ? above[v] : on_route[v] + beside[v]).hue();
    for (Arc arc = network.first_arc(v); arc < network.end_arc(v); ++arc) {
      const Vertex child = network.head(arc);
      const Blend &route = chosen.routes[arc], &whole = chosen.whole[child];
      const Blend plain = whole.is_empty() ? above[v] : whole;
      const Blend others = whole.is_empty() || beside[v].is_empty() ? beside[v] : whole;
      coloring.arcs[arc] = (route.is_empty() ? plain : route + others).hue();
      above[child] += plain;
      if (!route.is_empty()) beside[child] += others;
      if (route.is_empty() && network.is_hybrid(child)) beside[child] += plain;
      on_route[child] += route;
    }
  }
  return coloring;
}

}  // namespace mulfold::drawing
