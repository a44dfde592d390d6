#include "mulfold/labeling/label.hpp"

#include <algorithm>

#include "core/groups.hpp"
#include "core/keyed_sort.hpp"
#include "labeling/ready_blocks.hpp"

namespace mulfold {
namespace {

// The blocks of the classes that have been asked for, each stored once.
class Blocks {
 public:
  Blocks(const ClassTable& table, const Column<Label>& labels) : table_(table), labels_(labels) {}

  struct Entry {
    ClassId id;
    std::uint32_t start;
    std::uint32_t size;
  };

  Entry add(ClassId id) {
    const auto start = static_cast<std::uint32_t>(stored_.size());
    for (const ClassId child : table_.children(id)) stored_.push_back(labels_[child]);
    std::sort(stored_.begin() + start, stored_.end());
    return {id, start, static_cast<std::uint32_t>(stored_.size() - start)};
  }

  [[nodiscard]] Block operator[](const Entry& entry) const {
    return {stored_.data() + entry.start, entry.size};
  }

  void clear() { stored_.clear(); }

 private:
  const ClassTable& table_;
  const Column<Label>& labels_;
  Column<Label> stored_;
};

// The positive integers that no leaf has, ascending.
class FreeLabels {
 public:
  explicit FreeLabels(std::span<const Label> taken) : taken_(taken) {}

  Label next() {
    for (++last_; !taken_.empty() && taken_.front() == last_; ++last_) taken_ = taken_.subspan(1);
    return last_;
  }

 private:
  std::span<const Label> taken_;
  Label last_ = 0;
};

// Any ordering: a class waits in a heap from the moment its last child has a label.
void label_by_heap(const ClassTable& table, const LeafLabels& leaves, const Ordering& order,
                   Column<Label>& labels) {
  Column<ClassId> tails, heads;
  Column<std::uint32_t> unlabeled_children(table.size());
  for (ClassId id = 0; id < table.size(); ++id) {
    unlabeled_children[id] = static_cast<std::uint32_t>(table.children(id).size());
    for (const ClassId child : table.children(id)) {
      tails.push_back(id);
      heads.push_back(child);
    }
  }
  const Groups arcs_in(heads, table.size());

  Blocks blocks(table, labels);
  const auto block_of = [&](const Blocks::Entry& entry) { return blocks[entry]; };
  ReadyBlocks<Blocks::Entry, decltype(block_of)> ready(order, block_of);
  const auto release_parents = [&](ClassId id) {
    for (const std::uint32_t arc : arcs_in[id]) {
      if (--unlabeled_children[tails[arc]] == 0) ready.push(blocks.add(tails[arc]));
    }
  };
  for (ClassId id = 0; id < table.size(); ++id) {
    if (table.is_leaf(id)) release_parents(id);
  }
  for (FreeLabels free(leaves.labels); !ready.empty();) {
    const ClassId id = ready.pop().id;
    labels[id] = free.next();
    release_parents(id);
  }
}

// The two largest labels of a block, which decide nearly every `antilex` comparison.
std::uint64_t antilex_key(std::span<const ClassId> children, const Column<Label>& labels) {
  Label largest = 0;
  Label second = 0;
  for (const ClassId child : children) {
    second = std::max(second, std::min(largest, labels[child]));
    largest = std::max(largest, labels[child]);
  }
  return largest << 32U | second;
}

// `antilex` with gap-less leaves. A block with a smaller maximum comes first (Lemma 4.1), so by
// induction the labels rise with height, and one sort for each height replaces the heap.
void label_by_height(const ClassTable& table, Label last_label, Column<Label>& labels) {
  Column<std::uint32_t> height(table.size());
  std::uint32_t top = 0;
  for (ClassId id = 0; id < table.size(); ++id) {
    std::uint32_t above_children = 0;
    for (const ClassId child : table.children(id)) {
      above_children = std::max(above_children, height[child] + 1);
    }
    height[id] = above_children;
    top = std::max(top, above_children);
  }
  const Groups at_height(height, std::size_t{top} + 1);

  const Ordering antilex;
  Blocks blocks(table, labels);
  std::vector<Blocks::Entry> tied;
  Column<Keyed> level;
  for (std::uint32_t h = 1; h <= top; ++h) {
    const auto ids = at_height[h];
    level.resize(ids.size());
    for (std::size_t i = 0; i < ids.size(); ++i) {
      level[i] = {antilex_key(table.children(ids[i]), labels), ids[i]};
    }
    sort_by_key(level);
    for_each_tie(level, [&](std::span<Keyed> run) {
      blocks.clear();
      tied.clear();
      for (const Keyed& item : run) tied.push_back(blocks.add(item.id));
      std::sort(tied.begin(), tied.end(),
                [&](const auto& a, const auto& b) { return antilex.before(blocks[a], blocks[b]); });
      for (std::size_t i = 0; i < run.size(); ++i) run[i].id = tied[i].id;
    });
    for (const Keyed& item : level) labels[item.id] = ++last_label;
  }
}

}  // namespace

Column<Label> label_classes(const ClassTable& table, const LeafLabels& leaves,
                            const Ordering& order) {
  Column<Label> labels(table.size());
  for (std::size_t i = 0; i < leaves.classes.size(); ++i)
    labels[leaves.classes[i]] = leaves.labels[i];
  if (order.kind() == Ordering::Kind::antilex && leaves.is_gapless()) {
    label_by_height(table, leaves.labels.size(), labels);
  } else {
    label_by_heap(table, leaves, order, labels);
  }
  return labels;
}

Column<Label> label(const Network& network, const LabelOptions& options) {
  ClassTable table;
  const Column<ClassId> classes = table.add(network);
  const Column<Label> of_class = label_classes(table, label_leaves(table, options), options.order);
  table = ClassTable();
  Column<Label> labels(classes.size());
  for (Vertex v = 0; v < classes.size(); ++v) labels[v] = of_class[classes[v]];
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
