#include <algorithm>
#include <utility>

#include "mulfold/codes/encode.hpp"
#include "mulfold/io/code_text.hpp"
#include "mulfold/io/npy.hpp"
#include "pipeline.hpp"
#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct DecodeVerb : NetworkVerbOptions {
  std::string kind;
  std::optional<Ordering> order;
  DecodeOptions decoding;

  void write_decoded(const Code& code, std::uint64_t number, Result& result) const {
    const Record record{.network = decode(code, decoding, &result.notes), .number = number};
    write.write(record, run, result.text, result.notes);
  }
};

// The records of .npy files, which have numbers where lines of text have places.
class ArrayDecoder {
 public:
  ArrayDecoder(const DecodeVerb& verb, Pipeline& pipeline) : verb_(verb), pipeline_(pipeline) {}

  void decode_file(const Input& input) {
    constexpr std::size_t batch_bytes = std::size_t{1} << 16U;
    file_ = printable(input.name);
    const std::string bytes = read_bytes(input);
    const NpyReader reader = open(bytes);
    const std::size_t batch = 1 + batch_bytes / (bytes.size() / reader.size());
    run_ranges_in_order(
        verb_.run.thread_count(), reader.size(), batch,
        [&](std::size_t begin, std::size_t end) { return decode_batch(reader, begin, end); });
    records_before_ += reader.size();
  }

 private:
  struct Decoded {
    std::string text;
    Notes notes;
    std::string error;
  };

  [[nodiscard]] NpyReader open(std::string_view bytes) const {
    try {
      return NpyReader(bytes);
    } catch (const Error& error) {
      throw Error(file_ + ": " + error.what());
    }
  }

  Finish decode_batch(const NpyReader& reader, std::size_t begin, std::size_t end) {
    std::vector<Decoded> batch(end - begin);
    for (std::size_t record = begin; record < end; ++record) {
      Decoded& decoded = batch[record - begin];
      Result result{decoded.text};
      try {
        verb_.write_decoded(reader.code(record, verb_.order), records_before_ + record + 1, result);
      } catch (const Error& error) {
        decoded.error = file_ + ": record " + std::to_string(record + 1) + ": " + error.what();
      }
      decoded.notes = std::move(result.notes);
    }
    return [this, batch = std::move(batch)] {
      for (const Decoded& decoded : batch) finish(decoded);
      pipeline_.messages().advance(batch.size());
    };
  }

  void finish(const Decoded& decoded) {
    pipeline_.messages().notes(decoded.notes);
    if (decoded.error.empty()) return pipeline_.write(decoded.text);
    if (!verb_.input.skip_invalid) throw Error(decoded.error);
    pipeline_.messages().line(decoded.error + " (record skipped)");
  }

  const DecodeVerb& verb_;
  Pipeline& pipeline_;
  std::string file_;
  std::uint64_t records_before_ = 0;
};

void decode_lines(const DecodeVerb& verb, Pipeline& pipeline) {
  const CodeKind kind = code_kind_named(verb.kind);
  pipeline.each_line(verb.input, [&](std::string_view line, std::uint64_t number,
                                     const Place& place, Result& result) {
    try {
      verb.write_decoded(parse_code(line, kind, verb.order, place), number, result);
    } catch (const CodeError& error) {
      throw InputError(place_of_block(line, error.block(), place), error.what());
    }
  });
}

Exit run_decode(const DecodeVerb& verb) {
  const auto& files = verb.input.files;
  const bool reads_arrays = std::ranges::any_of(files, is_npy_path);
  if (reads_arrays && !std::ranges::all_of(files, is_npy_path)) {
    throw Error("give either .npy files or text, not both");
  }
  if (reads_arrays && !verb.kind.empty() && verb.kind != "vector") {
    throw Error("a .npy file holds vectors, so it cannot be read --from " + verb.kind);
  }
  if (!reads_arrays && verb.kind.empty()) {
    throw Error("say what the codes are with --from partition, cover, matching or vector");
  }
  if (verb.decoding.folded && verb.kind != "partition")
    throw Error("--folded needs --from partition");
  Pipeline pipeline(verb.run);
  if (reads_arrays) {
    ArrayDecoder decoder(verb, pipeline);
    for (const Input& input : verb.input.inputs()) decoder.decode_file(input);
  } else {
    decode_lines(verb, pipeline);
  }
  return pipeline.finish();
}

Command decode_command() {
  Command command{
      .name = "decode",
      .summary = "Turn each code back into its tree or network (Algorithm 2)",
      .details =
          "Reads one code on each line, or an array of vectors from FILE.npy. A code that belongs "
          "to nothing is refused with the condition that fails and the block at fault.",
      .example =
          "$ echo '{{1,2}^2,{3,4},{4,5}}' | mulfold decode --from partition\n((1,2),(3,(1,2)));"};
  auto verb = std::make_shared<DecodeVerb>();
  command.choice("--from", "KIND", verb->kind, code_kind_names(),
                 "The kind of code, unless the files are .npy");
  add_order_option(command, verb->order);
  command.flag("--folded", verb->decoding.folded,
               "Give the quotient of a partition's tree, without building the tree");
  command.integer("--max-size", "N", verb->decoding.max_size,
                  "Refuse a partition's tree with more than N vertices (default 1e8)");
  verb->input.add_files_to(command);
  verb->write.add_to(command);
  verb->run.add_to(command);
  command.run = [verb] { return run_decode(*verb); };
  return command;
}

const Registration decode_verb(21, decode_command);

}  // namespace
}  // namespace mulfold::cli
