#include <algorithm>

#include "classes/fault.hpp"
#include "mulfold/core/error.hpp"

namespace mulfold {
namespace {

constexpr std::size_t most_listed = 4;

// Empty if v has nothing to go by. An interior name that repeats is most likely a support value.
std::string own_name(const Network& network, Vertex v) {
  if (network.is_leaf(v)) return cite(network.name(v));
  if (!network.tag(v).empty()) {
    const std::string tag = cite('#' + std::string(network.tag(v)));
    return tag.substr(1, tag.size() - 2);  // Without the quotes.
  }
  const auto& names = network.columns().name;
  const bool is_unique =
      names[v] != no_name && std::count(names.begin(), names.end(), names[v]) == 1;
  return is_unique ? cite(network.name(v)) : "";
}

Vertex some_leaf_below(const Network& network, Vertex v) {
  while (!network.is_leaf(v)) {
    v = *std::ranges::min_element(network.children(v), {}, [&](Vertex child) {
      return std::pair(!network.is_leaf(child), network.is_hybrid(child));
    });
  }
  return v;
}

// The top of the Newick text below v.
std::string sketch(const Network& network, Vertex v, int depth) {
  if (std::string name = own_name(network, v); !name.empty()) return name;
  if (depth == 0) return "(.." + own_name(network, some_leaf_below(network, v)) + "..)";
  const auto children = network.children(v);
  std::string text;
  for (const Vertex child : children.first(std::min(children.size(), most_listed))) {
    text += (text.empty() ? '(' : ',') + sketch(network, child, depth - 1);
  }
  return text + (children.size() > most_listed ? ",...)" : ")");
}

std::string describe_vertex(const Network& network, Vertex v) {
  if (network.is_leaf(v)) return "the leaf " + own_name(network, v);
  return v == network.root() ? "the root" : sketch(network, v, 2);
}

}  // namespace

std::string VertexWords::operator[](std::size_t i) const {
  return describe_vertex(network, vertices[i]);
}

std::string VertexWords::list(std::span<const Vertex> some) const {
  const std::size_t shown = std::min(some.size(), most_listed);
  std::string text;
  for (std::size_t i = 0; i < shown; ++i) {
    if (i != 0) text += i + 1 == some.size() ? " and " : ", ";
    text += describe_vertex(network, some[i]);
  }
  if (shown < some.size()) text += " and " + std::to_string(some.size() - shown) + " more";
  return text;
}

}  // namespace mulfold
