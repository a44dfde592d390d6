#include "mulfold/codes/encode.hpp"

#include <array>

#include "codes/refusals.hpp"
#include "mulfold/labeling/label.hpp"

namespace mulfold {
namespace {

// How many vertices of the unfolding are in each interior class.
std::vector<Count> copies_of_classes(const ClassTable& table) {
  std::vector<Count> copies(table.size());
  copies.back() = Count(1);
  for (ClassId id = table.size(); id-- > 0;) {
    for (const ClassId child : table.children(id)) {
      if (!table.is_leaf(child)) copies[child].add(copies[id]);
    }
  }
  return copies;
}

// An interior class. Most have two children and few copies, and those are noted here while the
// table is read in its own order, since looking them up in the order of the labels is slow.
struct LabeledClass {
  ClassId id;
  /// 0 unless `pair` is the block.
  std::uint32_t copies;
  std::array<std::uint32_t, 2> pair;
};

// Even with gaps, no interior label is larger than the number of classes.
Column<LabeledClass> interior_by_label(const ClassTable& table, const Column<Label>& labels,
                                       const std::vector<Count>& copies) {
  Column<LabeledClass> classes(std::size_t{table.size()} + 1, {no_class, 0, {}});
  for (ClassId id = 0; id < table.size(); ++id) {
    const auto children = table.children(id);
    if (children.empty()) continue;
    const std::uint64_t count = copies.empty() ? 1 : copies[id].small().value_or(0);
    const Label a = labels[children.front()];
    const Label b = labels[children.back()];
    const bool fits = children.size() == 2 && (count | a | b) <= UINT32_MAX;
    classes[labels[id]] = {id,
                           static_cast<std::uint32_t>(fits ? count : 0),
                           {static_cast<std::uint32_t>(a), static_cast<std::uint32_t>(b)}};
  }
  return classes;
}

void add_blocks(const ClassTable& table, const Column<Label>& labels, std::vector<Count> copies,
                Code& code) {
  std::vector<Label> block;
  for (const LabeledClass& next : interior_by_label(table, labels, copies)) {
    if (next.copies != 0) {
      code.add_block(std::array<Label, 2>{next.pair[0], next.pair[1]}, Count(next.copies));
    } else if (next.id != no_class) {
      block.clear();
      for (const ClassId child : table.children(next.id)) block.push_back(labels[child]);
      code.add_block(block, copies.empty() ? Count(1) : std::move(copies[next.id]));
    }
  }
}

void add_leaves(const Network& network, const ClassTable& table, const LeafLabels& leaves,
                Code& code, Notes* notes) {
  if (!leaves.names_are_labels) {
    Column<NameId> ids(leaves.classes.size());
    for (std::size_t i = 0; i < ids.size(); ++i) ids[i] = table.name_id(leaves.classes[i]);
    code.set_leaf_names(network.columns().names, std::move(ids));
  }
  if (leaves.is_gapless()) return;
  code.mark_gaps();
  add_warning(notes, "gaps",
              "the leaves' labels have gaps, so the code is marked 'gaps' and cannot be decoded; "
              "--renumber closes them");
}

}  // namespace

Code encode(const Network& network, CodeKind kind, const EncodeOptions& options, Notes* notes) {
  ClassTable table;
  require_code_exists(network, table.add(network), kind);
  Code code(kind, options.order);
  const LeafLabels leaves = label_leaves(table, {code.order(), options.taxa, options.renumber});
  const bool has_copies = kind == CodeKind::partition;
  code.reserve(table.size() - leaves.classes.size(), network.arc_count());
  add_blocks(table, label_classes(table, leaves, code.order()),
             has_copies ? copies_of_classes(table) : std::vector<Count>(), code);
  if (kind == CodeKind::vector && code.size() * code.width() > options.max_size) {
    throw Error("the vector would have " + counted(code.size(), "row") + " of " +
                std::to_string(code.width()) + ", more entries than --max-size " +
                std::to_string(options.max_size) + "; a cover needs no padding");
  }
  add_leaves(network, table, leaves, code, notes);
  return code;
}

}  // namespace mulfold
