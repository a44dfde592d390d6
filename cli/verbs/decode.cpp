#include "forest_writer.hpp"
#include "mulfold/codes/encode.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct DecodeVerb : NetworkVerbOptions {
  std::string kind;
  std::optional<Ordering> order;
  DecodeOptions decoding;
};

Exit run_decode(const DecodeVerb& verb) {
  if (verb.decoding.folded && !verb.kind.empty() && verb.kind != "partition")
    throw Error("--folded needs --from partition");
  std::optional<CodeKind> kind;
  if (!verb.kind.empty()) kind = code_kind_named(verb.kind);
  Run run(verb);
  ForestWriter forests(run, verb.write.writer(verb.run));
  run.each_code(kind, verb.order, [&](const Code& code, std::uint64_t number, Result& result) {
    if (verb.decoding.folded && code.kind() != CodeKind::partition)
      throw Error("--folded needs a partition");
    if (code.kind() == CodeKind::forest) {
      result.in_order = [&, number, trees = decode_forest(code, verb.decoding.max_size)] {
        forests.write(trees, number);
      };
      return;
    }
    run.write_record(
        {.network = decode(code, verb.decoding, &result.notes), .number = number, .rooted = true},
        result);
  });
  return run.finish();
}

void describe_decode(Command& command, DecodeVerb& verb) {
  command = {
      .name = "decode",
      .audience = Audience::developers,
      .summary = "Turn each code back into its tree or network (Algorithm 2)",
      .details =
          "Reads one code on each line, as text or JSON, or a NumPy array of vectors. A code that "
          "belongs "
          "to nothing is refused with the condition that fails and the block at fault. The trees "
          "of a forest go on one line.",
      .example =
          "$ echo '{{1,2}^2,{3,4},{4,5}}' | mulfold decode --from partition\n((1,2),(3,(1,2)));"};
  command.choice("--from", "KIND", verb.kind, code_kind_names(),
                 "The kind of code, unless the input is JSON or .npy");
  add_order_option(command, verb.order);
  command.flag("--folded", verb.decoding.folded,
               "Give the quotient of a partition's tree, without building the tree");
  command.integer(
      "--max-size", "N", verb.decoding.max_size,
      "Refuse a partition's tree, or a forest, with more than N vertices (default 1e8)");
  verb.input.add_files_to(command);
  verb.write.add_to(command);
  verb.run.add_to(command);
}

const Registration decode_verb(34, describe_decode, run_decode);

}  // namespace
}  // namespace mulfold::cli
