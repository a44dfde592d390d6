#include "mulfold/codes/encode.hpp"

#include <algorithm>
#include <array>

#include "codes/numbered.hpp"
#include "mulfold/core/spelling.hpp"
#include "mulfold/folding/label.hpp"

namespace mulfold {
namespace {

// As the input called it, or else by a leaf below it.
std::string vertex_for_message(const Network& network, Vertex v) {
  if (!network.tag(v).empty()) return cite('#' + std::string(network.tag(v)));
  if (!network.name(v).empty()) return cite(network.name(v));
  if (v == network.root()) return "the root";
  std::size_t steps = 0;
  for (; !network.is_leaf(v); v = network.children(v)[0]) ++steps;
  return "a vertex " + counted(steps, "arc") + " above " + cite(network.name(v));
}

std::string children_for_message(const Network& network, Vertex v) {
  constexpr std::size_t most_shown = 4;
  const auto children = network.children(v);
  std::string text;
  for (const Vertex child : children.first(std::min(children.size(), most_shown))) {
    text += (text.empty() ? "" : ", ") + vertex_for_message(network, child);
  }
  return children.size() > most_shown ? text + ", ..." : text;
}

// Subtrees are numbered as they first occur, so until one repeats, vertex v has subtree v. All
// below that first repeat are then told apart, and the two have the very same children.
std::string first_repeat(const Network& network, const Column<SubtreeId>& subtrees) {
  Vertex v = 0;
  while (subtrees[v] == v) ++v;
  if (network.is_leaf(v)) return "two leaves are named " + cite(network.name(v));
  const std::string first = vertex_for_message(network, subtrees[v]);
  const std::string second = vertex_for_message(network, v);
  const bool are_unnamed = first == second && first.starts_with("a vertex");
  return (are_unnamed ? "two vertices" : first + " and " + second) + " have the same children (" +
         children_for_message(network, v) + ')';
}

void require_binary_tree(const Network& network, CodeKind kind) {
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    if (!network.is_hybrid(v) && (network.is_leaf(v) || network.out_degree(v) == 2)) continue;
    const bool is_matching = kind == CodeKind::matching;
    throw Error(std::string("only a binary tree has a ") +
                (is_matching ? "matching" : "phylo2vec vector") + ", but " +
                vertex_for_message(network, v) + " has " +
                (network.is_hybrid(v) ? counted(network.in_degree(v), "parent")
                                      : counted(network.out_degree(v), "child", "children")) +
                "; try " + spell::option("as", is_matching ? "cover" : "steps") + " or " +
                spell::option("as", is_matching ? "partition" : "sequence"));
  }
}

void require_binary_network(const Network& network) {
  for (Vertex v = 0; v < network.vertex_count(); ++v) {
    const Arc in = network.in_degree(v);
    const Arc out = network.out_degree(v);
    if (in < 2 ? out == 0 || out == 2 : in == 2 && out == 1) continue;
    const bool tidy_helps = in != 0 && in <= 2 && out <= 2;
    throw Error("only a binary network has steps, but " + vertex_for_message(network, v) + " has " +
                counted(in, "parent") + " and " + counted(out, "child", "children") + "; try " +
                (tidy_helps ? spell::flag("tidy") + " or " : "") + spell::option("as", "sequence"));
  }
}

void require_distinct_names(const Network& tree) {
  std::vector<bool> is_used(tree.names().size());
  for (Vertex v = 0; v < tree.vertex_count(); ++v) {
    if (!tree.is_leaf(v) || tree.name_id(v) == no_name) continue;
    if (is_used[tree.name_id(v)]) {
      throw Error("it has no phylo2vec vector, as two leaves are named " + cite(tree.name(v)) +
                  "; " + spell::option("as", "steps") + " lets names repeat");
    }
    is_used[tree.name_id(v)] = true;
  }
}

Code encode_numbered(const Network& network, CodeKind kind, const EncodeOptions& options) {
  if (options.order && options.order->kind() != Ordering::Kind::antilex) {
    throw Error(spell::option("as", name_of(kind)) + " has one fixed order, so it takes no " +
                spell::option("order"));
  }
  if (kind == CodeKind::steps) require_binary_network(network);
  if (kind == CodeKind::phylo2vec) {
    require_binary_tree(network, kind);
    require_distinct_names(network);
  }
  Code code(kind);
  const Column<Vertex> numbers = number_vertices(network, options, code);
  if (kind == CodeKind::sequence) {
    add_sequence(network, numbers, code);
    return code;
  }
  Column<std::uint32_t> steps = steps_of(network, numbers);
  if (kind == CodeKind::phylo2vec) steps = phylo2vec_of_steps(std::move(steps));
  code.set_entries(std::move(steps));
  if (code.entries().size() <= options.max_size) return code;
  throw Error("the vector would have " + std::to_string(code.entries().size()) +
              " entries, more than " + spell::option("max-size", std::to_string(options.max_size)));
}

// `subtrees` must come from a table that holds only this network.
void require_code_exists(const Network& network, const Column<SubtreeId>& subtrees, CodeKind kind) {
  if (kind == CodeKind::matching) require_binary_tree(network, kind);
  if (kind == CodeKind::partition || subtrees.back() == network.root()) return;
  throw Error("it is not labelable, so it has no " + std::string(name_of(kind)) + ": " +
              first_repeat(network, subtrees) +
              (network.is_tree() ? "; " + spell::option("as", "partition") + " encodes any tree"
                                 : "; filter " + spell::option("class", "labelable") +
                                       " leaves such networks out, and canon identifies any"));
}

// How many vertices of the unfolding have each interior subtree.
std::vector<Count> copies_of_subtrees(const SubtreeTable& table) {
  std::vector<Count> copies(table.size());
  copies.back() = Count(1);
  for (SubtreeId id = table.size(); id-- > 0;) {
    for (const SubtreeId child : table.children(id)) {
      if (!table.is_leaf(child)) copies[child].add(copies[id]);
    }
  }
  return copies;
}

// An interior subtree. Most have one or two children and few copies, and those are noted here while
// the table is read in its own order, since looking them up in the order of the labels is slow.
struct LabeledSubtree {
  SubtreeId id;
  /// 0 unless `pair` is the block, or with a second label of 0 its first.
  std::uint32_t copies;
  std::array<std::uint32_t, 2> pair;
};

// Even with gaps, no interior label is larger than the number of subtrees.
Column<LabeledSubtree> interior_by_label(const SubtreeTable& table, const Column<Label>& labels,
                                         const std::vector<Count>& copies) {
  Column<LabeledSubtree> subtrees(std::size_t{table.size()} + 1, {no_subtree, 0, {}});
  for (SubtreeId id = 0; id < table.size(); ++id) {
    const auto children = table.children(id);
    if (children.empty()) continue;
    const std::uint64_t count = copies.empty() ? 1 : copies[id].small().value_or(0);
    const Label a = labels[children.front()];
    const Label b = children.size() == 1 ? 0 : labels[children.back()];
    const bool fits = children.size() <= 2 && (count | a | b) <= UINT32_MAX;
    subtrees[labels[id]] = {id,
                            static_cast<std::uint32_t>(fits ? count : 0),
                            {static_cast<std::uint32_t>(a), static_cast<std::uint32_t>(b)}};
  }
  return subtrees;
}

void add_blocks(const SubtreeTable& table, const Column<Label>& labels, std::vector<Count> copies,
                Code& code) {
  Column<Label> block;
  for (const LabeledSubtree& next : interior_by_label(table, labels, copies)) {
    if (next.copies != 0) {
      const std::array<Label, 2> pair{next.pair[0], next.pair[1]};
      code.add_block(std::span(pair).first(pair[1] == 0 ? 1 : 2), Count(next.copies));
    } else if (next.id != no_subtree) {
      block.clear();
      for (const SubtreeId child : table.children(next.id)) block.push_back(labels[child]);
      code.add_block(block, copies.empty() ? Count(1) : std::move(copies[next.id]));
    }
  }
}

void add_leaves(const Network& network, const SubtreeTable& table, const LeafLabels& leaves,
                Code& code, Notes* notes) {
  if (!leaves.names_are_labels) {
    Column<NameId> ids(leaves.classes.size());
    for (std::size_t i = 0; i < ids.size(); ++i) ids[i] = table.name_id(leaves.classes[i]);
    code.set_leaf_names(network.columns().names, std::move(ids));
  }
  if (leaves.is_gapless()) return;
  code.mark_gaps();
  add_warning(notes, "gaps",
              "the leaves' labels have gaps, so the code is marked 'gaps' and cannot be decoded; " +
                  spell::flag("renumber") + " closes them");
}

}  // namespace

Code encode(const Network& network, CodeKind kind, const EncodeOptions& options, Notes* notes) {
  if (kind == CodeKind::forest) return encode_forest({&network, 1}, options, notes);
  if (kind == CodeKind::sequence || is_flat(kind)) return encode_numbered(network, kind, options);
  SubtreeTable table;
  require_code_exists(network, table.add(network), kind);
  Code code(kind, options.order);
  const LeafLabels leaves = label_leaves(table, {code.order(), options.taxa, options.renumber});
  const bool has_copies = kind == CodeKind::partition;
  code.reserve(table.size() - leaves.classes.size(), network.arc_count());
  add_blocks(table, label_subtrees(table, leaves, code.order()),
             has_copies ? copies_of_subtrees(table) : std::vector<Count>(), code);
  if (kind == CodeKind::vector && code.size() * code.width() > options.max_size) {
    throw Error("the vector would have " + counted(code.size(), "row") + " of " +
                std::to_string(code.width()) + ", more entries than " +
                spell::option("max-size", std::to_string(options.max_size)) +
                "; a cover needs no padding");
  }
  add_leaves(network, table, leaves, code, notes);
  return code;
}

}  // namespace mulfold
