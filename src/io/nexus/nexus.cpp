#include "io/newick/dialect.hpp"
#include "io/newick/newick.hpp"
#include "io/newick/renamer.hpp"
#include "io/nexus/splitter.hpp"

namespace mulfold {
namespace {

std::string_view nexus_header(Program program) {
  return program == Program::phylonet ? "#NEXUS\nBEGIN NETWORKS;\n" : "#NEXUS\nBEGIN TREES;\n";
}

void write_nexus(const Record& record, std::string& out, const WriteRequest& request,
                 Notes* notes) {
  const Program program = request.program;
  const std::string name = record.name.empty() ? name_for_number(record.number) : record.name;
  out += (program == Program::phylonet ? "  NETWORK " : "  TREE ") +
         newick_name(name, quoting_for(program, Quoting::nexus)) + " = ";
  if (takes_root_mark(program)) out += record.looks_unrooted() ? "[&U] " : "[&R] ";
  if (program == Program::any && record.weight != 1)
    out += "[&W " + exact_number(record.weight) + "] ";
  write_for_program(record.network, out, request, Quoting::nexus, notes);
  // ape would take a root that is named "Legend" for the END; of the block.
  if (program == Program::ape && record.network.name_id(record.network.root()) != no_name)
    out.insert(out.size() - 1, " ");
}

}  // namespace

extern const FormatDefinition nexus_format{.name = "nexus",
                                           .title = "NEXUS",
                                           .marks_line = is_nexus_line,
                                           .splitter = nexus_splitter,
                                           .parse = parse_newick_record,
                                           .write = write_nexus,
                                           .header = nexus_header,
                                           .footer = "END;\n",
                                           .suits_programs = true,
                                           .holds_marks = true};

}  // namespace mulfold
