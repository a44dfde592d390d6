// The part of the pipeline that reads codes.
#include <algorithm>
#include <cerrno>

#include "io/bytes/gzip.hpp"
#include "mulfold/core/interrupt.hpp"
#include "mulfold/io/codes.hpp"
#include "mulfold/io/npy.hpp"
#include "mulfold/run/pipeline.hpp"
#include "mulfold/system/file.hpp"

namespace mulfold {
namespace {

// Enough for gzip's header, which may hold a file's name, and the start of its data.
constexpr std::size_t peeked_size = 8192;

// Nothing if the first bytes cannot be had without using them up.
std::optional<std::string> first_bytes(const Input& input) {
  if (!input.is_standard_input() && os::kind_of(input.name) == os::FileKind::other)
    return std::nullopt;
  os::File file;
  if (!file.open_to_read(input.name) || file.is_terminal()) return "";
  std::string bytes(peeked_size, '\0');
  std::ptrdiff_t count = 0;
  while ((count = file.peek(bytes)) < 0 && errno == EINTR) allow_interrupt(true);
  if (count < 0) return errno == EISDIR ? std::optional<std::string>("") : std::nullopt;
  bytes.resize(count);
  // A pipe may so far hold too little of its gzip.
  if (bytes.starts_with('\x1F') && file.size() == 0) return std::nullopt;
  return bytes;
}

// No text starts as an array does. If it takes reading to tell, the input moves to memory.
bool holds_array(Input& input) {
  std::optional<std::string> start = input.text ? std::nullopt : first_bytes(input);
  if (!start && !input.text) input = Input::memory(read_bytes(input), input.display_name());
  const std::string_view bytes = start ? *start : *input.text;
  try {
    return starts_gzip(bytes) ? gunzip(bytes, 1) == "\x93" : bytes.starts_with('\x93');
  } catch (const Error&) {
    return false;  // Reading it as text finds the same fault, and says where.
  }
}

}  // namespace

void Pipeline::each_code(const std::vector<Input>& inputs, const ReadOptions& options,
                         std::optional<CodeKind> kind, const std::optional<Ordering>& order,
                         const CodeWork& work) {
  const bool may_be_vectors = !kind || kind == CodeKind::vector || is_flat(*kind);
  const auto is_named_array = [](const Input& input) { return is_npy_path(input.name); };
  if (std::ranges::any_of(inputs, is_named_array)) {
    if (!std::ranges::all_of(inputs, is_named_array))
      throw Error("give either .npy files or text, not both");
    if (!may_be_vectors) throw Error("a .npy file holds vectors only");
  }
  std::uint64_t before = 0;
  for (Input input : inputs) {
    const CodeWork counted_work = [&work, before](Code code, std::uint64_t number, Result& result) {
      work(std::move(code), before + number, result);
    };
    before += is_named_array(input) || (may_be_vectors && holds_array(input))
                  ? each_vector(input, kind, order, counted_work)
                  : each_line(input, options, kind, order, counted_work);
  }
}

std::uint64_t Pipeline::each_line(const Input& input, const ReadOptions& options,
                                  std::optional<CodeKind> kind,
                                  const std::optional<Ordering>& order, const CodeWork& work) {
  Reader reader({input}, options, Items::lines);
  const auto work_on = [&](const Batch& batch, std::size_t item, Result& result) {
    if (batch.is_note(item)) return batch.parse(item, &result.notes).has_value();
    const Place place = batch.place(item);
    run_at(place, batch.number(item), result, [&] {
      try {
        work(parse_code_line(batch.text(item), kind, order, place), batch.number(item), result);
      } catch (const CodeError& error) {
        throw InputError(place_of_block(batch.text(item), error.block(), place), error.what());
      }
    });
    return true;
  };
  try {
    return each_item(reader, work_on);
  } catch (const InputError& error) {
    // No records have no codes, but the file may also be that of a job that failed.
    if (!std::string_view(error.what()).ends_with(":1:1: the file is empty")) throw;
    note({Note::Kind::warning, "empty file", printable(input.display_name()) + " is empty"});
    return 0;
  }
}

std::uint64_t Pipeline::each_vector(const Input& input, std::optional<CodeKind> kind,
                                    const std::optional<Ordering>& order, const CodeWork& work) {
  constexpr std::size_t batch_bytes = std::size_t{1} << 16U;
  std::string bytes = read_bytes(input);
  std::optional<NpyReader> file;
  try {
    if (starts_gzip(bytes)) bytes = gunzip(bytes);
    file.emplace(bytes, kind);
  } catch (const Error& error) {
    throw Error(printable(input.display_name()) + ": " + error.what());
  }
  if (file->size() == 0) return 0;
  const Place place{input.display_name(), {.line = 0}};
  each_index(file->size(), batch_bytes / (bytes.size() / file->size()),
             [&](std::size_t row, Result& result) {
               run_at(place, file->number(row), result,
                      [&] { work(file->code(row, order), file->number(row), result); });
             });
  return file->number(file->size() - 1);
}

}  // namespace mulfold
