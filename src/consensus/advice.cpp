#include "consensus/advice.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "mulfold/core/spelling.hpp"

namespace mulfold {

void advise_on_names(const GeneTrees& genes, ConsensusMethod method, Notes* notes) {
  constexpr std::size_t most_names_joined_at_once = 1000;
  std::vector<const GeneTree*> last_holder(genes.names->size(), nullptr);
  std::size_t sightings = 0, most_in_one = 0;
  for (const GeneTree& gene : genes.trees) {
    std::size_t distinct = 0;
    for (const NameId name : gene.tree.columns().name) {
      if (name != no_name && std::exchange(last_holder[name], &gene) != &gene) ++distinct;
    }
    sightings += distinct;
    most_in_one = std::max(most_in_one, distinct);
  }
  // Beyond the richest input, species are mostly seen again. A gene is so only where families
  // overlap.
  const std::size_t names = genes.names->size() - 1, seen_again = sightings - names;
  if (2 * seen_again >= sightings - most_in_one) return;
  const std::string advice =
      std::string(seen_again == 0 ? "no two inputs share a name" : "the inputs share few names") +
      "; if the leaves are genes, give their species with " + spell::option("species") + " or " +
      spell::option("map");
  if (names > most_names_joined_at_once && method != ConsensusMethod::greedy)
    throw Error(advice + ", and otherwise use " + spell::option("method", "greedy"));
  add_warning(notes, "no shared names", advice);
}

void advise_on_roots(std::span<const Record> records, Notes* notes) {
  if (2 * std::ranges::count_if(records, &Record::looks_unrooted) <= std::ssize(records)) return;
  add_hint(notes, "unrooted",
           "most inputs have three children at the root, or are marked as unrooted; they are taken "
           "as rooted there, and " +
               spell::option("outgroup") + " roots them elsewhere");
}

void advise_on_loss(const GeneTrees& genes, const LeafCounts& copies, Notes* notes) {
  constexpr double much = 0.2;
  double lost = 0;
  // A copy that most inputs have lost is not among the chosen ones, and shows as a surplus.
  std::vector<double> with_surplus(copies.size(), 0);
  for (const GeneTree& gene : genes.trees) {
    const LeafCounts counts = leaf_counts(gene.tree);
    for (NameId name = 1; name < copies.size(); ++name) {
      if (counts[name] < copies[name]) lost += gene.weight * (copies[name] - counts[name]);
      if (counts[name] > copies[name]) with_surplus[name] += gene.weight;
    }
  }
  lost /= genes.total_weight * std::accumulate(copies.begin(), copies.end(), 0.0);
  const auto most = std::ranges::max_element(with_surplus);
  const double surplus = *most / genes.total_weight;
  if (std::max(lost, surplus) <= much) return;
  const auto percent = [](double share) { return std::to_string(std::lround(100 * share)) + '%'; };
  const auto name = static_cast<NameId>(most - with_surplus.begin());
  add_hint(notes, "loss",
           (lost > much ? "the inputs lack " + percent(lost) + " of these leaves"
                        : percent(surplus) + " of the inputs have more copies of " +
                              cite((*genes.names)[name])) +
               "; a consensus misses copies that most gene trees have lost, and " +
               spell::verb("infer") + " allows for that");
}

}  // namespace mulfold
