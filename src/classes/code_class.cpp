#include "mulfold/classes/code_class.hpp"

#include "classes/name_list.hpp"
#include "classes/representatives.hpp"
#include "codes/distinct_blocks.hpp"
#include "mulfold/classes/network_class.hpp"
#include "mulfold/codes/check.hpp"

namespace mulfold {
namespace {

std::optional<CodeFault> find_label_without_tree_sibling(const DistinctBlocks& blocks) {
  Column<std::uint32_t> holders(blocks.max_label() + 1, 0);
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    for (const Label label : blocks[i]) ++holders[label];
  }
  std::vector<bool> is_beside_single(holders.size());
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    if (std::ranges::none_of(blocks[i], [&](Label label) { return holders[label] == 1; })) continue;
    for (const Label label : blocks[i]) is_beside_single[label] = true;
  }
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    for (const Label label : blocks[i]) {
      if (is_beside_single[label]) continue;
      return blocks.fault("tree-sibling", i,
                          "none of the " + counted(holders[label], "block") + " that hold " +
                              std::to_string(label) + " has a label of its own");
    }
  }
  return {};
}

std::optional<CodeFault> find_crowded_blocks(const DistinctBlocks& blocks) {
  // An expanding code has no gaps, so its labels fit. With room for all, the spans stay valid.
  std::vector<std::uint32_t> labels;
  labels.reserve(blocks.code().all_labels().size());
  SetFamily family{.sets = {}, .universe = blocks.max_label() + 1};
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    labels.insert(labels.end(), blocks[i].begin(), blocks[i].end());
    family.sets.push_back(std::span(labels).last(blocks[i].size()));
  }
  const std::vector<std::uint32_t> crowded = crowded_sets(family);
  if (crowded.empty()) return {};
  constexpr std::size_t most_shown = 12;
  const std::vector<std::uint32_t> shared = members_of(family, crowded);
  std::string shown;
  for (std::size_t i = 0; i < std::min(shared.size(), most_shown); ++i) {
    shown += (i == 0 ? "" : ",") + std::to_string(shared[i]);
  }
  return blocks.fault("tree-based", crowded.back(),
                      "it is one of " + counted(crowded.size(), "block") + " within the " +
                          counted(shared.size(), "label") + " {" + shown +
                          (shared.size() > most_shown ? ",...}" : "}"));
}

}  // namespace

std::vector<CodeClass> code_classes(CodeKind kind) {
  std::vector<CodeClass> classes;
  for (const CodeProperty each : code_properties(kind)) {
    classes.push_back(static_cast<CodeClass>(each));
  }
  classes.insert(classes.end(), {CodeClass::tree_sibling, CodeClass::tree_based});
  return classes;
}

std::string_view class_name(CodeClass which) {
  if (which == CodeClass::tree_sibling) return class_name(NetworkClass::tree_sibling);
  if (which == CodeClass::tree_based) return class_name(NetworkClass::tree_based);
  return name_of(static_cast<CodeProperty>(which));
}

std::vector<CodeClass> code_classes_named(std::string_view names, CodeKind kind) {
  return choose_classes(names, code_classes(kind),
                        "a class that a " + std::string(name_of(kind)) + " shows");
}

std::optional<CodeFault> why_not(const Code& code, CodeClass which) {
  if (which < CodeClass::tree_sibling) return find_fault(code, static_cast<CodeProperty>(which));
  if (auto fault = find_fault(code, CodeProperty::expanding)) return fault;
  const DistinctBlocks blocks(code);
  return which == CodeClass::tree_based ? find_crowded_blocks(blocks)
                                        : find_label_without_tree_sibling(blocks);
}

}  // namespace mulfold
