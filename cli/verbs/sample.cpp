#include "mulfold/generate/sample.hpp"

#include <algorithm>
#include <utility>

#include "forest_writer.hpp"
#include "mulfold/generate/uniform.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct SampleVerb : NetworkVerbOptions {
  std::string kind;
  std::uint64_t seed = 1;
  std::uint64_t count = 1;
  std::optional<std::uint64_t> leaves;
  MulTreeModel multree;
  GeneTreeModel gene_tree;
  bool uniform = false;
  /// Its `reticulations` also serve the sampler that is not uniform.
  FamilyOptions family;
  std::string classes;
  /// Each option that was given, and the kinds that take it.
  std::vector<std::pair<std::string, std::string>> given;
};

std::uint64_t samples_per_task(std::uint64_t size) {
  return 1 + 10'000 / std::max<std::uint64_t>(size, 1);
}

// Writes samples `first` to `first + count - 1`, each of about `size` vertices.
void write_samples(const SampleVerb& verb, Run& run, std::uint64_t first, std::uint64_t size,
                   const std::function<Network(Seed)>& sample) {
  run.each_index(verb.count, samples_per_task(size), [&](std::size_t i, Result& result) {
    const Record record{.network = sample({verb.seed, first + i}), .number = first + i + 1};
    run.write_record(record, result);
  });
}

void write_gene_trees(const SampleVerb& verb, Run& run) {
  const GeneTreeModel& model = verb.gene_tree;
  if (model == GeneTreeModel{.bias = model.bias}) {
    run.messages.note(
        {Note::Kind::hint, "",
         "without an option such as --coalescent-unit, --retention or --loss, every gene tree "
         "is the input's tree"});
  } else if (model.bias != 0 && model.retention == 1) {
    run.messages.note({Note::Kind::hint, "", "without --retention, --bias changes nothing"});
  }
  std::uint64_t first = 0;
  for (const Record& record : run.all_records()) {
    write_samples(verb, run, first, record.network.vertex_count(),
                  [&](Seed seed) { return sample_gene_tree(record.network, model, seed); });
    first += verb.count;
  }
}

void write_uniform(SampleVerb& verb, Run& run) {
  FamilyOptions& what = verb.family;
  what.kind = verb.kind;
  what.networks.leaves = verb.leaves.value_or(0);
  Notes notes;
  const Progress progress = [&](std::uint64_t, double share) {
    run.messages.notes(std::exchange(notes, {}));
    run.messages.set_share_done(share);
  };
  const UniformSampler sampler(what.family(), {{}, what.search.force, progress}, &notes);
  progress(0, 0);
  ForestWriter forests(run, verb.write.writer(verb.run));
  const std::uint64_t per_task = samples_per_task(what.networks.leaves);
  run.each_index(verb.count, per_task, [&](std::size_t i, Result& result) {
    const Network member = sampler.sample({verb.seed, i});
    if (verb.kind != "forests") {
      return run.write_record({.network = member, .number = i + 1, .rooted = true}, result);
    }
    result.in_order = [&forests, i, trees = forest_trees(member)] { forests.write(trees, i + 1); };
  });
}

void write_networks(const SampleVerb& verb, Run& run) {
  NetworkModel model{verb.leaves.value_or(0), verb.family.networks.reticulations.value_or(0)};
  if (!verb.classes.empty()) model.within = class_named(verb.classes);
  write_samples(verb, run, 0, model.leaves + model.reticulations,
                [&](Seed seed) { return sample_network(model, seed); });
}

void require_fitting_options(const SampleVerb& verb) {
  if (verb.kind == "forests" && !verb.uniform) throw Error("forests need --uniform");
  for (const auto& [option, kinds] : verb.given) {
    if (kinds == "--uniform") {
      if (!verb.uniform) throw Error(option + " needs --uniform");
    } else if (kinds.find(verb.kind) == std::string::npos) {
      throw Error(option + " is for " + kinds + ", not for " + verb.kind);
    } else if (verb.uniform && kinds == "multrees") {
      throw Error(option + " contradicts --uniform, which has no rates");
    }
  }
}

Exit run_sample(SampleVerb& verb) {
  require_fitting_options(verb);
  if (verb.kind != "genetrees" && !verb.leaves) throw Error("--leaves is needed for " + verb.kind);
  verb.multree.leaves = verb.leaves.value_or(0);
  verb.multree.lengths = !verb.write.no_lengths;
  Run run(verb);
  if (verb.uniform) {
    write_uniform(verb, run);
  } else if (verb.kind == "multrees") {
    write_samples(verb, run, 0, verb.multree.leaves,
                  [&](Seed seed) { return sample_multree(verb.multree, seed); });
  } else if (verb.kind == "networks") {
    write_networks(verb, run);
  } else {
    write_gene_trees(verb, run);
  }
  return run.finish();
}

void add_uniform_options(Command& command, SampleVerb& verb) {
  command.group = "For multrees, networks and forests";
  command.integer("--leaves", "N", verb.leaves, "The number of leaves");
  command.flag("--uniform", verb.uniform,
               "Give the same chance to each of those that count counts with these options");
  command.group = "For --uniform";
  FamilyOptions& what = verb.family;
  command.flag("--binary", what.networks.binary,
               "Only binary ones, as networks are without --interior");
  command.integer("--labels", "N", what.labels,
                  "Leaves of multrees and forests are named from 1 to N");
  command.flag("--all-labels", what.all_labels, "Every label occurs");
  command.integer("--interior", "K", what.networks.interior,
                  "The number of interior vertices of networks with any degrees");
  command.flag("--force", what.search.force, "Start even a run that could never finish");
}

void add_sample_models(Command& command, SampleVerb& verb) {
  command.group = "For multrees";
  command.number("--allopolyploidy", "RATE", verb.multree.allopolyploidy,
                 "Relative to the rate of speciation (default 0.2)");
  command.number("--autopolyploidy", "RATE", verb.multree.autopolyploidy,
                 "Relative to the rate of speciation (default 0.02)");
  command.group = "For networks";
  command.integer("--reticulations", "R", verb.family.networks.reticulations,
                  "The number of hybrids (default 0; with --uniform, any if they are tree-child)");
  command
      .value("--class", "CLASS",
             "tree-child or orchard (default: any binary network); with --uniform also "
             "stack-free, or several",
             [&verb](const std::string& names) {
               verb.classes += (verb.classes.empty() ? "" : ",") + names;
               verb.family.networks.classes = classes_named(verb.classes);
             })
      .is_repeatable = true;
  command.group = "For genetrees";
  command.number("--loss", "P", verb.gene_tree.loss, "The chance that a gene is lost on an arc");
  command.number("--duplication", "P", verb.gene_tree.duplication,
                 "The chance that a gene is duplicated on an arc");
  command.number("--rearrangement", "P", verb.gene_tree.rearrangement,
                 "The chance of a nearest-neighbour interchange at an inner arc");
  command.number("--loss-rate", "RATE", verb.gene_tree.loss_rate,
                 "Losses for each gene and unit of length");
  command.number("--duplication-rate", "RATE", verb.gene_tree.duplication_rate,
                 "Duplications for each gene and unit of length");
  command.number("--coalescent-unit", "LENGTH", verb.gene_tree.coalescent_unit,
                 "Sort lineages by the multispecies coalescent: 1 if lengths are in coalescent "
                 "units, 2N if in generations");
  command.number("--retention", "P", verb.gene_tree.retention,
                 "The chance that a spare copy of a polyploid is kept (default 1)");
  command.number(
      "--bias", "P", verb.gene_tree.bias,
      "The chance that the copy that is always kept is the first in the input, and not any");
  command.number("--missing", "P", verb.gene_tree.missing,
                 "The chance that a species is not sampled");
  command.number("--error-length", "LENGTH", verb.gene_tree.error_length,
                 "Resolve an inner arc of length t at random, with probability exp(-t/LENGTH)");
  command.number("--misroot", "P", verb.gene_tree.misroot,
                 "The chance that the root moves to a random arc");
}

// An option of another kind would otherwise be ignored in silence.
void track_kinds(Command& command, SampleVerb& verb) {
  for (Option& option : command.options) {
    if (option.group == "Input") option.group = "For genetrees";
    if (!option.group.starts_with("For ")) continue;
    when_given(option, [&verb, name = option.names, kinds = option.group.substr(4)] {
      verb.given.emplace_back(name, kinds);
    });
  }
}

void describe_sample(Command& command, SampleVerb& verb) {
  command = {
      .name = "sample",
      .audience = Audience::developers,
      .summary = "Make random MUL-trees, gene trees, networks or forests",
      .details =
          "multrees come from speciation and polyploidy; genetrees evolve along each MUL-tree of "
          "the input; networks are binary. These samplers are not uniform: some results are far "
          "more likely than others. --uniform gives each MUL-tree, forest or labelable network the "
          "same chance, and names leaves by numbers. One seed gives the same output on every "
          "platform.",
      .example =
          "$ mulfold sample multrees --leaves 6 --seed 1 "
          "--no-lengths\n((((t1,t5),t4),(t3,t4)),t2);"};
  command
      .choice("KIND", "KIND", verb.kind, {"multrees", "genetrees", "networks", "forests"},
              "What to make")
      .is_required = true;
  command.integer("--seed", "S", verb.seed, "Where the random numbers start (default 1)");
  command.value("-n,--count", "N", "How many to make; of genetrees, for each record (default 1)",
                [&count = verb.count](const std::string& text) {
                  count = parse_integer(text);
                  if (count == 0) throw Error("must be 1 or more");
                });
  add_uniform_options(command, verb);
  add_sample_models(command, verb);
  verb.add_to(command);
  track_kinds(command, verb);
}

const Registration sample_verb(30, describe_sample, run_sample);

}  // namespace
}  // namespace mulfold::cli
