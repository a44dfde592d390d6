#include "mulfold/generate/enumerate.hpp"

#include "forest_writer.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct EnumerateVerb {
  FamilyOptions what;
  WriteOptions write;
  RunOptions run;
};

// The members of one chunk on their way to the output.
struct Listing {
  std::vector<Network> networks;
  std::string text{};
  Notes notes{};

  void write(const Writer& writer) {
    for (Network& network : networks) writer.write({std::move(network)}, text, &notes);
  }
};

Exit run_enumerate(const EnumerateVerb& verb) {
  Run run(verb.run, {}, verb.write);
  const Writer writer = verb.write.writer(verb.run);
  const bool has_forests = verb.what.kind == "forests";
  ForestWriter forests(run, writer);
  // All else needs each record's number, which is known only once the earlier chunks are done.
  const bool is_plain =
      !has_forests && writer.format() == Format::newick && writer.program() == Program::any;
  const auto write_numbered = [&](const Network& member, std::uint64_t number) {
    if (has_forests) return forests.write(forest_trees(member), number);
    run.write_record({.network = member, .number = number, .rooted = true});
  };
  Messages& messages = run.messages;
  Notes notes;
  Enumeration members(verb.what.family(), verb.what.search, &notes);
  messages.notes(notes);
  std::uint64_t written = 0;
  run_in_order(verb.run.thread_count(), [&]() -> Task {
    Enumeration::Chunk chunk = members.next_chunk();
    if (!chunk) return nullptr;
    messages.set_share_done(members.share_done());
    return [&, chunk = std::move(chunk)]() -> Finish {
      Listing listing{chunk()};
      if (is_plain) listing.write(writer);
      return [&, listing = std::move(listing)] {
        for (std::size_t i = 0; !is_plain && i < listing.networks.size(); ++i)
          write_numbered(listing.networks[i], written + i + 1);
        written += listing.networks.size();
        messages.notes(listing.notes);
        messages.advance(listing.networks.size());
        run.write(listing.text);
      };
    };
  });
  if (written == 0) messages.note({Note::Kind::hint, "", "there are no such " + verb.what.kind});
  return run.finish();
}

void describe_enumerate(Command& command, EnumerateVerb& verb) {
  command = {
      .name = "enumerate",
      .audience = Audience::theorists,
      .summary = "List every MUL-tree, forest or labelable network of a size",
      .details =
          "multrees have no vertex with one child, and forests are multisets of them, one on each "
          "line; networks are labelable and phylogenetic. Each comes once, in a fixed order and in "
          "constant memory.",
      .example =
          "$ mulfold enumerate networks --leaves 2 --binary --reticulations 1\n"
          "((1)#H1,(2,#H1));\n((2)#H1,(1,#H1));"};
  verb.what.add_to(command);
  verb.write.add_to(command);
  verb.run.add_to(command);
}

const Registration enumerate_verb(13, describe_enumerate, run_enumerate);

}  // namespace
}  // namespace mulfold::cli
