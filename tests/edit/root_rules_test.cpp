#include <gtest/gtest.h>

#include <map>
#include <set>

#include "mulfold/edit/reroot.hpp"
#include "mulfold/io/newick.hpp"
#include "naive/graph.hpp"
#include "support/records.hpp"

namespace mulfold {
namespace {

std::string rooted_by(RootRule rule, std::string_view text,
                      const std::vector<std::string>& outgroup = {}, Notes* notes = nullptr) {
  return to_newick(root_by(parse_record(text), rule, outgroup, notes).network);
}

// A tree without a root, on which the rules are tried literally.
struct FreeTree {
  using Events = std::pair<int, int>;

  std::vector<std::map<int, int>> lengths;
  std::vector<std::string> names;

  // Any degrees from 3 up, with lengths that often tie.
  FreeTree(support::Random& random, int leaves, int species) : lengths(1), names(1) {
    const auto link = [&](int a, int b) { lengths[a][b] = lengths[b][a] = 1 + random.below(4); };
    const auto add = [&](int neighbor, const std::string& name) {
      lengths.emplace_back();
      names.push_back(name);
      link(neighbor, size() - 1);
    };
    for (int leaf = 0; leaf < leaves; ++leaf) {
      int at = leaf < 3 ? 0 : random.below(size());
      if (leaf >= 3 && (!names[at].empty() || random.below(3) != 0)) {
        const int other = lengths[at].begin()->first;
        lengths[at].erase(other);
        lengths[other].erase(at);
        add(at, "");
        link(at = size() - 1, other);
      }
      add(at, std::string(1, static_cast<char>('A' + random.below(species))));
    }
  }

  [[nodiscard]] int size() const { return static_cast<int>(names.size()); }

  [[nodiscard]] std::string newick(int v, int from = -1) const {
    std::string text;
    for (const auto& [next, length] : lengths[v]) {
      if (next != from)
        text += (text.empty() ? "(" : ",") + newick(next, v) + ':' + std::to_string(length);
    }
    return text.empty() ? names[v] : text + ')';
  }

  [[nodiscard]] int farthest(int v, int from = -1) const {
    int most = 0;
    for (const auto& [next, length] : lengths[v]) {
      if (next != from) most = std::max(most, length + farthest(next, v));
    }
    return most;
  }

  // Once for each arc as the root, and once for each interior vertex.
  [[nodiscard]] std::vector<std::string> writings(bool are_rooted) const {
    std::vector<std::string> all;
    for (int v = 0; v < size(); ++v) {
      if (!are_rooted && names[v].empty()) all.push_back(newick(v) + ';');
      for (const auto& [next, length] : lengths[v]) {
        if (are_rooted && v < next)
          all.push_back('(' + newick(v, next) + ":0," + newick(next, v) + ':' +
                        std::to_string(length) + ");");
      }
    }
    return all;
  }
};

std::set<std::string_view> count_events(const Network& tree, Vertex v, FreeTree::Events& events) {
  if (tree.is_leaf(v)) return {tree.name(v)};
  std::set<std::string_view> all;
  std::vector<int> sizes;
  bool overlaps = false;
  for (const Vertex child : tree.children(v)) {
    const auto names = count_events(tree, child, events);
    for (const std::string_view name : names) overlaps |= !all.insert(name).second;
    sizes.push_back(static_cast<int>(names.size()));
  }
  events.first += overlaps ? 1 : 0;
  for (const int size : sizes) events.second += overlaps ? static_cast<int>(all.size()) - size : 0;
  return all;
}

FreeTree::Events events_of(const Network& tree) {
  FreeTree::Events events;
  count_events(tree, tree.root(), events);
  return events;
}

double height_below(const Network& tree, Arc arc) {
  double most = 0;
  for (Arc next = tree.first_arc(tree.head(arc)); next < tree.end_arc(tree.head(arc)); ++next)
    most = std::max(most, height_below(tree, next));
  return most + tree.length(arc);
}

std::string topology_of(const Network& tree) {
  return naive::shape(naive::from_network(tree), static_cast<int>(tree.root()));
}

TEST(RootRules, MatchTheirDefinitionsFromEveryWriting) {
  support::Random random(14);
  for (int round = 0; round < 40; ++round) {
    const FreeTree tree(random, 3 + random.below(8), 1 + random.below(5));
    FreeTree::Events fewest{1000, 0};
    for (const std::string& text : tree.writings(true))
      fewest = std::min(fewest, events_of(parse(text)));
    int diameter = 0;
    for (int v = 0; v < tree.size(); ++v) diameter = std::max(diameter, tree.farthest(v));
    for (const bool are_rooted : {false, true}) {
      std::set<std::string> by_events, by_midpoint;
      for (const std::string& text : tree.writings(are_rooted)) {
        const Network least = root_by(parse_record(text), RootRule::duplications).network;
        EXPECT_EQ(events_of(least), fewest) << text;
        const Network middle = root_by(parse_record(text), RootRule::midpoint).network;
        const Arc first = middle.first_arc(middle.root());
        const double one = height_below(middle, first), other = height_below(middle, first + 1);
        EXPECT_EQ(2 * std::max(one, other), diameter) << text;
        // A record's own root stays if it touches the midpoint, even beside the longest path.
        EXPECT_TRUE(one == other || are_rooted) << text;
        by_events.insert(topology_of(least));
        by_midpoint.insert(topology_of(middle));
      }
      if (!are_rooted) {
        EXPECT_EQ(by_events.size() + by_midpoint.size(), 2) << tree.newick(0);
      }
    }
  }
}

TEST(RootRules, MidpointKeepsValuesWithTheirArcs) {
  const auto midpoint = [](std::string_view text) { return rooted_by(RootRule::midpoint, text); };
  EXPECT_EQ(midpoint("(a:0.1,b:0.2,(c:0.3,d:1.1)90:0.4);"),
            "(d:0.85,(c:0.3,(a:0.1,b:0.2)90:0.4):0.25);");
  EXPECT_EQ(midpoint("((a:1,b:1)80:1,c:6);"), "((a:1,b:1)80:3,c:4);");
  EXPECT_EQ(midpoint("(((a:1,b:9):1):5);"), "(((a:5,b:5):1):5);");
  EXPECT_EQ(midpoint("(a:1e300,b:-1,c:3e300);"), "(c:2e+300,(a:1e+300,b:-1):1e+300);");
  EXPECT_EQ(midpoint("a;"), "a;");
  Notes notes;
  EXPECT_EQ(rooted_by(RootRule::midpoint, "(a,(b,(c,(d,(e,f)))));", {}, &notes),
            "((d,(e,f)),(c,(b,a)));");
  EXPECT_EQ(notes.at(0).kind, Note::Kind::warning);
  EXPECT_ERROR(midpoint("((a,(b)#H1),(#H1,c));"), "only at an outgroup");
}

TEST(RootRules, RankedGoesDownItsList) {
  const auto ranked = [](std::string_view text, Notes* notes = nullptr) {
    return rooted_by(RootRule::ranked, text, {"O", "P", "Q"}, notes);
  };
  EXPECT_EQ(ranked("(a,b,(P,O));"), "((P,O),(a,b));");
  EXPECT_EQ(ranked("(Q,a,(P,b));"), "(P,(b,(Q,a)));");
  EXPECT_EQ(ranked("(O,a,((O,O),b));"), "((O,O),(b,(O,a)));");
  EXPECT_EQ(ranked("(P,(a,(b)#H1),((#H1,c),O));"), "(O,(((b)#H1,c),(P,(a,#H1))));");
  EXPECT_ERROR(ranked("((a,(O)#H1),(#H1,c));"), "no arc above 'O'");
  Notes notes;
  EXPECT_EQ(ranked("(a:1,b:1,c:3);", &notes), "(c:2,(a:1,b:1):1);");
  EXPECT_EQ(notes.at(0).kind, Note::Kind::warning);
  EXPECT_ERROR(rooted_by(RootRule::ranked, "(a,b);"), "needs --outgroup");
  EXPECT_ERROR(rooted_by(RootRule::none, "(Q,a,(P,b));", {"P", "Q"}), "--root ranked");
}

TEST(RootRules, TakeDeepTrees) {
  const Record deep = parse_record(support::caterpillar(20'000, 7));
  for (const RootRule rule : {RootRule::midpoint, RootRule::duplications})
    EXPECT_EQ(root_by(deep, rule).network.vertex_count(), deep.network.vertex_count());
}

}  // namespace
}  // namespace mulfold
