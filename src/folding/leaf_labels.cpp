#include <algorithm>
#include <charconv>
#include <numeric>

#include "core/keyed_sort.hpp"
#include "core/scratch.hpp"
#include "mulfold/core/error.hpp"
#include "mulfold/core/spelling.hpp"
#include "mulfold/folding/label.hpp"

namespace mulfold {
namespace {

bool is_positive_integer(std::string_view name) {
  return name[0] != '0' &&
         std::all_of(name.begin(), name.end(), [](char c) { return c >= '0' && c <= '9'; });
}

// 0 if it does not fit.
Label integer_value(std::string_view name) {
  Label value = 0;
  std::from_chars(name.data(), name.data() + name.size(), value);
  return value;
}

template <class LabelOf>
void sort_by_label(LeafLabels& leaves, LabelOf label_of) {
  Column<Keyed> items;
  items.reserve(leaves.classes.size());
  for (const SubtreeId id : leaves.classes) items.push_back({label_of(id), id});
  sort_by_key(items);
  for (std::size_t i = 0; i < items.size(); ++i) {
    leaves.classes[i] = items[i].id;
    leaves.labels[i] = items[i].key;
  }
}

void sort_bytewise(const SubtreeTable& table, Column<SubtreeId>& subtrees) {
  Scratch<SubtreeId> subtree_of_name(table.names().size());
  for (SubtreeId& id : subtrees) {
    subtree_of_name[table.name_id(id)] = id;
    id = table.name_id(id);
  }
  sort_by_name(subtrees, table.names());
  for (NameId& name : subtrees) name = subtree_of_name[name];
}

}  // namespace

LeafLabels label_leaves(const SubtreeTable& table, const LabelOptions& options) {
  LeafLabels leaves;
  leaves.classes.resize(table.size());
  std::size_t count = 0;
  for (SubtreeId id = 0; id < table.size(); ++id) {
    leaves.classes[count] = id;
    count += table.is_leaf(id) ? 1 : 0;
  }
  leaves.classes.resize(count);
  leaves.labels.resize(count);

  const bool are_integers =
      std::all_of(leaves.classes.begin(), leaves.classes.end(),
                  [&](SubtreeId id) { return is_positive_integer(table.name(id)); });
  if (options.taxa) {
    sort_by_label(leaves, [&](SubtreeId id) { return options.taxa->label(table.name(id)); });
  } else if (are_integers) {
    sort_by_label(leaves, [&](SubtreeId id) {
      if (const Label value = integer_value(table.name(id)); value != 0) return value;
      throw Error("the leaf " + cite(table.name(id)) +
                  " is too large to be its own label (2^64 - 1 at most); number the leaves with " +
                  spell::option("taxa"));
    });
  } else {
    sort_bytewise(table, leaves.classes);
  }

  const bool is_by_rank = options.renumber || (!options.taxa && !are_integers);
  const bool is_unchanged = !options.taxa && (!is_by_rank || (are_integers && leaves.is_gapless()));
  if (is_by_rank) std::iota(leaves.labels.begin(), leaves.labels.end(), 1);
  leaves.names_are_labels = are_integers;
  for (std::size_t i = 0; i < count && leaves.names_are_labels && !is_unchanged; ++i) {
    leaves.names_are_labels = integer_value(table.name(leaves.classes[i])) == leaves.labels[i];
  }
  return leaves;
}

}  // namespace mulfold
