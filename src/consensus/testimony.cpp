#include "consensus/testimony.hpp"

#include <algorithm>

#include "mulfold/core/interrupt.hpp"

namespace mulfold {

LeafChanges::LeafChanges(const LeafCounts& input, const LeafCounts& consensus)
    : hash(input.size(), 0), column(input.size(), no_column), is_short(input.size()) {
  for (NameId name = 1; name < input.size(); ++name) {
    is_short[name] = input[name] < consensus[name];
    if (input[name] == consensus[name]) {
      hash[name] = scrambled(name);
    } else if (input[name] != 0) {
      column[name] = static_cast<std::uint32_t>(surplus.size());
      surplus.push_back(std::int64_t{input[name]} - consensus[name]);
    }
  }
}

void ChangedClusters::assign(const Network& tree, const LeafChanges& changes) {
  width_ = changes.surplus.size();
  counts_.assign(tree.vertex_count() * width_, 0);
  summaries_.resize(tree.vertex_count());
  for (Vertex v = 0; v < tree.vertex_count(); ++v) {
    if (tree.is_leaf(v)) {
      const NameId name = tree.name_id(v);
      summaries_[v] = {changes.hash[name], v, changes.is_short[name]};
      if (changes.column[name] != LeafChanges::no_column)
        ++counts_[v * width_ + changes.column[name]];
      continue;
    }
    Summary sum{.first_below = summaries_[tree.children(v)[0]].first_below};
    for (const Vertex child : tree.children(v)) {
      sum.hash += summaries_[child].hash;
      sum.has_only_short_names &= summaries_[child].has_only_short_names;
      for (std::size_t i = 0; i < width_; ++i)
        counts_[v * width_ + i] += counts_[child * width_ + i];
    }
    summaries_[v] = sum;
  }
}

InputTestimony::InputTestimony(const Network& tree, SupportAmong among)
    : tree_(tree),
      parent_(parents_in(tree)),
      leaves_(leaf_counts(tree)),
      among_(among),
      changes_(leaves_, leaves_),
      is_decided_(tree.vertex_count(), true) {
  ours_.assign(tree_, changes_);
}

void InputTestimony::hear(const Network& input) {
  allow_interrupt();
  if (among_ == SupportAmong::informative) {
    changes_ = LeafChanges(leaf_counts(input), leaves_);
    ours_.assign(tree_, changes_);
    mark_decided();
  }
  theirs_.assign(input, changes_);
  by_hash_.clear();
  for (Vertex v = 0; v < input.vertex_count() - (among_ == SupportAmong::all ? 0 : 1); ++v) {
    if (!input.is_leaf(v)) by_hash_.emplace_back(theirs_[v].hash, v);
  }
  std::sort(by_hash_.begin(), by_hash_.end());
}

std::size_t InputTestimony::times_shown(Vertex ours) const {
  std::size_t times = 0;
  Vertex first_unused = 0;
  for (const auto& [hash, theirs] : alike(ours)) {
    if (theirs_[theirs].first_below < first_unused || !shows(theirs, ours)) continue;
    first_unused = theirs + 1;
    ++times;
  }
  return times;
}

bool InputTestimony::singles_out(Vertex ours) const {
  return std::ranges::any_of(alike(ours), [&](const Hashed& theirs) {
    const auto is_shown = [&](Vertex v) { return shows(theirs.second, v); };
    return is_shown(ours) && !is_shown(parent_[ours]) &&
           std::ranges::none_of(tree_.children(ours), is_shown);
  });
}

std::size_t InputTestimony::context_shown(Vertex ours, std::span<const Vertex> their_parent,
                                          const std::vector<bool>& is_repeated) const {
  std::size_t most = 0;
  for (auto [hash, theirs] : alike(ours)) {
    std::size_t steps = 0;
    for (Vertex v = ours; theirs != no_vertex && shows(theirs, v); v = parent_[v]) {
      most = std::max(most, ++steps);
      if (!is_repeated[v]) break;
      theirs = their_parent[theirs];
    }
  }
  return most;
}

std::span<const InputTestimony::Hashed> InputTestimony::alike(Vertex ours) const {
  return {std::ranges::lower_bound(by_hash_, Hashed(ours_[ours].hash, 0)),
          std::ranges::lower_bound(by_hash_, Hashed(ours_[ours].hash, no_vertex))};
}

bool InputTestimony::may_be_lost(Vertex v) const {
  if (!ours_[v].has_only_short_names) return false;
  for (std::size_t i = 0; i < changes_.surplus.size(); ++i) {
    if (ours_.count(v, i) > std::max<std::int64_t>(-changes_.surplus[i], 0)) return false;
  }
  return true;
}

void InputTestimony::mark_decided() {
  for (Vertex v = 0; v < tree_.vertex_count(); ++v) {
    const auto children = tree_.children(v);
    const auto survives = [&](Vertex child) { return !may_be_lost(child); };
    is_decided_[v] = std::count_if(children.begin(), children.end(), survives) >= 2;
    if (is_decided_[v]) continue;
    for (const Vertex child : children) is_decided_[child] = false;
  }
}

bool InputTestimony::shows(Vertex theirs, Vertex ours) const {
  if (theirs_[theirs].hash != ours_[ours].hash) return false;
  for (std::size_t i = 0; i < changes_.surplus.size(); ++i) {
    const std::int64_t wanted = ours_.count(ours, i), extra = theirs_.count(theirs, i) - wanted;
    const std::int64_t allowed = wanted == 0 ? 0 : changes_.surplus[i];
    if (extra < std::min<std::int64_t>(allowed, 0) || extra > std::max<std::int64_t>(allowed, 0))
      return false;
  }
  return true;
}

}  // namespace mulfold
