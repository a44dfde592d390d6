#include <algorithm>
#include <array>
#include <map>

#include "core/number_text.hpp"
#include "infer/support.hpp"
#include "report/findings.hpp"

namespace mulfold::report {
namespace {

using inference::good_support;

std::string with_and(const std::vector<std::string>& words) {
  if (words.size() < 2) return listed(words);
  return listed({words.begin(), words.end() - 1}) + " and " + words.back();
}

std::string few_of(const std::vector<std::string>& names) {
  return names.size() > 7 ? inference::some_of(names) : with_and(names);
}

std::string capitalized(std::string text) {
  text[0] = static_cast<char>(text[0] - 'a' + 'A');
  return text;
}

std::string how_sure(double support) {
  if (!has_value(support)) return "";
  return std::string(" (") + (support < good_support ? "unsure: " : "") + "support " +
         short_number(support, 2) + ')';
}

std::string ploidy_word(std::uint64_t copies) {
  constexpr std::array words{"tetraploid", "hexaploid", "octoploid", "decaploid"};
  return copies - 2 < words.size() ? words[copies - 2] : std::to_string(2 * copies) + "-ploid";
}

std::string parent_text(const Parent& parent) {
  return (parent.is_unsampled ? "an unsampled lineage" : "a lineage") +
         (parent.relatives.empty() ? "" : " closest to " + few_of(parent.relatives));
}

std::string parents_text(const Event& event) {
  if (event.is_auto) return "one lineage, which doubled";
  std::string text;
  for (const Parent& parent : event.parents)
    text += (text.empty() ? "" : ", and ") + parent_text(parent);
  return text;
}

std::string copies_sentence(const Inference& result) {
  std::map<std::uint64_t, std::vector<std::string>, std::greater<>> by_copies;
  std::size_t several = 0;
  for (const InferredSpecies& each : result.species) {
    if (each.copies == 1) continue;
    by_copies[each.copies].push_back(each.name + (each.support < good_support ? " (unsure)" : ""));
    ++several;
  }
  const std::string trees = counted(result.inputs, "gene tree");
  const std::string all = "the " + std::to_string(result.species.size()) + " species";
  if (several == 0) return "In " + trees + ", no polyploid was found among " + all + '.';
  std::string text = "By " + trees + ", " + std::to_string(several) + " of " + all +
                     (several == 1 ? " is" : " are") + " polyploid.";
  for (const auto& [copies, names] : by_copies)
    text +=
        ' ' + few_of(names) + (names.size() == 1 ? " is " : " are ") + ploidy_word(copies) + '.';
  return text;
}

std::string event_sentence(const InferredEvent& event) {
  std::string text = (event.is_auto ? "A doubling within one lineage" : "A hybrid") +
                     (" gave rise to " + few_of(event.taxa)) + how_sure(event.support) + '.';
  if (event.is_auto) return text;
  return text + " Its parents were " + parents_text(event) + how_sure(event.relatives_support) +
         '.';
}

std::string rival_text(const InferredEvent& event, std::uint64_t replicates) {
  if (replicates == 0) return "None were run.";
  if (event.rival_replicates == 0) return "All " + std::to_string(replicates) + " agree.";
  std::vector<std::string> instead;
  for (const Event& each : event.rival)
    instead.push_back("a hybrid of " + few_of(each.taxa) + " from " + parents_text(each));
  return "The commonest other answer, in " + std::to_string(event.rival_replicates) + " of " +
         std::to_string(replicates) + ", has " +
         (instead.empty() ? "no such hybrid" : with_and(instead)) + '.';
}

std::string counts_text(const Inference& result, const Event& event) {
  double own = 0, single = 0, singles = 0;
  for (const InferredSpecies& each : result.species) {
    if (std::ranges::binary_search(event.taxa, each.name)) own += each.genes_per_tree;
    if (each.copies == 1) single += each.genes_per_tree;
    singles += each.copies == 1 ? 1 : 0;
  }
  return "Its species have " + short_number(own / static_cast<double>(event.taxa.size()), 3) +
         " genes in a tree that holds them" +
         (singles == 0 ? "" : "; species with one copy have " + short_number(single / singles, 3)) +
         '.';
}

std::string places_text(const Event& event, const inference::Evidence& evidence) {
  std::string text;
  for (std::size_t i = 0; i < event.parents.size(); ++i) {
    text += (i == 0 ? "Gene trees with a sure gene from parent 1: "
                    : "; from parent " + std::to_string(i + 1) + ": ") +
            std::to_string(evidence.by_parent[i]);
  }
  return text + "; from more than one: " + std::to_string(evidence.from_several) + '.';
}

}  // namespace

std::vector<std::string> answer(const Inference& result) {
  std::vector<std::string> sentences{copies_sentence(result)};
  std::vector<InferredEvent> events = result.events;
  // A hybrid within another has fewer species, and came later.
  std::ranges::stable_sort(events, std::greater(),
                           [](const Event& each) { return each.taxa.size(); });
  for (const InferredEvent& event : events) sentences.push_back(event_sentence(event));
  return sentences;
}

std::string event_title(const Event& event) {
  return (event.is_auto ? "Autopolyploid: " : "Allopolyploid: ") + few_of(event.taxa);
}

std::vector<std::pair<std::string, std::string>> event_facts(const Findings& findings,
                                                             std::size_t index) {
  const InferredEvent& event = findings.result.events[index];
  const inference::Evidence& evidence = findings.evidence[index];
  std::vector<std::pair<std::string, std::string>> facts;
  if (event.taxa.size() > 7) facts.emplace_back("Species", listed(event.taxa) + '.');
  for (std::size_t i = 0; i < event.parents.size() && !event.is_auto; ++i)
    facts.emplace_back("Parent " + std::to_string(i + 1),
                       capitalized(parent_text(event.parents[i])) + '.');
  facts.emplace_back("Gene counts", counts_text(findings.result, event));
  if (!event.is_auto) facts.emplace_back("Gene places", places_text(event, evidence));
  facts.emplace_back("Replicates", rival_text(event, findings.result.replicates));
  if (evidence.neighbor) {
    facts.emplace_back("Best other parents",
                       capitalized(parents_text(*evidence.neighbor)) + ". Then " +
                           std::to_string(evidence.for_neighbor) + " of " +
                           counted(evidence.compared, "gene tree") + " would fit better, and " +
                           std::to_string(evidence.against_neighbor) + " worse.");
  }
  if (!event.doubt.empty()) facts.emplace_back("Doubt", "Unsure, since " + event.doubt + '.');
  return facts;
}

}  // namespace mulfold::report
