#include "mulfold/codes/check.hpp"

#include <algorithm>
#include <array>

#include "codes/expanding.hpp"
#include "core/choices.hpp"
#include "core/maximum_matching.hpp"

namespace mulfold {
namespace {

constexpr std::array<std::string_view, 6> code_class_names = {
    "tree-generated", "expanding", "non-degenerate", "tree-child", "tree-sibling", "tree-based"};

// What `label_blocks` leaves open: EP1 and EP2, or that a cover's blocks are sets, and EC3.
std::optional<CodeFault> find_not_expanding(const DistinctBlocks& blocks) {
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
  std::vector<bool> is_held(blocks.leaf_count() + 1);
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    for (const Label label : blocks[i]) {
      if (label >= is_held.size()) break;
      if (is_held[label]) {
        return blocks.fault(one_parent, i,
                            "another block also holds leaf " + std::to_string(label));
      }
      is_held[label] = true;
    }
  }
  return std::nullopt;
}

std::optional<CodeFault> find_degenerate(const DistinctBlocks& blocks) {
  const Column<std::uint32_t> holders = holders_of_labels(blocks);
  for (std::size_t i = 0; i + 1 < blocks.size(); ++i) {
    const Label label = blocks.leaf_count() + 1 + i;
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
  std::vector<std::span<const std::uint32_t>> sets;
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    labels.insert(labels.end(), blocks[i].begin(), blocks[i].end());
    sets.push_back(std::span(labels).last(blocks[i].size()));
  }
  const auto crowd = MaximumMatching(sets, blocks.max_label() + 1).find_crowd();
  if (!crowd) return {};
  const auto& [crowded, shared] = *crowd;
  constexpr std::size_t most_shown = 12;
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

Column<std::uint32_t> holders_of_labels(const DistinctBlocks& blocks) {
  Column<std::uint32_t> holders(blocks.max_label() + 1, 0);
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    for (const Label label : blocks[i]) ++holders[label];
  }
  return holders;
}

std::variant<DistinctBlocks, CodeFault> expanding_blocks(const Code& code) {
  auto outcome = label_blocks(code);
  const auto* blocks = std::get_if<DistinctBlocks>(&outcome);
  if (auto fault = blocks != nullptr ? find_not_expanding(*blocks) : std::nullopt) return *fault;
  return outcome;
}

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
  const auto outcome =
      which == CodeClass::tree_generated ? label_blocks(code) : expanding_blocks(code);
  if (const auto* fault = std::get_if<CodeFault>(&outcome)) return *fault;
  const auto& blocks = std::get<DistinctBlocks>(outcome);
  if (which == CodeClass::non_degenerate) return find_degenerate(blocks);
  if (which == CodeClass::tree_child) return find_not_tree_child(blocks);
  if (which == CodeClass::tree_sibling) return find_label_without_tree_sibling(blocks);
  if (which == CodeClass::tree_based) return find_crowded_blocks(blocks);
  return std::nullopt;
}

}  // namespace mulfold
