#include "mulfold/generate/enumerate.hpp"

#include "family_options.hpp"
#include "pipeline.hpp"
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

  void write(const EnumerateVerb& verb, std::uint64_t number) {
    for (Network& network : networks) {
      verb.write.write({.network = std::move(network), .number = ++number}, verb.run, text, notes);
    }
  }
};

Exit run_enumerate(const EnumerateVerb& verb) {
  Pipeline pipeline(verb.run);
  Messages& messages = pipeline.messages();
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
      // JSON holds each record's number, which is known only once the earlier chunks are done.
      if (!verb.run.json) listing.write(verb, 0);
      return [&, listing = std::move(listing)]() mutable {
        if (verb.run.json) listing.write(verb, written);
        written += listing.networks.size();
        messages.notes(listing.notes);
        messages.advance(listing.networks.size());
        pipeline.write(listing.text);
      };
    };
  });
  if (written == 0) messages.note({Note::Kind::hint, "", "there are no such " + verb.what.kind});
  return pipeline.finish();
}

Command enumerate_command() {
  Command command{
      .name = "enumerate",
      .summary = "List every MUL-tree or labelable network of a size, once each",
      .details =
          "multrees have no vertex with one child; networks are labelable and phylogenetic. The "
          "order is fixed, and memory is constant.",
      .example =
          "$ mulfold enumerate networks --leaves 2 --binary --reticulations 1\n"
          "((1)#H1,(2,#H1));\n((2)#H1,(1,#H1));"};
  auto verb = std::make_shared<EnumerateVerb>();
  verb->what.add_to(command);
  verb->write.add_to(command);
  verb->run.add_to(command);
  command.run = [verb] { return run_enumerate(*verb); };
  return command;
}

const Registration enumerate_verb(61, enumerate_command);

}  // namespace
}  // namespace mulfold::cli
