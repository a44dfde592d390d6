#include "mulfold/codes/flat.hpp"

#include <algorithm>

#include "codes/distinct_blocks.hpp"
#include "codes/numbered.hpp"
#include "mulfold/core/spelling.hpp"

namespace mulfold {
namespace {

// Beyond this the arcs could not be numbered in 32 bits.
constexpr std::size_t most_flat_entries = INT32_MAX;

struct FlatShape {
  CodeKind kind;
  std::uint64_t leaves, reticulations;

  [[nodiscard]] std::uint64_t size() const {
    return kind == CodeKind::steps ? leaves + 2 * reticulations : leaves - 1;
  }

  [[nodiscard]] std::uint32_t greatest(std::size_t i) const {
    if (kind == CodeKind::phylo2vec) return 2 * i;
    if (i == 0) return reticulations;
    return (i < leaves ? step_arcs::of_leaf(i) : step_arcs::of_join(leaves, (i - leaves) / 2)) - 1;
  }
};

FlatShape shape_of_flat(const Code& code) {
  const auto entries = code.entries();
  if (entries.size() > most_flat_entries) throw Error("a vector cannot have 2^31 entries or more");
  if (code.kind() == CodeKind::phylo2vec) return {code.kind(), entries.size() + 1, 0};
  const std::uint64_t reticulations = entries.empty() ? 0 : entries[0];
  if (entries.size() > 2 * reticulations)
    return {code.kind(), entries.size() - 2 * reticulations, reticulations};
  refuse_code(code, code_fault(code, "leaves", {},
                               "the first entry counts the reticulations, and " +
                                   std::to_string(reticulations) + " take at least " +
                                   counted(2 * reticulations + 1, "entry", "entries") + ", not " +
                                   std::to_string(entries.size())));
}

}  // namespace

std::array<Column<std::uint32_t>, 2> bounds(CodeKind kind, std::uint64_t leaves,
                                            std::uint64_t reticulations) {
  if (!is_flat(kind)) throw Error("only steps and phylo2vec have bounds");
  if (leaves == 0) throw Error(spell::option("leaves") + " must be at least 1");
  if (kind == CodeKind::phylo2vec && reticulations != 0)
    throw Error("phylo2vec is for trees; steps can have reticulations");
  const FlatShape shape{kind, leaves, reticulations};
  if (std::max({leaves - 1, reticulations, shape.size()}) > default_max_code_size)
    throw Error("the vectors would have more than 10^8 entries");
  Column<std::uint32_t> least(shape.size(), 0), greatest(shape.size());
  for (std::size_t i = 0; i < greatest.size(); ++i) greatest[i] = shape.greatest(i);
  if (kind == CodeKind::steps) least[0] = greatest[0];
  return {std::move(least), std::move(greatest)};
}

Network decode_flat(const Code& code) {
  if (code.has_gaps()) refuse_code(code, *find_gap(code, "gap-less"));
  const FlatShape shape = shape_of_flat(code);
  const auto entries = code.entries();
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (entries[i] <= shape.greatest(i)) continue;
    refuse_code(code,
                code_fault(code, "bounds", {},
                           "entry " + std::to_string(i + 1) + " is " + std::to_string(entries[i]) +
                               ", but can be at most " + std::to_string(shape.greatest(i))));
  }
  if (auto fault = find_wrong_names(code, shape.leaves)) refuse_code(code, *fault);
  if (code.kind() == CodeKind::steps) return network_of_steps(entries, code);
  return network_of_steps(steps_of_phylo2vec(entries), code);
}

void FlatArray::add(const Code& code) {
  if (code.kind() != kind_ || !is_flat(kind_)) throw Error("an array holds codes of one kind");
  const auto added = code.entries();
  if (std::ranges::any_of(added, [](std::uint32_t entry) { return entry > INT32_MAX; }))
    throw Error("an array holds entries below 2^31 only");
  const std::size_t columns = std::max(columns_, added.size());
  if (starts_.size() > max_size_ / columns) {
    throw Error("the array would have " + counted(starts_.size(), "record") + " of " +
                std::to_string(columns) + ", more entries than " +
                spell::option("max-size", std::to_string(max_size_)));
  }
  entries_.insert(entries_.end(), added.begin(), added.end());
  starts_.push_back(entries_.size());
  columns_ = columns;
}

Column<std::int32_t> FlatArray::entries() const {
  Column<std::int32_t> all(shape()[0] * columns_, -1);
  for (std::size_t i = 0; i < shape()[0]; ++i)
    std::copy(entries_.data() + starts_[i], entries_.data() + starts_[i + 1], &all[i * columns_]);
  return all;
}

Code flat_code(std::span<const std::int64_t> entries, CodeKind kind) {
  while (!entries.empty() && entries.back() == -1) entries = entries.first(entries.size() - 1);
  Column<std::uint32_t> narrow(entries.size());
  for (std::size_t i = 0; i < entries.size(); ++i) {
    narrow[i] = static_cast<std::uint32_t>(entries[i]);
    if (narrow[i] == entries[i]) continue;
    throw Error("entry " + std::to_string(i + 1) + " is " + std::to_string(entries[i]) +
                (entries[i] < 0 ? ", but only the padding at the end, -1, is negative"
                                : ", which is above every bound"));
  }
  Code code(kind);
  code.set_entries(std::move(narrow));
  return code;
}

}  // namespace mulfold
