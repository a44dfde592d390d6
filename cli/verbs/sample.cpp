#include "mulfold/generate/sample.hpp"

#include <algorithm>

#include "pipeline.hpp"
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
  NetworkModel network;
  /// Each option that was given, and the kinds that take it.
  std::vector<std::pair<std::string, std::string>> given;
};

// Writes samples `first` to `first + count - 1`, each of about `size` vertices.
void write_samples(const SampleVerb& verb, Pipeline& pipeline, std::uint64_t first,
                   std::uint64_t size, const std::function<Network(Seed)>& sample) {
  const std::uint64_t per_task = 1 + 10'000 / std::max<std::uint64_t>(size, 1);
  run_ranges_in_order(
      verb.run.thread_count(), verb.count, per_task,
      [&](std::size_t begin, std::size_t end) -> Finish {
        std::string text;
        Notes notes;
        for (std::uint64_t index = first + begin; index < first + end; ++index) {
          const Record record{.network = sample({verb.seed, index}), .number = index + 1};
          verb.write.write(record, verb.run, text, notes);
        }
        return [&pipeline, count = end - begin, text = std::move(text), notes = std::move(notes)] {
          pipeline.messages().notes(notes);
          pipeline.write(text);
          pipeline.messages().advance(count);
        };
      });
}

void write_gene_trees(const SampleVerb& verb, Pipeline& pipeline) {
  const GeneTreeModel& model = verb.gene_tree;
  if (model.loss == 0 && model.duplication == 0 && model.rearrangement == 0) {
    pipeline.messages().note({Note::Kind::hint, "",
                              "without --loss, --duplication or --rearrangement, every gene tree "
                              "is the input's tree"});
  }
  std::uint64_t first = 0;
  for (const Record& record : pipeline.all_records(verb.input)) {
    write_samples(verb, pipeline, first, record.network.vertex_count(),
                  [&](Seed seed) { return sample_gene_tree(record.network, model, seed); });
    first += verb.count;
  }
}

Exit run_sample(SampleVerb& verb) {
  for (const auto& [option, kinds] : verb.given) {
    if (kinds.find(verb.kind) != std::string::npos) continue;
    throw Error(option + " is for " + kinds + ", not for " + verb.kind);
  }
  if (verb.kind != "genetrees" && !verb.leaves) throw Error("--leaves is needed for " + verb.kind);
  verb.multree.leaves = verb.network.leaves = verb.leaves.value_or(0);
  verb.multree.lengths = !verb.write.no_lengths;
  Pipeline pipeline(verb.run);
  if (verb.kind == "multrees") {
    write_samples(verb, pipeline, 0, verb.multree.leaves,
                  [&](Seed seed) { return sample_multree(verb.multree, seed); });
  } else if (verb.kind == "networks") {
    write_samples(verb, pipeline, 0, verb.network.leaves + verb.network.reticulations,
                  [&](Seed seed) { return sample_network(verb.network, seed); });
  } else {
    write_gene_trees(verb, pipeline);
  }
  return pipeline.finish();
}

void add_sample_models(Command& command, SampleVerb& verb) {
  command.group = "For multrees and networks";
  command.integer("--leaves", "N", verb.leaves, "The number of leaves");
  command.group = "For multrees";
  command.number("--allopolyploidy", "RATE", verb.multree.allopolyploidy,
                 "Relative to the rate of speciation (default 0.2)");
  command.number("--autopolyploidy", "RATE", verb.multree.autopolyploidy,
                 "Relative to the rate of speciation (default 0.02)");
  command.group = "For networks";
  command.integer("--reticulations", "R", verb.network.reticulations,
                  "The number of hybrids (default 0)");
  command.value("--class", "CLASS", "tree-child or orchard (default: any binary network)",
                [&verb](const std::string& name) { verb.network.within = class_named(name); });
  command.group = "For genetrees";
  command.number("--loss", "P", verb.gene_tree.loss, "The chance that a gene is lost on an arc");
  command.number("--duplication", "P", verb.gene_tree.duplication,
                 "The chance that a gene is duplicated on an arc");
  command.number("--rearrangement", "P", verb.gene_tree.rearrangement,
                 "The chance of a nearest-neighbour interchange at an inner arc");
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

Command sample_command() {
  Command command{
      .name = "sample",
      .summary = "Make random MUL-trees, gene trees or networks",
      .details =
          "multrees come from speciation and polyploidy; genetrees evolve along each MUL-tree of "
          "the input; networks are binary. One seed gives the same output on every platform.",
      .example =
          "$ mulfold sample multrees --leaves 6 --seed 1 "
          "--no-lengths\n((((t1,t5),t4),(t3,t4)),t2);"};
  auto verb = std::make_shared<SampleVerb>();
  command.choice("KIND", "KIND", verb->kind, {"multrees", "genetrees", "networks"}, "What to make")
      .is_required = true;
  command.integer("--seed", "S", verb->seed, "Where the random numbers start (default 1)");
  command.value("-n,--count", "N", "How many to make; of genetrees, for each record (default 1)",
                [&count = verb->count](const std::string& text) {
                  count = parse_integer(text);
                  if (count == 0) throw Error("must be 1 or more");
                });
  add_sample_models(command, *verb);
  verb->add_to(command);
  track_kinds(command, *verb);
  command.run = [verb] { return run_sample(*verb); };
  return command;
}

const Registration sample_verb(62, sample_command);

}  // namespace
}  // namespace mulfold::cli
