#include "codes/code_support.hpp"

namespace mulfold {
namespace {

std::multiset<std::string> shapes_of_trees(const std::vector<Network>& trees) {
  std::multiset<std::string> shapes;
  for (const Network& tree : trees)
    shapes.insert(naive::shape(naive::from_network(tree), tree.root()));
  return shapes;
}

// Every forest with up to `room` more vertices, once.
void grow_forests(const std::vector<Network>& trees, std::size_t from, int room,
                  std::vector<Network> start, std::vector<std::vector<Network>>& all) {
  if (!start.empty()) all.push_back(start);
  for (std::size_t i = from; i < trees.size(); ++i) {
    if (static_cast<int>(trees[i].vertex_count()) > room) continue;
    start.push_back(trees[i]);
    grow_forests(trees, i, room - trees[i].vertex_count(), start, all);
    start.pop_back();
  }
}

TEST(ForestCode, IsAlgorithm1OnTheTreesSideBySideAndNothingElseDecodes) {
  constexpr int most = 5;
  std::vector<std::vector<Network>> forests;
  grow_forests(support::all_trees(most, {"1", "2", "3", "4", "5"}), 0, most, {}, forests);
  for (const std::string name : {"antilex", "lex", "dict"}) {
    const Ordering order = Ordering::named(name);
    std::set<std::pair<naive::Partition, naive::Multiset>> codes;
    for (const std::vector<Network>& trees : forests) {
      const Code code = encode_forest(trees, {.order = order});
      if (code.has_gaps()) continue;
      naive::Graph all;
      std::vector<int> roots;
      for (const Network& tree : trees) {
        const int offset = all.size();
        for (Vertex v = 0; v < tree.vertex_count(); ++v) {
          std::vector<int> children;
          for (const Vertex child : tree.children(v)) children.push_back(offset + child);
          all.add(children, std::string(tree.name(v)));
        }
        roots.push_back(all.size() - 1);
      }
      const auto labels = naive::label(all, naive::ordering(name));
      naive::Multiset root_labels;
      for (const int root : roots) root_labels.insert(labels[root]);
      ASSERT_EQ(blocks_of_code(code), naive::blocks_of(all, naive::ordering(name)));
      ASSERT_EQ(naive::Multiset(code.roots().begin(), code.roots().end()), root_labels);
      ASSERT_EQ(shapes_of_trees(decode_forest(parse_code(to_text(code), CodeKind::forest))),
                shapes_of_trees(trees));
      ASSERT_TRUE(codes.emplace(blocks_of_code(code), root_labels).second);
    }
    for (int size = 1; size <= most; ++size) {
      for (const naive::Partition& partition : naive::all_partitions(size)) {
        for (const naive::Multiset& roots : partition) {
          naive::Partition blocks = partition;
          blocks.erase(blocks.find(roots));
          Code code = code_of_blocks(blocks, CodeKind::forest, order);
          code.set_roots(std::vector(roots.begin(), roots.end()));
          const std::string error =
              support::error_of([&] { static_cast<void>(decode_forest(code)); });
          ASSERT_EQ(error == "no error", codes.contains({blocks, roots})) << to_text(code) << error;
        }
      }
    }
  }
}

}  // namespace
}  // namespace mulfold
