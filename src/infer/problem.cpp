#include "infer/problem.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <ranges>

#include "mulfold/core/spelling.hpp"
#include "mulfold/edit/reroot.hpp"
#include "mulfold/edit/species.hpp"

namespace mulfold::inference {
namespace {

Copies all_copies(const InferOptions& options, Notes* notes) {
  Copies copies = options.copies;
  for (const auto& [name, ploidy] : options.ploidy) {
    if (ploidy == 0) throw Error("the ploidy of " + cite(name) + " must be 1 or more");
    const std::uint64_t count = ploidy / 2 + ploidy % 2;
    if (copies.emplace(name, count).first->second != count) {
      throw Error(cite(name) + " is given " + counted(copies[name], "copy", "copies") +
                  ", but a ploidy of " + std::to_string(ploidy) + " means " +
                  std::to_string(count));
    }
    if (ploidy % 2 == 0 || ploidy == 1) continue;
    add_hint(notes, "",
             cite(name) + " has an odd ploidy, and gets " + counted(count, "copy", "copies") +
                 "; " + spell::option("copies") + " sets another number");
  }
  return copies;
}

void set_outgroup(const std::vector<std::string>& outgroup, Problem& problem) {
  if (outgroup.empty()) return;
  problem.is_outgroup.assign(problem.species().size(), false);
  for (const std::string& name : outgroup) {
    if (const NameId id = problem.find(name); id != no_name) {
      problem.is_outgroup[id] = true;
      continue;
    }
    std::vector<std::string> all;
    for (NameId id = 1; id < problem.species().size(); ++id)
      all.emplace_back(problem.species()[id]);
    const std::string near = spell::nearest(name, all);
    throw Error("the outgroup " + cite(name) + " is no species of the gene trees" +
                (near.empty() ? ", which have such as " + cite(all[0])
                              : "; did you mean " + cite(near) + "?"));
  }
  if (std::ranges::count(problem.is_outgroup, false) == 1)
    throw Error("the outgroup must leave some species outside it");
}

void set_known_tree(const Record& record, const InferOptions& options, Problem& problem,
                    Notes* notes) {
  Network tree = record.network;
  const LeafCounts counts = leaf_counts(tree);
  if (!tree.is_tree() || counts[no_name] > 0 || std::ranges::max(counts) > 1)
    throw Error("the species tree must be a tree, with each species on one leaf");
  std::vector<std::string> outgroup, strangers;
  for (NameId id = 1; id < counts.size(); ++id) {
    const std::string name(tree.names()[id]);
    if (counts[id] == 0) continue;
    if (problem.find(name) == no_name) strangers.push_back(cite(name));
    if (std::ranges::count(options.outgroup, name) > 0) outgroup.push_back(name);
  }
  if (tree.leaf_count() < strangers.size() + 3)
    throw Error("the species tree must have at least three species of the gene trees");
  if (!strangers.empty()) {
    add_warning(notes, "",
                "no gene tree has " + counted(strangers.size(), "leaf", "leaves") +
                    " of the species tree, such as " + strangers[0]);
  }
  if (!outgroup.empty() && outgroup.size() < tree.leaf_count()) {
    tree = reroot(tree, outgroup);
  } else if (record.looks_unrooted()) {
    add_warning(notes, "",
                "the species tree looks unrooted, and is taken as rooted where it starts");
  }
  for (NameId id = 0; id < tree.names().size(); ++id)
    problem.known_species.push_back(problem.find(tree.names()[id]));
  problem.known_tree = tree;
}

// Tree programs leave several files for each gene, such as g1.treefile and g1.contree. An ending
// with a digit is more likely part of the gene's name, and so is one that only one stem has.
void warn_of_twin_files(const std::vector<Record>& records, Notes* notes) {
  std::map<std::string_view, std::string_view> first_endings;
  std::map<std::pair<std::string_view, std::string_view>, std::string_view> first_stems;
  for (const Record& record : records) {
    const std::string_view file = record.place.file;
    const std::size_t dot = file.find_last_of("./\\0123456789");
    if (dot == std::string_view::npos || file[dot] != '.') continue;
    const std::string_view stem = file.substr(0, dot), ending = file.substr(dot);
    const std::string_view other = first_endings.emplace(stem, ending).first->second;
    if (other == ending ||
        first_stems.emplace(std::pair(other, ending), stem).first->second == stem)
      continue;
    return add_warning(notes, "twin files",
                       printable(std::string(stem).append(other)) + " and " + printable(file) +
                           " may hold the same gene; each tree counts as an independent gene, so "
                           "give the files with one ending only");
  }
}

}  // namespace

NameId Problem::find(std::string_view name) const {
  NameId low = 1, high = static_cast<NameId>(species().size());
  while (low < high) {
    const NameId middle = std::midpoint(low, high);
    if (species()[middle] == name) return middle;
    species()[middle] < name ? low = middle + 1 : high = middle;
  }
  return no_name;
}

void require_size(const LeafCounts& copies) {
  const auto leaves = std::accumulate(copies.begin(), copies.end(), std::uint64_t{0});
  if (leaves <= max_inferred_leaves) return;
  throw Error("the tree would have " + std::to_string(leaves) +
              " leaves or more, and the limit is " + std::to_string(max_inferred_leaves) +
              "; if the leaves are genes, give their species with " + spell::option("species") +
              " or " + spell::option("map") + ", and otherwise leave species out with " +
              spell::option("copies") + " of 0");
}

Problem make_problem(std::vector<Record> records, const InferOptions& options, Notes* notes) {
  if (records.empty()) throw Error("there are no gene trees");
  warn_of_twin_files(records, notes);
  if (options.guess_species) records = with_guessed_species(std::move(records), notes);
  const Copies copies = all_copies(options, notes);
  Problem problem;
  problem.genes = gene_trees(records, {.copies = copies});
  if (problem.species().size() <= 3) throw Error("the gene trees must have at least three species");
  problem.copies.assign(problem.species().size(), 0);
  LeafCounts least(problem.species().size(), 1);
  least[no_name] = 0;
  for (const auto& [name, count] : copies) {
    const NameId id = problem.find(name);
    if (id != no_name) least[id] = problem.copies[id] = std::min<std::uint64_t>(count, UINT32_MAX);
  }
  require_size(least);
  set_outgroup(options.outgroup, problem);
  if (options.species_tree) set_known_tree(*options.species_tree, options, problem, notes);
  const auto is_marked = [](const Record& record) { return record.rooted == false; };
  problem.is_marked_unrooted = 2 * std::ranges::count_if(records, is_marked) > std::ssize(records);
  if (problem.genes.trees.front().weight != problem.genes.trees.back().weight) {
    add_warning(notes, "",
                "each gene tree counts once, whatever its weight; " + spell::verb("consensus") +
                    " uses weights");
  }
  return problem;
}

}  // namespace mulfold::inference
