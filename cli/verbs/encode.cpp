#include "mulfold/codes/encode.hpp"

#include "mulfold/io/codes.hpp"
#include "mulfold/io/npy.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct EncodeVerb {
  InputOptions input;
  RunOptions run;
  std::string kind;
  EncodeOptions encoding;
};

Exit encode_to_array(const EncodeVerb& verb, CodeKind kind) {
  if (verb.run.json || (kind != CodeKind::vector && !is_flat(kind)))
    throw Error(
        "a .npy file holds vectors only: give --as vector, steps or phylo2vec, and no --json");
  Run run(verb.run, verb.input);
  NpyWriter file(verb.encoding.max_size, kind);
  run.each_record([&](const Record& record, Result& result) {
    Code code = encode(record.network, kind, verb.encoding);
    if (kind == CodeKind::vector) VectorArray::require_fits(code);
    result.in_order = [&file, code = std::move(code), number = record.number] {
      file.add(code, number);
    };
  });
  file.write([&](std::string_view bytes) { run.write(bytes); });
  return run.finish();
}

void write_code_line(const EncodeVerb& verb, const Code& code, std::uint64_t number,
                     std::string& out) {
  verb.run.json ? write_code_json(code, number, out) : write_code(code, out);
  out += '\n';
}

// A forest is the trees on one line, or with --forest all trees.
Exit encode_forests(EncodeVerb& verb) {
  const bool is_one = std::exchange(verb.input.forest, false);
  if (verb.input.skip_invalid && !is_one)
    throw Error(
        "--skip-invalid does not go with --as forest, as it would take trees out of theirs");
  Run run(verb.run, verb.input);
  std::vector<Network> trees;
  std::uint64_t number = 0;
  Place first, last;
  const auto end_forest = [&] {
    if (trees.empty()) return;
    std::string text;
    Result result{text};
    run_at(first, ++number, result, [&] {
      write_code_line(verb, encode_forest(trees, verb.encoding, &result.notes), number, text);
    });
    run.messages.notes(result.notes);
    run.write(text);
    trees.clear();
  };
  run.each_record([&](Record record, Result& result) {
    result.in_order = [&, record = std::move(record)] {
      if (!is_one && !is_side_by_side(last, record.place)) end_forest();
      if (trees.empty()) first = record.place;
      last = record.place;
      trees.push_back(record.network);
    };
  });
  end_forest();
  return run.finish();
}

Exit run_encode(EncodeVerb& verb) {
  verb.encoding.taxa = verb.input.read.taxa;
  const CodeKind kind = code_kind_named(verb.kind);
  if (is_npy_path(verb.run.output)) return encode_to_array(verb, kind);
  if (kind == CodeKind::forest) return encode_forests(verb);
  return run_on_records(verb.input, verb.run, [&](const Record& record, Result& result) {
    const Code code = encode(record.network, kind, verb.encoding, &result.notes);
    write_code_line(verb, code, record.number, result.text);
  });
}

void describe_encode(Command& command, EncodeVerb& verb) {
  command = {
      .name = "encode",
      .audience = Audience::developers,
      .summary = "Write each record as a code: blocks of labels, or a vector",
      .details =
          "A code gives the topology in integers, and then the leaves' names. Any record has a "
          "partition and a sequence; a cover or vector needs a labelable network, steps a binary "
          "network, and a matching or phylo2vec a binary tree without repeated names. A forest is "
          "the trees on one line, or with --forest all trees. With vector, steps or phylo2vec, "
          "-o FILE.npy writes one NumPy array.",
      .example =
          "$ echo '((A,B),((A,B),C));' | mulfold encode --as partition\n"
          "{{1,2}^2,{3,4},{4,5}}\tA,B,C"};
  EncodeOptions& encoding = verb.encoding;
  command.choice("--as", "KIND", verb.kind, code_kind_names(), "The kind of code").is_required =
      true;
  add_order_option(command, encoding.order,
                   "Which block is labeled first (default antilex; matchings: dict)");
  command.flag("--renumber", encoding.renumber, "Close gaps among the leaves' labels");
  command.integer("--max-size", "N", encoding.max_size,
                  "Refuse a vector or array with more than N entries (default 1e8)");
  verb.input.add_to(command);
  verb.run.add_to(command);
}

const Registration encode_verb(33, describe_encode, run_encode);

}  // namespace
}  // namespace mulfold::cli
