#include <array>

#include "fuzz/fuzz.hpp"
#include "mulfold/edit/reroot.hpp"
#include "mulfold/folding/fold.hpp"
#include "mulfold/folding/label.hpp"
#include "mulfold/io/newick.hpp"
#include "mulfold/io/reader.hpp"
#include "mulfold/io/writer.hpp"

namespace mulfold {
namespace {

void check_record(const Record& record, std::size_t choice) {
  const Writer writer(static_cast<Format>(choice % format_names().size()));
  std::string text = writer.header();
  writer.write(record, text);
  const std::vector<Record> again = read(Input::memory(text + writer.footer()));
  fuzz::require(again.size() == 1 && to_newick(again[0].network) == to_newick(record.network),
                text);

  fuzz::may_refuse([&] { static_cast<void>(label(fold(record.network, {.binary = true}))); });
  fuzz::may_refuse(
      [&] { static_cast<void>(reroot(record.network, {{std::string(record.network.name(0))}})); });
  Writer(Format::newick, static_cast<Program>(choice % 6)).write(record, text);
}

}  // namespace
}  // namespace mulfold

void fuzz::read_records(const std::string& bytes) {
  using namespace mulfold;
  constexpr std::array support_keys = {"", "", "", "2", "q1", "B", "label"};
  Reader reader({Input::memory(bytes)},
                {.max_record_size = 1U << 20U, .support_key = support_keys[bytes.size() % 7]});
  for (int records = 0; records < 8; ++records) {
    std::optional<Record> record;
    Notes notes;
    may_refuse([&] { record = reader.next(&notes); });
    if (record) check_record(*record, bytes.size());
  }
}
