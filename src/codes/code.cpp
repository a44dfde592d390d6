#include "mulfold/codes/code.hpp"

#include <algorithm>
#include <array>

#include "core/choices.hpp"
#include "core/scratch.hpp"
#include "mulfold/core/network.hpp"

namespace mulfold {
namespace {

constexpr std::array<std::string_view, 8> code_kinds = {
    "partition", "cover", "matching", "vector", "sequence", "steps", "phylo2vec", "forest"};

[[noreturn, gnu::noinline]] void refuse_block(const char* why) { throw Error(why); }

}  // namespace

CodeKind code_kind_named(std::string_view name) {
  return choice_named<CodeKind>(name, code_kind_names(), "a kind of code");
}

std::vector<std::string> code_kind_names() { return {code_kinds.begin(), code_kinds.end()}; }

std::string_view name_of(CodeKind kind) { return code_kinds[static_cast<std::size_t>(kind)]; }

Ordering default_order(CodeKind kind) {
  return kind == CodeKind::matching ? Ordering::dict() : Ordering::antilex();
}

void Code::reserve(std::size_t blocks, std::size_t labels) {
  starts_.reserve(blocks + 1);
  labels_.reserve(labels);
  if (kind_ == CodeKind::partition) counts_.reserve(blocks);
}

void Code::add_block(std::span<const Label> labels, Count count) {
  if (is_flat(kind_)) refuse_block("steps and phylo2vec have entries, not blocks");
  if (labels.empty()) refuse_block("a block is empty");
  const Label least =
      labels.size() <= 2 ? std::min(labels[0], labels.back()) : std::ranges::min(labels);
  if (least == 0) refuse_block("a block holds 0, but labels start at 1");
  if (count.small() == 0U) refuse_block("a block has the count 0");
  if (labels_.size() + labels.size() >= max_network_size)
    refuse_block("a code cannot hold more than 2^32 - 3 labels");
  if (count.small() != 1U) {
    counts_.resize(size(), one_);
    counts_.push_back(std::move(count));
  }
  if (labels.size() <= 2) {
    labels_.push_back(least);
    if (labels.size() == 2) labels_.push_back(labels[0] ^ labels[1] ^ least);
  } else {
    for (const Label label : labels) labels_.push_back(label);
    std::sort(labels_.begin() + starts_.back(), labels_.end());
  }
  starts_.push_back(static_cast<std::uint32_t>(labels_.size()));
  width_ = std::max(width_, labels.size());
}

void Code::set_entries(Column<std::uint32_t> entries) {
  if (!is_flat(kind_)) throw Error("only steps and phylo2vec are one list of entries");
  entries_ = std::move(entries);
}

void Code::set_roots(std::span<const Label> labels) {
  if (kind_ != CodeKind::forest) throw Error("only the code of a forest lists roots");
  if (std::ranges::count(labels, 0) != 0) throw Error("a root is 0, but labels start at 1");
  roots_.assign(labels.begin(), labels.end());
  std::sort(roots_.begin(), roots_.end());
}

void Code::set_leaf_names(std::span<const std::string_view> names) {
  std::size_t bytes = 0;
  for (const std::string_view name : names) {
    bytes += name.size();
    require_storable_name(name);
  }
  NameTable table;
  table.reserve(names.size(), bytes);
  Column<NameId> ids(names.size());
  table.intern_all(names, ids);
  set_leaf_names(table.release(), std::move(ids));
}

void Code::set_leaf_names(std::shared_ptr<const Names> names, Column<NameId> ids) {
  const bool may_repeat = kind_ == CodeKind::sequence || kind_ == CodeKind::steps;
  Scratch<bool> is_used(names ? names->size() : 0, false);
  for (const NameId id : ids) {
    if (id == no_name || id >= is_used.size()) throw Error("a leaf's name is empty");
    if (is_used[id] && !may_repeat) {
      throw Error("the name " + cite((*names)[id]) +
                  " is listed twice, but each label has its own");
    }
    is_used[id] = true;
  }
  names_ = ids.empty() ? nullptr : std::move(names);
  leaf_name_ids_ = std::move(ids);
}

}  // namespace mulfold
