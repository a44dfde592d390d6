#include "infer/relocate.hpp"

#include <algorithm>
#include <climits>
#include <map>

#include "infer/climb.hpp"

namespace mulfold::inference {
namespace {

// How many steps a subtree may go without a pull, and to merge two events.
constexpr int near_steps = 2, merging_steps = 7;

// Puts a copy of one subtree above a node, and drops a subtree. It may do only one of these.
struct Move {
  Node copied = no_node, place = no_node, dropped = no_node;
  bool mends_range = false;
};

// The nodes near where v is, in the tree without it.
std::vector<Node> nearby(Topology tree, Node v) {
  std::vector<Node> found{tree.sibling(v)};
  tree.prune(v);
  std::size_t begin = 0;
  for (int step = 0; step < near_steps; ++step) {
    for (const std::size_t end = found.size(); begin < end; ++begin) {
      const Node u = found[begin], beside = u == tree.root() ? no_node : tree.sibling(u);
      for (const Node next : {tree.left(u), tree.right(u), tree.parent(u), beside}) {
        if (next != no_node && std::ranges::count(found, next) == 0) found.push_back(next);
      }
    }
  }
  found.erase(found.begin());
  return found;
}

// A subtree all of whose species may have several copies.
struct Repeated {
  Node top;
  std::vector<NameId> species;
  // Of all its species.
  bool has_many = true, can_lose = true, lacks = true;
  // Of any.
  bool is_outside_range = false;

  [[nodiscard]] bool is_like(const Repeated& other) const {
    const std::size_t larger = std::max(species.size(), other.species.size());
    if (2 * std::min(species.size(), other.species.size()) < larger) return false;
    std::vector<NameId> common;
    std::ranges::set_intersection(species, other.species, std::back_inserter(common));
    return 2 * common.size() >= larger;
  }
};

std::vector<Repeated> repeated_subtrees(const SpeciesTree& tree, const Judge& judge) {
  std::vector<Repeated> all;
  for (Node v = tree.root(); v-- > 0;) {
    Repeated own{v, tree.species_below(v)};
    const auto is_single = [&](NameId id) {
      return judge.range(id).most == 1 && tree.copies(id).size() == 1;
    };
    if (std::ranges::any_of(own.species, is_single)) continue;
    for (const NameId species : own.species) {
      const std::size_t copies = tree.copies(species).size();
      own.is_outside_range |=
          copies < judge.range(species).least || copies > judge.range(species).most;
      own.has_many &= copies > 2;
      own.can_lose &= copies > judge.range(species).least;
      own.lacks &= copies < judge.range(species).likely;
    }
    all.push_back(std::move(own));
  }
  return all;
}

std::vector<Move> moves_for(const SpeciesTree& tree, const Triplets& triplets, const Judge& judge) {
  const std::vector<Repeated> repeated = repeated_subtrees(tree, judge);
  // The likelier moves come first, in case the budget runs out.
  std::vector<Move> moves, others;
  for (const Repeated& own : repeated) {
    const Node v = own.top;
    const Pull pull = pull_on(tree, v, triplets);
    const bool is_pulled = pull.z > 2 && pull.share > 0.1;
    // Two copies far apart are seldom confused, and most trees have only such.
    const bool is_doubtful =
        is_pulled || own.has_many || tree.species_below(tree.sibling(v)) == own.species;
    const bool mends = own.is_outside_range;
    if (own.can_lose) moves.push_back({.dropped = v, .mends_range = mends});
    if (own.lacks)
      moves.insert(moves.end(), {{v, v, no_node, mends}, {v, tree.parent(v), no_node, mends}});
    if (is_pulled) moves.push_back({v, pull.place});
    for (const Repeated& other : repeated) {
      const Node u = other.top;
      const bool is_equal = other.species == own.species;
      if (!tree.is_leaf(v) && tree.meet(u, v) != u &&
          (is_equal || ((is_doubtful || other.has_many) && own.is_like(other))))
        (is_equal ? moves : others).push_back({v, u, u});
      if (is_pulled && is_equal) moves.push_back({v, pull.place, u});
    }
    if (!is_doubtful) continue;
    for (const Node place : nearby(tree, v)) (is_pulled ? moves : others).push_back({v, place, v});
  }
  moves.insert(moves.end(), others.begin(), others.end());
  return moves;
}

// The nodes from v to the root, or none if an earlier move has detached it.
std::vector<Node> ancestry(const Topology& tree, Node v) {
  std::vector<Node> line{v};
  for (; v != tree.root(); line.push_back(v = tree.parent(v))) {
    const Node parent = tree.parent(v);
    if (parent == no_node || (tree.left(parent) != v && tree.right(parent) != v)) return {};
  }
  return line;
}

// Tries the move in every copy of the subtree that holds it, and then in its own alone.
void try_move(Topology& tree, const Move& move, Judge& judge, SubtreeTable& table) {
  const bool adds = move.copied != no_node, drops = move.dropped != no_node;
  const std::vector<Node> above_place = ancestry(tree, adds ? move.place : move.dropped);
  const std::vector<Node> above_dropped = drops ? ancestry(tree, move.dropped) : above_place;
  if (above_place.empty() || above_dropped.size() < 2 ||
      (adds && ancestry(tree, move.copied).empty()) ||
      std::find(above_place.begin() + 1, above_place.end(), move.dropped) != above_place.end())
    return;
  const Node top = *std::find_first_of(above_dropped.begin() + 1, above_dropped.end(),
                                       above_place.begin(), above_place.end());
  Topology moved = tree;
  // A marker beside the edited subtree finds its top again.
  const Node marker = moved.add_leaf(no_name);
  moved.attach(marker, top);
  if (adds) moved.attach(moved.add_copy(tree, move.copied), move.place);
  if (drops) moved.prune(move.dropped);
  const Node edited = moved.sibling(marker);
  moved.prune(marker);
  Topology everywhere = moved;
  const std::vector<SubtreeId> ids = tree.subtrees(table);
  for (Node v = 0; v < tree.size(); ++v) {
    if (v != top && ids[v] == ids[top]) everywhere.replace(v, everywhere.add_copy(moved, edited));
  }
  if (judge.prefers(everywhere)) {
    tree = std::move(everywhere);
  } else if (judge.prefers(moved)) {
    tree = std::move(moved);
  }
}

// Makes the nearest guest the sister of each host, if all have one near.
std::optional<Topology> paired(const SpeciesTree& tree, const std::vector<Node>& hosts,
                               std::vector<Node> guests) {
  Topology merged = tree;
  for (const Node host : hosts) {
    const auto distance = [&](Node v) {
      const Node meet = tree.meet(v, host);
      if (meet == v || meet == host) return INT_MAX;
      return tree.depth(v) + tree.depth(host) - 2 * tree.depth(meet);
    };
    const auto nearest = std::ranges::min_element(guests, {}, distance);
    if (nearest == guests.end() || distance(*nearest) > merging_steps) return std::nullopt;
    merged.prune(*nearest);
    merged.graft(*nearest, host);
    guests.erase(nearest);
  }
  return merged;
}

// Makes two events one. No single move gets there, since each half is worse than the whole.
bool try_merging(Topology& topology, Judge& judge, SubtreeTable& table) {
  const SpeciesTree tree(topology, table.names().size());
  const std::vector<SubtreeId> ids = tree.subtrees(table);
  const std::size_t distinct = distinct_subtrees(tree, table);
  std::map<SubtreeId, std::vector<Node>> copies;
  for (Node v = 0; v < tree.root(); ++v) copies[ids[v]].push_back(v);
  std::erase_if(copies, [](const auto& entry) { return entry.second.size() < 2; });
  for (const auto& [host, hosts] : copies) {
    for (const auto& [guest, guests] : copies) {
      auto merged = paired(tree, hosts, guests);
      if (guest == host || !merged || distinct_subtrees(*merged, table) >= distinct ||
          !judge.prefers(*merged))
        continue;
      topology = std::move(*merged);
      return true;
    }
  }
  return false;
}

}  // namespace

Topology relocated(const SpeciesTree& counted, const Triplets& triplets, Judge& judge,
                   TriedMoves& tried) {
  Topology tree = counted;
  const std::vector<SubtreeId> ids = counted.subtrees(tried.table);
  const auto above = [&](Node v, int steps) {
    for (; steps > 0 && v != no_node; --steps) v = counted.parent(v);
    return v == no_node ? no_subtree : ids[v];
  };
  for (const Move& move : moves_for(counted, triplets, judge)) {
    const std::array around{above(move.copied, 0), above(move.place, 0), above(move.place, 2),
                            above(move.dropped, 0), above(move.dropped, 3)};
    if (move.mends_range || (!judge.is_spent() && tried.moves.insert(around).second))
      try_move(tree, move, judge, tried.table);
  }
  while (!judge.is_spent() && try_merging(tree, judge, tried.table)) {
  }
  return tree.tidied();
}

}  // namespace mulfold::inference
