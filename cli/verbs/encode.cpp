#include "mulfold/codes/encode.hpp"

#include "mulfold/io/code_text.hpp"
#include "mulfold/io/npy.hpp"
#include "pipeline.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct EncodeVerb {
  InputOptions input;
  RunOptions run;
  std::string kind;
  EncodeOptions encoding;
};

Exit encode_to_array(const EncodeVerb& verb) {
  if (verb.kind != "vector" || verb.run.json) {
    throw Error("a .npy file holds vectors only: give --as vector, and no --json");
  }
  Pipeline pipeline(verb.run);
  NpyWriter file(verb.encoding.max_size);
  pipeline.each_record(verb.input, [&](const Record& record, Result& result) {
    Code code = encode(record.network, CodeKind::vector, verb.encoding);
    VectorArray::require_fits(code);
    result.in_order = [&file, code = std::move(code)] { file.add(code); };
  });
  file.write([&](std::string_view bytes) { pipeline.write(bytes); });
  return pipeline.finish();
}

Exit run_encode(EncodeVerb& verb) {
  verb.encoding.taxa = verb.input.read.taxa;
  if (is_npy_path(verb.run.output)) return encode_to_array(verb);
  const CodeKind kind = code_kind_named(verb.kind);
  return run_on_records(verb.input, verb.run, [&](const Record& record, Result& result) {
    const Code code = encode(record.network, kind, verb.encoding, &result.notes);
    if (verb.run.json) {
      write_code_json(code, record.number, result.text);
    } else {
      write_code(code, result.text);
    }
    result.text += '\n';
  });
}

Command encode_command() {
  Command command{
      .name = "encode",
      .summary = "Write each record as a partition, cover, matching or vector",
      .details =
          "A code lists the children's labels for each interior vertex, and then the leaves' "
          "names. Any record has a partition; a cover or vector needs a labelable network, and a "
          "matching a binary tree without repeated names. With --as vector, -o FILE.npy writes one "
          "NumPy array.",
      .example =
          "$ echo '((A,B),((A,B),C));' | mulfold encode --as partition\n"
          "{{1,2}^2,{3,4},{4,5}}\tA,B,C"};
  auto verb = std::make_shared<EncodeVerb>();
  EncodeOptions& encoding = verb->encoding;
  command.choice("--as", "KIND", verb->kind, code_kind_names(), "The kind of code").is_required =
      true;
  add_order_option(command, encoding.order,
                   "Which block is labeled first (default antilex; matchings: dict)");
  command.flag("--renumber", encoding.renumber, "Close gaps among the leaves' labels");
  command.integer("--max-size", "N", encoding.max_size,
                  "Refuse a vector or array with more than N entries (default 1e8)");
  verb->input.add_to(command);
  verb->run.add_to(command);
  command.run = [verb] { return run_encode(*verb); };
  return command;
}

const Registration encode_verb(20, encode_command);

}  // namespace
}  // namespace mulfold::cli
