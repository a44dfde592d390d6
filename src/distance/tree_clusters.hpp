#pragma once

#include <optional>
#include <span>
#include <vector>

#include "mulfold/distance/profiles.hpp"

namespace mulfold {

/// Profiles with the sizes and distances of `Metric::cluster`, but whose ids are no subtrees: all
/// leaves share one, and so do the clusters that only one tree has. This needs no table of
/// subtrees, and runs on several threads in linear expected time.
///
/// Nothing unless all are trees with the same distinct names and no vertex with one child. Nothing
/// either if the exact test of equal hashes fails, or would take long as the trees are very deep.
/// Tests narrow `hash_mask` to make it fail.
[[nodiscard]] std::optional<std::vector<Profile>> brief_cluster_profiles(
    std::span<const Network> trees, unsigned threads, std::uint64_t hash_mask = UINT64_MAX);

}  // namespace mulfold
