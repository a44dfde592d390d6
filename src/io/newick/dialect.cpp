#include "io/newick/dialect.hpp"

#include "io/newick/programs.hpp"
#include "mulfold/core/spelling.hpp"
#include "mulfold/io/newick.hpp"

namespace mulfold {
namespace {

// ape and PhyloNetworks take all between two delimiters for the name, with its quotes and tag.
bool reads_whole_labels(Program program) {
  return program == Program::ape || program == Program::phylonetworks;
}

}  // namespace

Quoting quoting_for(Program program, Quoting format) {
  return reads_whole_labels(program) ? Quoting::newick : format;
}

void write_for_program(const Network& network, std::string& out, const WriteRequest& request,
                       Quoting format, Notes* notes) {
  const Program program = request.program;
  const Adapted adapted = adapt(network, program, request.lengths, notes);
  if (!request.labels.empty() && adapted.network.vertex_count() != network.vertex_count()) {
    throw Error("this program needs vertices added, which have no labels; use " +
                spell::verb("convert") + " with " + spell::option("for") + " first");
  }
  write_newick(adapted.network, out,
               {.lengths = request.lengths,
                .labels = request.labels,
                .carriers = adapted.carriers,
                .quoting = quoting_for(program, format),
                .repeats_hybrid_names = reads_whole_labels(program),
                .quotes_dots = program == Program::phylonet});
}

}  // namespace mulfold
