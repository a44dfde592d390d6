#include <algorithm>
#include <map>

#include "core/number_text.hpp"
#include "infer/support.hpp"
#include "mulfold/core/spelling.hpp"

namespace mulfold::inference {
namespace {

constexpr std::size_t most_names = 6;

std::string support_text(const std::string& what, double support) {
  return has_value(support) ? what + short_number(support, 2) : "";
}

std::string event_text(const InferredEvent& event) {
  std::string text = (event.is_auto ? "autopolyploid: " : "hybrid: ") + some_of(event.taxa) +
                     support_text(", with support ", event.support);
  if (event.is_auto) return text;
  for (std::size_t i = 0; i < event.parents.size(); ++i)
    text += (i == 0 ? "; closest to (" : " and to (") + some_of(event.parents[i].relatives) + ')';
  return text + support_text(", with support ", event.relatives_support);
}

void explain_root(const Problem& problem, const Found& found, Notes* notes) {
  if (!found.is_rooted) {
    add_warning(notes, "unrooted",
                "the gene trees do not agree on a root, so the result is unrooted, and its hybrids "
                "and their parents may be wrong whatever their support; give " +
                    spell::option("outgroup", "NAME"));
  } else if (found.trust < good_support && problem.genes.trees.size() >= 20) {
    add_hint(notes, "roots",
             "about " + std::to_string(std::lround(100 * found.trust)) +
                 "% of the gene trees have a root that fits; the others were rooted anew");
  }
  if (found.misrooted == 0) return;
  add_warning(notes, "outgroup",
              "the genes do not set the outgroup apart; the best root has " +
                  counted(found.misrooted, "leaf", "leaves") + " on the wrong side");
}

void explain_doubts(const Inference& result, Notes* notes) {
  std::map<std::string, std::vector<std::string>> by_doubt;
  std::vector<std::string> unsteady;
  for (const InferredSpecies& species : result.species) {
    if (!species.doubt.empty()) by_doubt[species.doubt].push_back(species.name);
    if (species.doubt.empty() && species.support < good_support) unsteady.push_back(species.name);
  }
  for (const auto& [doubt, names] : by_doubt)
    add_warning(notes, "", "unsure of the copies of " + some_of(names) + ": " + doubt);
  const std::string help = "; more gene trees, or " + spell::option("ploidy") + ", would help";
  if (result.replicates < 10) return;
  if (!unsteady.empty()) {
    add_warning(notes, "",
                "unsure of the copies of " + some_of(unsteady) +
                    ": they vary with the genes that are used" + help);
  }
  const auto weak = std::ranges::count_if(result.events, [](const InferredEvent& event) {
    return event.doubt.empty() && event.relatives_support < good_support;
  });
  if (weak == 0) return;
  add_warning(
      notes, "",
      "unsure of " + std::to_string(weak) + " of " + counted(result.events.size(), "event") +
          ": the clade or its parents vary with the genes that are used; more gene trees, or " +
          spell::option("species-tree") + ", would help");
}

}  // namespace

std::string some_of(std::vector<std::string> names) {
  const std::size_t rest = names.size() > most_names + 1 ? names.size() - most_names : 0;
  names.resize(names.size() - rest);
  return printable(listed(names)) + (rest == 0 ? "" : " and " + std::to_string(rest) + " more");
}

std::string allele_doubt_text() {
  return "gene trees cannot tell an autopolyploid from alleles or isoforms; " +
         spell::option("ploidy") + " settles it";
}

std::string doubt_text(Doubt doubt) {
  const std::string advice = "; " + spell::option("ploidy") + " settles it";
  switch (doubt) {
    case Doubt::none:
      return {};
    case Doubt::seldom_together:
      return "few trees have both parents' genes, so they cannot tell a polyploid from a diploid "
             "hybrid" +
             advice;
    case Doubt::never_together:
      return "only the places of single genes show a hybrid, which cannot tell a polyploid from a "
             "diploid hybrid or gene flow" +
             advice;
    case Doubt::extra_genes:
      return "there are extra genes, but too few or too scattered to place a second copy" + advice;
    case Doubt::two_places:
      return "genes fall in two places, as from a hybrid or gene flow here or in a close relative, "
             "but too weakly for a second copy" +
             advice;
    case Doubt::few_genes:
      return "there are too few genes to show a second copy; more gene trees, or " +
             spell::option("ploidy") + ", would help";
  }
  return {};
}

void explain(const Inference& result, const Problem& problem, const Found& found, Notes* notes) {
  std::vector<std::string> several;
  for (const InferredSpecies& species : result.species) {
    if (species.copies > 1) several.push_back(species.name + '=' + std::to_string(species.copies));
  }
  const std::size_t single = result.species.size() - several.size();
  add_hint(notes, "copies",
           counted(result.inputs, "gene tree") + "; copies: " +
               (several.empty() ? "1 of each of " + counted(single, "species", "species")
                                : printable(listed(several)) + ", and 1 of " +
                                      counted(single, "other species", "other species")));
  for (const InferredEvent& event : result.events) add_hint(notes, "", event_text(event));
  if (found.merges_alleles) {
    add_hint(notes, "alleles",
             "many species have genes that are each other's sisters; these were taken for alleles "
             "or isoforms, so an autopolyploid species would be missed");
  }
  explain_root(problem, found, notes);
  explain_doubts(result, notes);
}

}  // namespace mulfold::inference
