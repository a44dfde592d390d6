#include "mulfold/codes/encode.hpp"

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

// Even with gaps, no interior label is larger than the number of classes.
Column<ClassId> interior_by_label(const ClassTable& table, const Column<Label>& labels) {
  Column<ClassId> classes(std::size_t{table.size()} + 1, no_class);
  for (ClassId id = 0; id < table.size(); ++id) {
    if (!table.is_leaf(id)) classes[labels[id]] = id;
  }
  std::erase(classes, no_class);
  return classes;
}

void add_blocks(const ClassTable& table, const Column<Label>& labels, std::vector<Count> copies,
                Code& code) {
  std::vector<Label> block;
  for (const ClassId id : interior_by_label(table, labels)) {
    block.clear();
    for (const ClassId child : table.children(id)) block.push_back(labels[child]);
    code.add_block(block, copies.empty() ? Count(1) : std::move(copies[id]));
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
