#include "mulfold/codes/check.hpp"

#include <algorithm>
#include <array>

#include "codes/label_blocks.hpp"
#include "core/choices.hpp"
#include "core/representatives.hpp"

namespace mulfold {
namespace {

constexpr std::array<std::string_view, 6> code_class_names = {
    "tree-generated", "expanding", "non-degenerate", "tree-child", "tree-sibling", "tree-based"};

// For each label, the number of distinct blocks that hold it, if none holds it twice.
Column<std::uint32_t> holders_of_labels(const DistinctBlocks& blocks) {
  Column<std::uint32_t> holders(blocks.max_label() + 1, 0);
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    for (const Label label : blocks[i]) ++holders[label];
  }
  return holders;
}

// What `label_blocks` leaves open: EP1 and EP2, or that a cover's blocks are sets, and EC3.
std::optional<CodeFault> find_not_expanding(const LabeledBlocks& labeled) {
  const auto& [n, blocks] = labeled;
  const bool is_partition = blocks.code().kind() == CodeKind::partition;
  const std::string_view one_parent = is_partition ? "EP2" : "EC3";
  if (blocks.size() == 0) return code_fault(blocks.code(), one_parent, {}, "no block holds leaf 1");
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    const Block block = blocks[i];
    const auto twice = std::adjacent_find(block.begin(), block.end());
    if (twice == block.end()) continue;
    return blocks.fault(is_partition ? "EP1" : "sets", i,
                        "it holds " + std::to_string(*twice) + " more than once");
  }
  std::vector<bool> is_held(n + 1);
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    for (const Label label : blocks[i]) {
      if (label > n) break;
      if (is_held[label]) {
        return blocks.fault(one_parent, i,
                            "another block also holds leaf " + std::to_string(label));
      }
      is_held[label] = true;
    }
  }
  return std::nullopt;
}

std::optional<CodeFault> find_degenerate(const LabeledBlocks& labeled) {
  const auto& [n, blocks] = labeled;
  const Column<std::uint32_t> holders = holders_of_labels(blocks);
  for (std::size_t i = 0; i + 1 < blocks.size(); ++i) {
    const Label label = n + 1 + i;
    if ((blocks[i].size() == 1) != (holders[label] == 1)) continue;
    return blocks.fault("non-degenerate", i,
                        "it has " + counted(blocks[i].size(), "element") + ", and its label " +
                            std::to_string(label) + " is in " + counted(holders[label], "block"));
  }
  return std::nullopt;
}

std::optional<CodeFault> find_not_tree_child(const DistinctBlocks& blocks) {
  const Column<std::uint32_t> holders = holders_of_labels(blocks);
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    if (std::ranges::any_of(blocks[i], [&](Label label) { return holders[label] == 1; })) continue;
    return blocks.fault("tree-child", i, "each of its labels is also in another block");
  }
  return std::nullopt;
}

std::optional<CodeFault> find_label_without_tree_sibling(const DistinctBlocks& blocks) {
  const Column<std::uint32_t> holders = holders_of_labels(blocks);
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
  using enum CodeClass;
  std::vector classes = {tree_generated, expanding,    non_degenerate,
                         tree_child,     tree_sibling, tree_based};
  if (kind != CodeKind::partition) classes.erase(classes.begin());
  return classes;
}

std::string_view class_name(CodeClass which) {
  return code_class_names[static_cast<std::size_t>(which)];
}

std::vector<CodeClass> code_classes_named(std::string_view names, CodeKind kind) {
  return choose_classes(names, code_classes(kind),
                        "a class that a " + std::string(name_of(kind)) + " shows");
}

std::optional<CodeFault> why_not(const Code& code, CodeClass which) {
  // Only a refusal needs the names, and the lookup words it.
  if (std::ranges::count(code_classes(code.kind()), which) == 0) {
    static_cast<void>(code_classes_named(class_name(which), code.kind()));
  }
  const auto outcome = label_blocks(code);
  if (const auto* fault = std::get_if<CodeFault>(&outcome)) return *fault;
  if (which == CodeClass::tree_generated) return std::nullopt;
  const auto& labeled = std::get<LabeledBlocks>(outcome);
  if (auto fault = find_not_expanding(labeled)) return fault;
  switch (which) {
    case CodeClass::non_degenerate:
      return find_degenerate(labeled);
    case CodeClass::tree_child:
      return find_not_tree_child(labeled.blocks);
    case CodeClass::tree_sibling:
      return find_label_without_tree_sibling(labeled.blocks);
    case CodeClass::tree_based:
      return find_crowded_blocks(labeled.blocks);
    default:
      return std::nullopt;
  }
}

}  // namespace mulfold
