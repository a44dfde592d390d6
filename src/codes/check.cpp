#include "mulfold/codes/check.hpp"

#include <algorithm>
#include <array>

#include "codes/label_blocks.hpp"

namespace mulfold {
namespace {

constexpr std::array<std::string_view, 4> property_names = {"tree-generated", "expanding",
                                                            "non-degenerate", "tree-child"};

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

}  // namespace

std::vector<CodeProperty> code_properties(CodeKind kind) {
  std::vector properties = {CodeProperty::tree_generated, CodeProperty::expanding,
                            CodeProperty::non_degenerate, CodeProperty::tree_child};
  if (kind != CodeKind::partition) properties.erase(properties.begin());
  return properties;
}

std::string_view name_of(CodeProperty property) {
  return property_names[static_cast<std::size_t>(property)];
}

CodeProperty code_property_named(std::string_view name, CodeKind kind) {
  std::string choices;
  for (const CodeProperty property : code_properties(kind)) {
    if (name_of(property) == name) return property;
    choices.append(choices.empty() ? "" : ", ").append(name_of(property));
  }
  throw Error(cite(name) + " is not a property of a " + std::string(name_of(kind)) +
              "; choose from " + choices);
}

std::optional<CodeFault> find_fault(const Code& code, CodeProperty property) {
  static_cast<void>(code_property_named(name_of(property), code.kind()));
  const auto outcome = label_blocks(code);
  if (const auto* fault = std::get_if<CodeFault>(&outcome)) return *fault;
  if (property == CodeProperty::tree_generated) return std::nullopt;
  const auto& labeled = std::get<LabeledBlocks>(outcome);
  if (auto fault = find_not_expanding(labeled)) return fault;
  if (property == CodeProperty::non_degenerate) return find_degenerate(labeled);
  if (property == CodeProperty::tree_child) return find_not_tree_child(labeled.blocks);
  return std::nullopt;
}

}  // namespace mulfold
