#include "draw/layout/ploidy.hpp"

#include <unordered_map>

#include "core/big_int.hpp"

namespace mulfold::drawing {
namespace {

// Beyond six digits, the first three and an exponent.
std::string ploidy_text(const BigInt& paths) {
  std::string digits = BigInt(2 * paths).str();
  if (digits.size() <= 6) return digits + 'x';
  const std::string rounded = std::to_string((std::stoi(digits.substr(0, 4)) + 5) / 10);
  return rounded.substr(0, 1) + '.' + rounded.substr(1, 2) + 'e' +
         std::to_string(digits.size() + rounded.size() - 4) + 'x';
}

// Children come before their parents, in a network and in a table.
template <class Graph>
std::vector<bool> find_one_origin(const Graph& graph, std::uint32_t size) {
  constexpr std::uint32_t none = UINT32_MAX, several = none - 1;
  std::vector<std::uint32_t> origin(size, none);
  std::vector<bool> has_one(size);
  for (std::uint32_t v = size; v-- > 0;) {
    has_one[v] = origin[v] < several;
    const auto children = graph.children(v);
    const std::uint32_t from = children.size() == 1 && origin[v] != none ? origin[v] : v;
    for (const std::uint32_t child : children) {
      origin[child] = origin[child] == none || origin[child] == from ? from : several;
    }
  }
  return has_one;
}

}  // namespace

std::vector<std::string> ploidies(const Network& shown, const Network& given) {
  std::vector<BigInt> paths(given.vertex_count());
  std::unordered_map<std::string_view, BigInt> copies;
  paths.back() = 1;
  for (Vertex v = given.vertex_count(); v-- > 0;) {
    for (const Vertex child : given.children(v)) paths[child] += paths[v];
    if (given.is_leaf(v)) copies[given.name(v)] += paths[v];
    if (!given.is_leaf(v)) paths[v] = BigInt();
  }
  const bool is_given = &shown.columns() == &given.columns();
  std::vector<std::string> texts(shown.vertex_count());
  for (Vertex v = 0; v < texts.size(); ++v) {
    if (!shown.is_leaf(v)) continue;
    // Leaves without a name are not one species.
    texts[v] = ploidy_text(is_given && shown.name(v).empty() ? paths[v] : copies[shown.name(v)]);
  }
  return texts;
}

std::vector<bool> has_one_origin(const Network& network) {
  return find_one_origin(network, network.vertex_count());
}

std::vector<bool> has_one_origin(const SubtreeTable& table) {
  return find_one_origin(table, table.size());
}

}  // namespace mulfold::drawing
