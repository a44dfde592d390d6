#include "mulfold/compare/consensus.hpp"

#include "mulfold/io/json.hpp"
#include "pipeline.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct ConsensusVerb : NetworkVerbOptions {
  std::string method = "auto";
  ConsensusOptions options;
};

void write_cluster_json(const Network& tree, const ClusterSupport& cluster, std::string& out) {
  out += "{\"names\":[";
  std::vector<Vertex> waiting{cluster.vertices[0]};
  while (!waiting.empty()) {
    const Vertex v = waiting.back();
    waiting.pop_back();
    waiting.insert(waiting.end(), tree.children(v).rbegin(), tree.children(v).rend());
    if (!tree.is_leaf(v)) continue;
    write_json_string(tree.name(v), out);
    out += waiting.empty() ? ']' : ',';
  }
  out += ",\"support\":[";
  for (const double support : cluster.support) out += json_number(support) + ',';
  out.back() = ']';
  out += '}';
}

void write_consensus_json(const Consensus& result, std::size_t inputs, std::string& out) {
  JsonObject object(out, "consensus");
  object.text("newick", to_newick(result.tree))
      .text("method", consensus_method_names()[static_cast<std::size_t>(result.method)])
      .integer("inputs", inputs)
      .integer("undecided", result.undecided);
  object.key("copies") += '{';
  for (const auto& [name, count] : result.copies) {
    write_json_string(name, out);
    out += ':' + std::to_string(count) + ',';
  }
  out.back() = '}';
  object.array("clusters", result.clusters.size(), [&](std::size_t i, std::string& text) {
    write_cluster_json(result.tree, result.clusters[i], text);
  });
  object.close();
  out += '\n';
}

Exit run_consensus(ConsensusVerb& verb) {
  verb.options.method = consensus_method_named(verb.method);
  verb.options.validate();
  Pipeline pipeline(verb.run);
  const std::vector<Record> records = pipeline.all_records(verb.input);
  Notes notes;
  const Consensus result = consensus(records, verb.options, &notes);
  std::string text;
  if (verb.run.json) {
    write_consensus_json(result, records.size(), text);
  } else {
    verb.write.write(Record{result.tree}, verb.run, text, notes);
  }
  pipeline.messages().notes(notes);
  pipeline.write(text);
  return pipeline.finish();
}

Command consensus_command() {
  Command command{
      .name = "consensus",
      .summary = "Combine gene trees into one multi-labeled tree with support values",
      .details =
          "The inputs must be rooted, and their leaves named by species. Genes may be lost or "
          "duplicated. Pipe the result into fold to get a network.",
      .example =
          "$ echo '((A,X),(B,X)); ((A,X),(B,X)); (((A,X),B),X);' | mulfold consensus\n"
          "mulfold: note: copies: X=2, and 1 of 2 other names\n((A,X)1,(B,X)0.6667);"};
  auto verb = std::make_shared<ConsensusVerb>();
  command.number("--threshold", "P", verb->options.threshold,
                 "Take only clusters with support above P; 0.5 is majority rule");
  command
      .value(
          "--copies", "NAME=K",
          "Give NAME K leaves, not its median number; 0 leaves it out. Repeat it, or name a "
          "file of such lines",
          [&copies = verb->options.copies](const std::string& text) { read_copies(text, copies); })
      .is_repeatable = true;
  command.choice("--method", "METHOD", verb->method, consensus_method_names(),
                 "auto is greedy if all inputs have the chosen leaves, and otherwise joining, "
                 "which allows for loss and duplication");
  command.integer("--budget", "N", verb->options.budget,
                  "Let greedy go back on N choices for each cluster (default 10000)");
  command.integer("--max-size", "N", verb->options.max_size,
                  "Refuse a network that unfolds to more vertices (default 10^7)");
  verb->add_to(command);
  command.run = [verb] { return run_consensus(*verb); };
  return command;
}

const Registration consensus_verb(51, consensus_command);

}  // namespace
}  // namespace mulfold::cli
