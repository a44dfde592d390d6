#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "mulfold/core/record.hpp"

namespace mulfold {

enum class ConsensusMethod : std::uint8_t {
  /// `greedy` if every input has exactly the chosen leaves, and otherwise `joining`.
  automatic,
  /// Clusters go in best first whenever a tree with all of them exists (Lott et al. 2009).
  /// What some inputs lack is then placed by the others. Support is a share of all inputs.
  greedy,
  /// Joins the subtrees that are most often siblings, allowing for lost and duplicated genes.
  /// Support is a share of the inputs that could show the cluster.
  joining,
};

/// In the order of the enumeration. Constant time.
[[nodiscard]] std::vector<std::string> consensus_method_names();

/// Constant time. Throws `Error` unless the name is one of `consensus_method_names()`.
[[nodiscard]] ConsensusMethod consensus_method_named(std::string_view name);

/// How many leaves have each name.
using Copies = std::map<std::string, std::uint64_t>;

struct ConsensusOptions {
  ConsensusMethod method = ConsensusMethod::automatic;
  /// Takes only the copies of a cluster whose support is above this share.
  std::optional<double> threshold{};
  /// Replaces the estimates for these names. 0 removes a name from all inputs. If most inputs
  /// exceed a number only by identical siblings, those count once, down to that number.
  Copies copies{};
  /// How often `greedy` may go back on a choice while it looks for a place for one cluster.
  std::uint64_t budget = 10'000;
  /// The most vertices in the unfolding of an input, and the most leaves in the result.
  std::uint64_t max_size = 10'000'000;
  /// Identical sibling subtrees of an input count once, as in `fold`: they are alleles or
  /// duplicated genes.
  bool merge_siblings = false;

  /// Throws `Error` unless the threshold is from 0 to 1. Constant time.
  void validate() const;
};

struct ClusterSupport {
  /// The vertices of the consensus tree that have this cluster.
  std::vector<Vertex> vertices;
  /// Element k - 1 is the support for k copies; `no_value` if no input could show them.
  std::vector<double> support;
};

struct Consensus {
  /// An interior vertex is named by its cluster's support for as many copies as the tree has, so
  /// that copies agree and `fold` keeps the value. The root has no name, and arcs have no lengths.
  Network tree;
  Copies copies;
  std::vector<ClusterSupport> clusters;
  /// Never `automatic`.
  ConsensusMethod method;
  /// The clusters that were left out only because the budget ran out.
  std::uint64_t undecided = 0;
  /// Whether all inputs look rooted. Three children at the root then only say that they disagree.
  bool is_rooted = false;

  [[nodiscard]] Record record() const {
    return {.network = tree, .rooted = is_rooted ? std::optional(true) : std::nullopt};
  }
};

/// One MUL-tree from weighted rooted trees; a network stands for its `phylo` unfolding. With every
/// method:
/// - Some input supports each cluster.
/// - An input with the chosen leaves is the result if all the others are parts of it.
/// - A taxon is placed by the inputs that hold it.
/// - A weight of k equals k repeats, and the order of records and of children does not matter.
///
/// Time is about linear in the inputs times the leaves of the result, plus quadratic in those, plus
/// the budget for each cluster of `greedy`. Throws `Error` for bad options or weights, no positive
/// weight, copies of a name in no input, 0 copies of all, an unnamed leaf, sizes over the limits,
/// and, unless the method is `greedy`, more than 1000 names that the inputs hardly share.
[[nodiscard]] Consensus consensus(std::span<const Record> records,
                                  const ConsensusOptions& options = {}, Notes* notes = nullptr);

}  // namespace mulfold
