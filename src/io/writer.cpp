#include "mulfold/io/writer.hpp"

#include "core/choices.hpp"
#include "io/edge_writer.hpp"
#include "io/programs.hpp"
#include "mulfold/io/dot.hpp"
#include "mulfold/io/json.hpp"

namespace mulfold {
namespace {

void note_dropped_weight(const Record& record, Notes* notes) {
  if (record.weight != 1)
    add_warning(notes, "weight dropped", "the record's weight is dropped; NEXUS and JSON keep it");
}

}  // namespace

std::vector<std::string> format_names() { return {"newick", "nexus", "edges", "json", "dot"}; }

std::vector<std::string> program_names() {
  return {"phylonetworks", "phylonet", "dendroscope", "icytree", "ape"};
}

Format format_named(std::string_view name) {
  return choice_named<Format>(name, format_names(), "a format");
}

Program program_named(std::string_view name) {
  return static_cast<Program>(choice_named(name, program_names(), "a known program") + 1);
}

Writer::Writer(Format format, Program program, bool lengths)
    : format_(format), program_(program), lengths_(lengths) {
  if (program != Program::any && format != Format::newick && format != Format::nexus) {
    throw Error("--for applies to Newick and NEXUS only");
  }
}

std::string Writer::header() const {
  if (format_ == Format::edges) return std::string(edge_header);
  if (format_ != Format::nexus) return "";
  return program_ == Program::phylonet ? "#NEXUS\nBEGIN NETWORKS;\n" : "#NEXUS\nBEGIN TREES;\n";
}

std::string Writer::footer() const { return format_ == Format::nexus ? "END;\n" : ""; }

void Writer::write_newick_or_nexus(const Record& record, std::string& out, Notes* notes,
                                   std::span<const std::uint64_t> labels) const {
  const Adapted adapted = adapt(record.network, program_, lengths_, notes);
  if (!labels.empty() && adapted.network.vertex_count() != record.network.vertex_count()) {
    throw Error(
        "this program needs vertices added, which have no labels; use 'convert --for' first");
  }
  const bool takes_comments = format_ == Format::nexus && program_ == Program::any;
  if (format_ == Format::nexus) {
    const std::string name =
        record.name.empty() ? "record" + std::to_string(record.number) : record.name;
    out += (program_ == Program::phylonet ? "  NETWORK " : "  TREE ") +
           newick_name(name, Quoting::nexus) + " = ";
  } else if (!record.name.empty()) {
    add_hint(notes, "record name dropped",
             "Newick has no place for the record's name; the other formats keep it");
  }
  if (takes_comments && record.weight != 1) {
    out += "[&W " + json_number(record.weight) + "] ";
  } else {
    note_dropped_weight(record, notes);
  }
  write_newick(adapted.network, out,
               {lengths_, labels, adapted.carriers,
                format_ == Format::nexus ? Quoting::nexus : Quoting::newick});
}

void Writer::write(const Record& record, std::string& out, Notes* notes,
                   std::span<const std::uint64_t> labels) const {
  switch (format_) {
    case Format::newick:
    case Format::nexus:
      write_newick_or_nexus(record, out, notes, labels);
      break;
    case Format::json:
      write_json(record, out, {lengths_, labels});
      break;
    case Format::dot:
      note_dropped_weight(record, notes);
      write_dot(record, out, {lengths_, labels});
      break;
    case Format::edges:
      if (!labels.empty()) throw Error("an edge list cannot hold labels");
      note_dropped_weight(record, notes);
      return write_edges(record, out, lengths_);
  }
  out += '\n';
}

}  // namespace mulfold
