#include "codes/distinct_blocks.hpp"
#include "folding/ready_blocks.hpp"

namespace mulfold {
namespace {

struct ConditionNames {
  std::string_view gapless, has_leaves, in_turn;
};

ConditionNames condition_names(CodeKind kind) {
  if (kind == CodeKind::cover || kind == CodeKind::vector) return {"EC1", "EC2", "EC4"};
  return {"gap-less", "leaves", "order"};
}

std::optional<CodeFault> find_repeated_block(const DistinctBlocks& blocks) {
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    if (blocks.count(i) == Count(1)) continue;
    return blocks.fault("distinct", i,
                        "it occurs " + cite_count(blocks.count(i)) +
                            " times, and only a partition can repeat a block");
  }
  return std::nullopt;
}

std::optional<CodeFault> find_unmatched(const Code& code) {
  std::vector<bool> is_matched(code.all_labels().size() + 1);
  for (std::size_t i = 0; i < code.size(); ++i) {
    if (code.block(i).size() != 2) {
      return code_fault(code, "pairs", i, "it has " + counted(code.block(i).size(), "label"));
    }
    for (const Label label : code.block(i)) {
      if (is_matched[label]) {
        return code_fault(code, "pairs", i, std::to_string(label) + " is matched twice");
      }
      is_matched[label] = true;
    }
  }
  return std::nullopt;
}

// Labels are given out in ascending order, so a block is ready once its largest label exists, and
// `antilex`, in which the blocks arrive, is the order in which they become ready. If none is
// ready, the next to arrive takes the turn, and `find_early_block` reports it.
void put_in_label_order(DistinctBlocks& blocks, const Ordering& order) {
  if (order.kind() == Ordering::Kind::antilex) return;
  const auto block_of = [&](std::uint32_t i) { return blocks[i]; };
  ReadyBlocks ready(order, blocks.size(), blocks.max_label(), block_of);
  const Label n = blocks.leaf_count();
  // The blocks lie anywhere, and are fetched faster by a loop that does nothing else.
  Column<std::array<std::uint32_t, 2>> ends(blocks.size());
  for (std::size_t i = 0; i < ends.size(); ++i) {
    const Block block = blocks[i];
    ends[i] = {static_cast<std::uint32_t>(block.front()), static_cast<std::uint32_t>(block.back())};
  }
  Column<std::uint32_t> turns;
  turns.reserve(blocks.size());
  for (std::uint32_t next = 0; turns.size() < blocks.size();) {
    for (; next < blocks.size() && (ends[next][1] <= n + turns.size() || ready.empty()); ++next)
      ready.push(next, std::max(ready.rank_of(ends[next][0]), ready.rank_of(ends[next][1])));
    turns.push_back(ready.pop());
  }
  blocks.reorder(turns);
}

}  // namespace

std::optional<CodeFault> find_wrong_names(const Code& code, Label n) {
  const std::size_t names = code.leaf_name_ids().size();
  if (names == 0 || names == n) return std::nullopt;
  return code_fault(code, "names", {},
                    (is_flat(code.kind()) ? "the entries have " : "the blocks have ") +
                        counted(n, "leaf label") + ", but the list has " + counted(names, "name"));
}

std::variant<DistinctBlocks, CodeFault> label_blocks(const Code& code) {
  if (code.kind() > CodeKind::vector) {
    throw Error(
        "only a partition, cover, matching or vector shows its classes; decode this code, "
        "and check the result");
  }
  const ConditionNames conditions = condition_names(code.kind());
  const bool is_partition = code.kind() == CodeKind::partition;
  if (auto fault = find_gap(code, conditions.gapless)) return *fault;
  if (auto fault = code.kind() == CodeKind::matching ? find_unmatched(code) : std::nullopt) {
    return *fault;
  }
  DistinctBlocks blocks(code);
  if (auto fault = is_partition ? std::nullopt : find_repeated_block(blocks)) return *fault;
  if (blocks.size() > blocks.max_label()) {
    return blocks.fault(conditions.has_leaves, blocks.size() - 1,
                        "the largest label is " + std::to_string(blocks.max_label()) + ", and " +
                            counted(blocks.size(), "distinct block") + " leave none for a leaf");
  }
  put_in_label_order(blocks, code.order());
  if (auto fault = blocks.find_early_block(conditions.in_turn)) return *fault;
  if (auto fault = is_partition ? blocks.find_wrong_count("count") : std::nullopt) return *fault;
  if (auto fault = find_wrong_names(code, blocks.leaf_count())) return *fault;
  return blocks;
}

}  // namespace mulfold
