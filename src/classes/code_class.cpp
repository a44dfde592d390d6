#include "mulfold/classes/code_class.hpp"

#include <algorithm>

#include "codes/expanding.hpp"
#include "core/choices.hpp"
#include "mulfold/codes/encode.hpp"

namespace mulfold {
namespace {

// The conditions that one block and the counts of labels decide. Each gives the cause if it fails.
class BlockConditions {
 public:
  explicit BlockConditions(const DistinctBlocks& blocks)
      : blocks_(blocks), holders_(holders_of_labels(blocks)) {
    holders_.push_back(0);  // The root's label.
  }

  [[nodiscard]] std::optional<std::string> cause(NetworkClass which, std::size_t i) const {
    const Label label = blocks_.leaf_count() + 1 + i;
    const std::size_t size = blocks_[i].size(), parents = holders_[label];
    const bool is_fu_stable = which == NetworkClass::fu_stable;
    const auto where = [&] {
      return "its label " + std::to_string(label) + " is in " + counted(parents, "block");
    };
    if (which == NetworkClass::tree && parents > 1) return where();
    if ((which == NetworkClass::binary && size + std::max<std::size_t>(parents, 1) != 3) ||
        (is_fu_stable && (size == 1) != (parents > 1))) {
      return "it has " + counted(size, "element") + ", and " + where();
    }
    if (parents < 2 || (!is_fu_stable && which != NetworkClass::stack_free)) return {};
    for (const Label child : blocks_[i]) {
      if (holders_[child] > 1)
        return where() + ", and its element " + std::to_string(child) + " is in several too";
    }
    return {};
  }

 private:
  const DistinctBlocks& blocks_;
  Column<std::uint32_t> holders_;
};

std::optional<CodeFault> find_block_at_fault(const DistinctBlocks& blocks, NetworkClass which) {
  const BlockConditions conditions(blocks);
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    if (const auto cause = conditions.cause(which, i))
      return blocks.fault(class_name(which), i, *cause);
  }
  return {};
}

// Label x is vertex x - 1, and its name.
Network network_named_by_labels(const DistinctBlocks& blocks) {
  NetworkColumns columns;
  NameTable names;
  for (Label label = 1; label <= blocks.max_label() + 1; ++label) {
    if (label > blocks.leaf_count()) {
      for (const Label child : blocks[label - blocks.leaf_count() - 1]) columns.add_arc(child - 1);
    }
    columns.add_vertex(names.intern(std::to_string(label)));
  }
  columns.names = names.release();
  return Network(std::move(columns));
}

// No witness of these classes starts with a leaf, since an expanding code has no hybrid leaf.
std::optional<CodeFault> find_vertex_at_fault(const DistinctBlocks& blocks, NetworkClass which) {
  const std::optional<Witness> witness = why_not(network_named_by_labels(blocks), which);
  if (!witness) return {};
  return blocks.fault(class_name(which), witness->vertices[0] - blocks.leaf_count(), witness->text);
}

// These need not be labelable, so nothing can be read off their blocks or entries.
bool is_of_any_network(CodeKind kind) { return kind == CodeKind::sequence || is_flat(kind); }

std::optional<CodeFault> find_fault_by_decoding(const Code& code, NetworkClass which) {
  try {
    std::optional<Witness> witness = why_not(decode(code), which);
    if (!witness) return {};
    return CodeFault{std::string(class_name(which)), {}, std::move(witness->text)};
  } catch (const CodeError& error) {
    return CodeFault{"decodes", error.block(), error.what()};
  }
}

std::optional<CodeClass> as_code_class(NetworkClass which) {
  for (const CodeClass each : code_classes(CodeKind::cover)) {
    if (class_name(each) == class_name(which)) return each;
  }
  return {};
}

}  // namespace

std::string_view class_name(AnyClass which) {
  return std::visit([](auto each) { return class_name(each); }, which);
}

std::vector<AnyClass> any_classes_named(std::optional<std::string_view> names, CodeKind kind) {
  const std::vector<CodeClass> own = code_classes(kind);
  std::vector<AnyClass> all(own.begin(), own.end());
  if (!names) return all;
  if (is_of_any_network(kind)) all.clear();
  for (const NetworkClass each : all_network_classes()) {
    if (is_of_any_network(kind) || !as_code_class(each)) all.emplace_back(each);
  }
  return choose_classes(*names, all, "a class that a " + std::string(name_of(kind)) + " shows");
}

std::optional<CodeFault> why_not(const Code& code, AnyClass which) {
  if (const auto* own = std::get_if<CodeClass>(&which)) return why_not(code, *own);
  const auto of_networks = std::get<NetworkClass>(which);
  if (is_of_any_network(code.kind())) return find_fault_by_decoding(code, of_networks);
  if (const auto own = as_code_class(of_networks)) return why_not(code, *own);
  const auto outcome = expanding_blocks(code);
  if (const auto* fault = std::get_if<CodeFault>(&outcome)) return *fault;
  const auto& blocks = std::get<DistinctBlocks>(outcome);
  switch (of_networks) {
    case NetworkClass::phylogenetic:
    case NetworkClass::labelable:
    case NetworkClass::stable:
      return {};  // Theorem 6.1
    case NetworkClass::tree:
    case NetworkClass::binary:
    case NetworkClass::fu_stable:
    case NetworkClass::stack_free:
      return find_block_at_fault(blocks, of_networks);
    default:
      return find_vertex_at_fault(blocks, of_networks);
  }
}

}  // namespace mulfold
