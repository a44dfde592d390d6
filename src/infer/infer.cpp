#include "mulfold/infer/infer.hpp"

#include <algorithm>
#include <mutex>

#include "infer/gene.hpp"
#include "infer/support.hpp"
#include "mulfold/core/interrupt.hpp"
#include "mulfold/core/parallel.hpp"
#include "mulfold/core/spelling.hpp"

namespace mulfold {
namespace inference {
namespace {

constexpr std::uint64_t most_replicates = 10'000;
constexpr std::size_t table_bytes = 1'600'000'000;

// The result's leaves are not known yet; a large gene tree has about as many.
unsigned affordable_threads(const Problem& problem, unsigned wanted) {
  std::vector<std::size_t> sizes;
  for (const GeneTree& gene : problem.genes.trees) sizes.push_back(gene.tree.leaf_count());
  std::ranges::sort(sizes);
  const std::size_t leaves = std::min(
      std::max(sizes[sizes.size() * 9 / 10], problem.species().size()), max_inferred_leaves);
  const std::size_t each = Triplets::bytes(leaves) * (problem.known_tree ? 2 : 1);
  return std::clamp<std::size_t>(table_bytes / each, 1, thread_count(wanted));
}

Topology replicate_of(const Network& tree, const Problem& problem) {
  std::vector<NameId> species;
  for (NameId id = 0; id < tree.names().size(); ++id)
    species.push_back(problem.find(tree.names()[id]));
  const LeafCounts counts = leaf_counts(tree);
  std::size_t known = 0;
  for (NameId id = 0; id < counts.size(); ++id) known += counts[id] > 0 && species[id] != no_name;
  if (!tree.is_tree() || tree.leaf_count() > max_inferred_leaves ||
      known + 1 != problem.species().size())
    throw Error("a replicate is no tree on the species of these gene trees");
  RandomStream random(Seed{});
  return resolved(renamed_tree(tree, species).tree, random).tidied();
}

// The search on all genes, and then the replicates.
std::vector<Found> searches(const Problem& problem, const InferOptions& options) {
  const std::size_t count = options.replicates + 1;
  std::vector<Found> all;
  // An error in one search, or Ctrl-C, ends the others.
  std::mutex mutex;
  std::exception_ptr error;
  const auto check = [&] {
    const std::lock_guard lock(mutex);
    if (error) std::rethrow_exception(error);
  };
  const auto work = [&](std::size_t index, std::size_t /*end*/) -> Finish {
    try {
      const InterruptCheck has_failed(check);
      return [&, found = search(problem, {options.seed, index})] {
        all.push_back(found);
        if (options.progress)
          options.progress(static_cast<double>(all.size()) / static_cast<double>(count));
      };
    } catch (...) {
      const std::lock_guard lock(mutex);
      if (!error) error = std::current_exception();
      throw;
    }
  };
  run_ranges_in_order(affordable_threads(problem, options.threads), count, 1, work);
  return all;
}

Inference concluded(const Problem& problem, const Found& found, std::vector<Topology> replicates,
                    std::uint64_t seed, Notes* notes) {
  const std::size_t count = replicates.size();
  Inference result = with_support(problem, found, std::move(replicates));
  result.inputs = problem.genes.trees.size();
  result.replicates = count;
  result.seed = seed;
  explain(result, problem, found, notes);
  return result;
}

}  // namespace
}  // namespace inference

Inference infer(std::vector<Record> records, const InferOptions& options, Notes* notes) {
  using namespace inference;
  if (options.replicates > most_replicates)
    throw Error(spell::option("replicates") + " takes at most " + std::to_string(most_replicates));
  const Problem problem = make_problem(std::move(records), options, notes);
  const std::vector<Found> all = searches(problem, options);
  std::vector<Topology> replicates;
  // In the same form as a replicate from elsewhere, so that ties fall alike.
  for (const Found& found : std::span(all).subspan(1))
    replicates.push_back(replicate_of(as_network(found.tree, problem.genes.names), problem));
  return concluded(problem, all[0], std::move(replicates), options.seed, notes);
}

Network infer_replicate(std::vector<Record> records, std::uint64_t index,
                        const InferOptions& options) {
  using namespace inference;
  const Problem problem = make_problem(std::move(records), options, nullptr);
  return as_network(search(problem, {options.seed, index + 1}).tree, problem.genes.names);
}

Inference infer_with_replicates(std::vector<Record> records, std::span<const Network> replicates,
                                const InferOptions& options, Notes* notes) {
  using namespace inference;
  const Problem problem = make_problem(std::move(records), options, notes);
  std::vector<Topology> trees;
  for (const Network& tree : replicates) trees.push_back(replicate_of(tree, problem));
  return concluded(problem, search(problem, {options.seed, 0}), std::move(trees), options.seed,
                   notes);
}

}  // namespace mulfold
