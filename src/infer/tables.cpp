#include <algorithm>
#include <functional>
#include <set>

#include "mulfold/core/spelling.hpp"
#include "mulfold/edit/prune.hpp"
#include "mulfold/events/events.hpp"
#include "mulfold/infer/assign.hpp"
#include "mulfold/infer/infer.hpp"

namespace mulfold {
namespace {

Cell count_cell(std::uint64_t count) { return {WholeNumber{std::to_string(count)}}; }

}  // namespace

ResultTable table_of(const std::vector<InferredSpecies>& species) {
  ResultTable table{"species",
                    {"species", "copies", "ploidy", "support", "trees", "genes_per_tree", "doubt"}};
  for (const InferredSpecies& each : species) {
    table.rows.push_back({{each.name},
                          count_cell(each.copies),
                          count_cell(2 * each.copies),
                          {each.support},
                          count_cell(each.trees),
                          {each.genes_per_tree},
                          {each.doubt}});
  }
  return table;
}

ResultTable table_of(const std::vector<InferredEvent>& events) {
  ResultTable table = table_of(std::vector<Event>(events.begin(), events.end()));
  table.columns.emplace_back("doubt");
  for (std::size_t i = 0; i < events.size(); ++i) table.rows[i].push_back({events[i].doubt});
  return table;
}

std::string Subgenome::name() const {
  return copies == 1 ? species : species + '_' + std::to_string(number);
}

ResultTable gene_table(const Assignment& assignment, std::size_t begin, std::size_t end) {
  ResultTable table{"gene", {"record", "gene", "species", "copy", "probability", "locus"}};
  for (std::size_t i = begin; i < std::min(end, assignment.calls.size()); ++i) {
    const Record& record = assignment.genes[i];
    for (const auto [leaf, subgenome, probability] : assignment.calls[i]) {
      table.rows.push_back({count_cell(record.number),
                            {std::string(record.network.name(leaf))},
                            {std::string(assignment.species[i].network.name(leaf))},
                            subgenome == no_vertex
                                ? Cell{no_value}
                                : count_cell(assignment.subgenomes[subgenome].number),
                            {probability},
                            {record.name}});
    }
  }
  return table;
}

ResultTable subgenome_table(const Assignment& assignment) {
  ResultTable table{"subgenome", {"species", "copy", "name", "relatives", "genes", "sure_genes"}};
  std::vector<Subgenome> sorted = assignment.subgenomes;
  std::ranges::stable_sort(sorted, {}, &Subgenome::species);
  for (const Subgenome& each : sorted) {
    table.rows.push_back({{each.species},
                          count_cell(each.number),
                          {each.name()},
                          cells_of(each.relatives, std::identity()),
                          count_cell(each.genes),
                          count_cell(each.sure_genes)});
  }
  return table;
}

std::vector<Record> renamed_by_subgenome(const Assignment& assignment, double least_probability,
                                         Notes* notes) {
  std::set<std::string> all;
  for (const Subgenome& each : assignment.subgenomes) {
    if (!all.insert(each.name()).second)
      throw Error(cite(each.name()) + " would name both a species and a copy of another");
  }
  std::vector<Record> records;
  for (std::size_t i = 0; i < assignment.calls.size(); ++i) {
    Record record = assignment.species[i];
    NetworkColumns columns = record.network.columns();
    NameTable names(columns.names);
    std::vector<Vertex> unsure;
    for (const auto [leaf, subgenome, probability] : assignment.calls[i]) {
      if (probability < least_probability) unsure.push_back(leaf);
      if (subgenome != no_vertex)
        columns.name[leaf] = names.intern(assignment.subgenomes[subgenome].name());
    }
    if (unsure.size() == assignment.calls[i].size()) {
      add_warning(notes, "no sure gene",
                  "left out gene tree " + std::to_string(record.number) +
                      ", which has no gene that is sure enough");
      continue;
    }
    columns.names = names.release();
    record.network = Network(std::move(columns));
    records.push_back(without_leaves(std::move(record), unsure));
  }
  return records;
}

void validate_assignment_output(bool is_by_copy, bool renames, double least_probability) {
  const std::string least = spell::option("min-probability");
  if (!(least_probability >= 0 && least_probability <= 1))
    throw Error(least + " takes a number from 0 to 1");
  if (least_probability > 0 && !renames) throw Error(least + " goes with " + spell::flag("rename"));
  if (is_by_copy && renames)
    throw Error(spell::flag("rename") + " gives trees, and goes without " + spell::option("by"));
}

}  // namespace mulfold
