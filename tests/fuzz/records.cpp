#include "fuzz/fuzz.hpp"
#include "mulfold/core/reroot.hpp"
#include "mulfold/io/newick.hpp"
#include "mulfold/io/reader.hpp"
#include "mulfold/io/writer.hpp"
#include "mulfold/labeling/fold.hpp"
#include "mulfold/labeling/label.hpp"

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
  Reader reader({Input::memory(bytes)}, {.max_record_size = 1U << 20U});
  for (int records = 0; records < 8; ++records) {
    std::optional<Record> record;
    Notes notes;
    may_refuse([&] { record = reader.next(&notes); });
    if (record) check_record(*record, bytes.size());
  }
}
