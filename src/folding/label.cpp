#include "mulfold/folding/label.hpp"

#include <algorithm>

#include "core/keyed_sort.hpp"
#include "core/scratch.hpp"
#include "folding/ready_blocks.hpp"
#include "folding/waiting_parents.hpp"

namespace mulfold {
namespace {

// The blocks of subtrees whose children have labels. Few are asked for, and each is sorted once.
class Blocks {
 public:
  Blocks(const SubtreeTable& table, const Column<Label>& labels) : table_(table), labels_(labels) {}

  Block operator()(SubtreeId id) {
    const SubtreeId* const first = table_.children(0).data();
    if (stored_.empty()) {
      const auto last = table_.children(table_.size() - 1);
      stored_.resize(last.data() + last.size() - first);
      is_stored_.resize(table_.size());
    }
    const auto children = table_.children(id);
    const std::span block(&stored_[children.data() - first], children.size());
    if (is_stored_[id]) return block;
    is_stored_[id] = true;
    std::ranges::transform(children, block.begin(), [&](SubtreeId each) { return labels_[each]; });
    std::ranges::sort(block);
    return block;
  }

 private:
  const SubtreeTable& table_;
  const Column<Label>& labels_;
  Column<Label> stored_;
  std::vector<bool> is_stored_;
};

// Any ordering: a subtree waits in a heap from the moment its last child has a label, and
// then gets the least label that is still free.
void label_by_heap(const SubtreeTable& table, const LeafLabels& leaves, const Ordering& order,
                   Column<Label>& labels) {
  WaitingParents parents(table);
  ReadyBlocks ready(order, table.size(), table.size(), Blocks(table, labels));
  const auto give = [&](SubtreeId id, Label label) {
    labels[id] = label;
    parents.release(id, [&](SubtreeId parent, bool is_ready, std::uint32_t& rank) {
      rank = std::max(rank, ready.rank_of(label));
      if (is_ready) ready.push(parent, rank);
    });
  };
  for (std::size_t i = 0; i < leaves.classes.size(); ++i) {
    if (leaves.classes.size() - i > 256) parents.prefetch(&leaves.classes[i]);
    give(leaves.classes[i], leaves.labels[i]);
  }
  auto next_leaf = leaves.labels.begin();
  for (Label label = 1; !ready.empty(); ++label) {
    for (; next_leaf != leaves.labels.end() && *next_leaf == label; ++next_leaf) ++label;
    give(ready.pop([&](SubtreeId id) { parents.prefetch_own(id); },
                   [&](SubtreeId id) { parents.prefetch_parent(id); }),
         label);
  }
}

// Subtrees whose blocks have the same largest label, and the second largest as their memo.
void sort_antilex(std::span<SubtreeId> ids, const WaitingParents& parents, Blocks& blocks) {
  if (ids.size() == 2 && parents.memo(ids[0]) != parents.memo(ids[1])) {
    const std::size_t least = parents.memo(ids[0]) < parents.memo(ids[1]) ? 0 : 1;
    std::swap(ids[0], ids[least]);
    return;
  }
  Scratch<Keyed> items(ids.size());
  for (std::size_t i = 0; i < ids.size(); ++i) items[i] = {parents.memo(ids[i]), ids[i]};
  sort_by_key(items);
  for_each_tie(items, [&](std::span<Keyed> run) {
    const Ordering antilex;
    std::sort(run.begin(), run.end(), [&](const Keyed& a, const Keyed& b) {
      return antilex.before(blocks(a.id), blocks(b.id));
    });
  });
  for (std::size_t i = 0; i < ids.size(); ++i) ids[i] = items[i].id;
}

// `antilex` with gap-less leaves. A block with a smaller maximum comes first (Lemma 4.1), so blocks
// get their labels in the order in which they become ready, and a queue replaces the heap.
void label_by_queue(const SubtreeTable& table, const LeafLabels& leaves, Column<Label>& labels) {
  WaitingParents parents(table);
  Blocks blocks(table, labels);
  Scratch<SubtreeId> queue(std::size_t{table.size()} + 1);
  SubtreeId* end = std::ranges::copy(leaves.classes, queue.data()).out;
  std::uint32_t label = 0;
  for (const SubtreeId* next = queue.data(); next != end; ++next) {
    if (end - next > 256) {
      parents.prefetch(next);
      __builtin_prefetch(&labels[next[16]]);
    }
    labels[*next] = ++label;
    SubtreeId* const ready = end;
    parents.release(*next, [&](SubtreeId parent, bool is_ready, std::uint32_t& second_largest) {
      *end = parent;
      end += is_ready ? 1 : 0;
      second_largest = std::max(second_largest, label * static_cast<std::uint32_t>(!is_ready));
    });
    if (end - ready > 1) sort_antilex({ready, end}, parents, blocks);
  }
}

}  // namespace

Column<Label> label_subtrees(const SubtreeTable& table, const LeafLabels& leaves,
                             const Ordering& order) {
  Column<Label> labels(table.size());
  if (labels.empty()) return labels;
  if (order.kind() == Ordering::Kind::antilex && leaves.is_gapless()) {
    label_by_queue(table, leaves, labels);
  } else {
    label_by_heap(table, leaves, order, labels);
  }
  return labels;
}

Column<Label> label(const Network& network, const LabelOptions& options) {
  SubtreeTable table;
  const Column<SubtreeId> subtrees = table.add(network);
  const Column<Label> of_subtree =
      label_subtrees(table, label_leaves(table, options), options.order);
  table = SubtreeTable();
  Column<Label> labels(subtrees.size());
  for (Vertex v = 0; v < subtrees.size(); ++v) labels[v] = of_subtree[subtrees[v]];
  return labels;
}

Network named_by_labels(const Network& network, const LabelOptions& options) {
  const Column<Label> labels = label(network, options);
  NetworkColumns columns = network.columns();
  NameTable names(columns.names);
  for (Vertex v = 0; v < labels.size(); ++v) {
    if (!network.is_leaf(v)) columns.name[v] = names.intern(std::to_string(labels[v]));
  }
  columns.names = names.release();
  return Network(std::move(columns));
}

}  // namespace mulfold
