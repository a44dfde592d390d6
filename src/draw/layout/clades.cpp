#include "draw/layout/clades.hpp"

#include <algorithm>
#include <charconv>
#include <optional>
#include <unordered_set>
#include <utility>

#include "mulfold/core/error.hpp"
#include "mulfold/core/spelling.hpp"

namespace mulfold::drawing {
namespace {

// By vertex: the paths from it to a vertex of this name. Counting stops far beyond any copy that
// one could name.
std::vector<std::uint64_t> paths_to(const Network& network, std::string_view name) {
  std::vector<std::uint64_t> paths(network.vertex_count());
  for (Vertex v = 0; v < paths.size(); ++v) {
    for (const Vertex child : network.children(v)) {
      paths[v] = std::min(paths[v] + paths[child], UINT64_MAX / 2);
    }
    if (paths[v] == 0 && network.name(v) == name) paths[v] = 1;
  }
  return paths;
}

bool has_name(const Network& network, std::string_view name) {
  return paths_to(network, name).back() != 0;
}

[[noreturn]] void refuse_name(const Network& network, const std::string& name) {
  std::vector<std::string> names;
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    if (network.is_leaf(v)) names.emplace_back(network.name(v));
  }
  const std::string meant = spell::nearest(name, names);
  throw Error(spell::option("color") + " names " + cite(name) + ", which is not in the record" +
              (meant.empty() ? "" : "; did you mean " + cite(meant) + '?'));
}

// Copies count from 1, in the order of the unfolding's Newick.
CopyRoute route_to_copy(const Network& network, const std::string& name) {
  const std::string species = name.substr(0, name.rfind('_'));
  const char* const end = name.data() + name.size();
  std::uint64_t copy = 0;
  const std::vector<std::uint64_t> paths = paths_to(network, species);
  if (species == name || species.empty() || paths.back() == 0 || name.back() == '_' ||
      std::from_chars(&name[species.size() + 1], end, copy).ptr != end) {
    refuse_name(network, name);
  }
  if (copy == 0 || copy > paths.back()) {
    throw Error(spell::option("color") + " names " + cite(name) + ", but " + cite(species) +
                " has " + counted(paths.back(), "copy", "copies") + ", numbered from 1");
  }
  CopyRoute route;
  for (Vertex v = network.root();; v = network.head(route.back())) {
    Arc arc = network.first_arc(v);
    for (; arc < network.end_arc(v) && copy > paths[network.head(arc)]; ++arc) {
      copy -= paths[network.head(arc)];
    }
    if (arc == network.end_arc(v)) return route;
    route.push_back(arc);
  }
}

// A vertex with one child stands for the same clade as that child.
std::vector<Vertex> lowest_of(const Network& network, const std::vector<bool>& holds_all) {
  std::vector<Vertex> roots;
  std::vector<bool> is_root(holds_all.size());
  for (Vertex v = 0; v < holds_all.size(); ++v) {
    const auto children = network.children(v);
    is_root[v] = (children.size() == 1 && is_root[children[0]]) ||
                 (holds_all[v] &&
                  std::ranges::none_of(children, [&](Vertex child) { return holds_all[child]; }));
    if (is_root[v]) roots.push_back(v);
  }
  return roots;
}

}  // namespace

Clades clades_named(const Network& network, const std::string& names) {
  std::vector<bool> holds_all(network.vertex_count(), true);
  std::optional<CopyRoute> route;
  for (const std::string& name :
       has_name(network, names) ? std::vector{names} : split_names(names)) {
    if (const std::vector<std::uint64_t> paths = paths_to(network, name); paths.back() != 0) {
      for (Vertex v = 0; v < paths.size(); ++v) holds_all[v] = holds_all[v] && paths[v] != 0;
      continue;
    }
    CopyRoute own = route_to_copy(network, name);
    if (route) own.erase(std::ranges::mismatch(own, *route).in1, own.end());
    route = std::move(own);
  }
  if (!route) return {lowest_of(network, holds_all)};
  while (!route->empty() && !holds_all[network.head(route->back())]) route->pop_back();
  return {.route = std::move(*route)};
}

std::vector<Vertex> matching_roots(const std::vector<Vertex>& roots,
                                   const Column<SubtreeId>& subtrees,
                                   const Column<SubtreeId>& other_subtrees) {
  std::unordered_set<SubtreeId> chosen;
  for (const Vertex root : roots) chosen.insert(subtrees[root]);
  std::vector<Vertex> result;
  for (Vertex v = 0; v < other_subtrees.size(); ++v) {
    if (chosen.contains(other_subtrees[v])) result.push_back(v);
  }
  return result;
}

CopyRoute matching_route(const CopyRoute& route, const Network& network,
                         const Column<SubtreeId>& subtrees, const Network& other,
                         const Column<SubtreeId>& other_subtrees) {
  CopyRoute result;
  Vertex v = network.root(), twin = other.root();
  const auto follow = [&](Arc arc) {
    result.push_back(arc);
    twin = other.head(arc);
  };
  const auto pass_stems = [&] {
    while (!other.is_leaf(twin) &&
           other_subtrees[other.children(twin)[0]] == other_subtrees[twin]) {
      follow(other.first_arc(twin));
    }
  };
  pass_stems();
  for (const Arc arc : route) {
    const Vertex parent = std::exchange(v, network.head(arc));
    if (subtrees[v] == subtrees[parent]) continue;
    // Of equal siblings it takes the same in turn, or the last that the folding kept.
    auto skips =
        std::ranges::count_if(network.children(parent).first(arc - network.first_arc(parent)),
                              [&](Vertex sibling) { return subtrees[sibling] == subtrees[v]; });
    Arc match = other.first_arc(twin);
    for (Arc each = match; each < other.end_arc(twin); ++each) {
      if (other_subtrees[other.head(each)] == subtrees[v] && skips-- >= 0) match = each;
    }
    follow(match);
    pass_stems();
  }
  return result;
}

}  // namespace mulfold::drawing
