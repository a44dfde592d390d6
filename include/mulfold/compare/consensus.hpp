#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "mulfold/io/record.hpp"

namespace mulfold {

enum class ConsensusMethod : std::uint8_t {
  /// `greedy` if every input has exactly the chosen leaves, and otherwise `joining`.
  automatic,
  /// Clusters go in best first whenever a tree with all of them exists (Lott et al. 2009).
  /// Support is a share of all inputs.
  greedy,
  /// Joins the subtrees that are most often siblings, allowing for lost and duplicated genes.
  /// Support is a share of the inputs that could show the cluster.
  joining,
};

/// In the order of the enumeration.
[[nodiscard]] std::vector<std::string> consensus_method_names();

/// Throws `Error` unless the name is one of those.
[[nodiscard]] ConsensusMethod consensus_method_named(std::string_view name);

/// How many leaves have each name.
using Copies = std::map<std::string, std::uint64_t>;

/// Adds `NAME=K`, or else the lines of the file of that name. Each line is a name and a number, or
/// each is just a name, which is one more copy. Throws `Error` for a bad or contradicting entry.
void read_copies(const std::string& entry_or_path, Copies& copies, Notes* notes = nullptr);

struct ConsensusOptions {
  ConsensusMethod method = ConsensusMethod::automatic;
  /// Takes only clusters whose support is above this share.
  std::optional<double> threshold{};
  /// Replaces the estimates for these names. 0 removes a name from all inputs.
  Copies copies{};
  /// How often `greedy` may go back on a choice while it looks for a place for one cluster.
  std::uint64_t budget = 10'000;
  /// The most vertices in the unfolding of an input, and the most leaves in the result.
  std::uint64_t max_size = 10'000'000;

  /// Throws `Error` unless the threshold is from 0 to 1.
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
};

/// One MUL-tree from weighted rooted trees; a network stands for its `phylo` unfolding. The result
/// depends neither on the order of the records nor on the order of children.
///
/// Time is about linear in the inputs, plus quadratic in the leaves of the result, plus the budget
/// for each cluster of `greedy`. Throws `Error` for bad options, no input with a positive weight,
/// copies of a name that no input has, a leaf without a name, and sizes beyond the limits.
[[nodiscard]] Consensus consensus(std::span<const Record> records,
                                  const ConsensusOptions& options = {}, Notes* notes = nullptr);

/// Appends the result as one `mulfold.consensus` object. It lists the names in each cluster.
void write_consensus_json(const Consensus& result, std::size_t inputs, std::string& out);

}  // namespace mulfold
