#include "mulfold/distance/features.hpp"

#include "mulfold/core/error.hpp"

namespace mulfold {
namespace {

SubtreeTable table_of(const Vocabulary& vocabulary) {
  SubtreeTable table;
  for (std::size_t i = 0; i < vocabulary.size(); ++i) {
    const auto* name = std::get_if<std::string>(&vocabulary[i]);
    const SubtreeId id =
        name != nullptr ? table.add_leaf(*name) : table.add_interior(std::get<1>(vocabulary[i]));
    if (id != i)
      throw Error("subtree " + std::to_string(i) + " of the vocabulary repeats subtree " +
                  std::to_string(id));
  }
  return table;
}

}  // namespace

Vocabulary vocabulary_of(const SubtreeTable& table) {
  Vocabulary vocabulary;
  vocabulary.reserve(table.size());
  for (SubtreeId id = 0; id < table.size(); ++id) {
    if (table.is_leaf(id)) {
      vocabulary.emplace_back(std::string(table.name(id)));
    } else {
      vocabulary.emplace_back(std::vector(table.children(id).begin(), table.children(id).end()));
    }
  }
  return vocabulary;
}

FeatureCounter::FeatureCounter(const Vocabulary& vocabulary)
    : profiler_(Metric::nested, table_of(vocabulary)), known_(profiler_.subtrees().size()) {}

void FeatureCounter::add(const Network& network) {
  const Profile profile = profiler_.add(network);
  if (std::max(profiler_.subtrees().size(), network.vertex_count()) >= INT32_MAX) {
    throw Error("a matrix of features holds fewer than 2^31 subtrees, and vertices in a row");
  }
  const SubtreeId other = known_.value_or(no_subtree);
  for (bool has_other = false; const auto [id, count] : profile) {
    if (!has_other) {
      features_.columns.push_back(static_cast<std::int32_t>(std::min(id, other)));
      features_.counts.push_back(0);
    }
    features_.counts.back() += static_cast<std::int32_t>(count);
    has_other = id >= other;
  }
  features_.row_starts.push_back(static_cast<std::int64_t>(features_.counts.size()));
}

Features FeatureCounter::release() && {
  features_.column_count = std::size_t{known_.value_or(profiler_.subtrees().size())} + 1;
  return std::move(features_);
}

}  // namespace mulfold
