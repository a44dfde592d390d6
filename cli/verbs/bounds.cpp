#include "mulfold/codes/flat.hpp"
#include "mulfold/io/codes.hpp"
#include "mulfold/io/json.hpp"
#include "mulfold/io/npy.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct BoundsVerb {
  std::string kind;
  std::uint64_t leaves = 0, reticulations = 0;
  RunOptions run;
};

Exit run_bounds(const BoundsVerb& verb) {
  const CodeKind kind = code_kind_named(verb.kind);
  const bool is_array = is_npy_path(verb.run.output);
  if (is_array && verb.run.json) throw Error("give either --json or a .npy file, not both");
  const auto rows = bounds(kind, verb.leaves, verb.reticulations);
  Run run(verb.run);
  if (verb.run.json) {
    std::string text;
    JsonWriter json(text, "bounds");
    json.text("kind", verb.kind).member("least").values(rows[0]);
    json.member("greatest").values(rows[1]).close_line();
    run.write(text);
    return run.finish();
  }
  NpyWriter file(2 * default_max_code_size, kind);
  for (const auto& row : rows) {
    Code code(kind);
    code.set_entries(row);
    is_array ? file.add(code) : run.write(to_text(code) + '\n');
  }
  if (is_array) file.write([&](std::string_view bytes) { run.write(bytes); });
  return run.finish();
}

void describe_bounds(Command& command, BoundsVerb& verb) {
  command = {.name = "bounds",
             .audience = Audience::developers,
             .summary = "Write the bounds within which every vector decodes",
             .details =
                 "Writes the least value of each entry, and then the greatest. -o FILE.npy writes "
                 "them as a NumPy array with two rows.",
             .example =
                 "$ mulfold bounds steps --leaves 4 --reticulations 1\n"
                 "[1,0,0,0,0,0]\n[1,0,2,4,6,6]"};
  command.choice("KIND", "KIND", verb.kind, {"steps", "phylo2vec"}, "The kind of code")
      .is_required = true;
  command.integer("--leaves", "N", verb.leaves, "The number of leaves").is_required = true;
  command.integer("--reticulations", "R", verb.reticulations,
                  "For steps, the number of hybrids (default 0)");
  verb.run.add_to(command);
}

const Registration bounds_verb(35, describe_bounds, run_bounds);

}  // namespace
}  // namespace mulfold::cli
