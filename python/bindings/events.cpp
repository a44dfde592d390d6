#include "mulfold/events/events.hpp"

#include "mulfold/infer/assign.hpp"
#include "records.hpp"
#include "table.hpp"

namespace mulfold::python {
namespace {

nb::object cell_object(const Cell& cell) {
  return std::visit(
      []<class Value>(const Value& value) -> nb::object {
        if constexpr (std::is_same_v<Value, std::vector<Cell>>) {
          nb::list items;
          for (const Cell& item : value) items.append(cell_object(item));
          return items;
        } else if constexpr (std::is_same_v<Value, WholeNumber>) {
          return value.digits.size() < 19 ? nb::int_(std::stoll(value.digits))
                                          : big_integer(value.digits);
        } else {
          return nb::cast(value);
        }
      },
      cell.value);
}

bool is_second(const std::string& by, const std::string& first, const std::string& second) {
  if (by != first && by != second)
    throw Error("by takes " + first + " or " + second + ", not " + cite(by));
  return by == second;
}

std::variant<ResultTable, Record> events(const OneOrMany& records, const std::string& by,
                                         std::optional<GivenNetwork> on, unsigned threads) {
  const bool is_by_species = is_second(by, "event", "species");
  if (on && is_by_species) throw Error("on gives a network, and goes without by");
  EventTally tally;
  Notes notes;
  Call(threads).each(as_records(records), [&](const Record& record, Result& result) {
    note_if_unrooted(record, &result.notes);
    result.in_order = [&, weight = record.weight,
                       history = (is_by_species ? copies_of : history_of)(
                           record.network, &result.notes)] { tally.add(history, weight, &notes); };
  });
  NoteLog().report(notes);
  if (!on) return is_by_species ? tally.species() : table_of(tally.events());
  Record record = on->record();
  record.network = unlocked([&](Notes* more) { return tally.shares_on(record.network, more); });
  return record;
}

std::variant<ResultTable, std::vector<Record>> assigned(const Records& records, GivenNetwork tree,
                                                        const std::string& by, bool rename,
                                                        double least_probability,
                                                        std::uint64_t seed, unsigned threads) {
  const bool is_by_copy = is_second(by, "gene", "copy");
  validate_assignment_output(is_by_copy, rename, least_probability);
  const Record species = tree.record();
  std::vector<Record> genes = all_records(records, threads);
  return unlocked([&](Notes* notes) -> std::variant<ResultTable, std::vector<Record>> {
    const Assignment result =
        assign(std::move(genes), species.network, {.seed = seed, .threads = threads}, notes);
    if (rename) return renamed_by_subgenome(result, least_probability, notes);
    return is_by_copy ? subgenome_table(result) : gene_table(result);
  });
}

}  // namespace

nb::object table_object(const ResultTable& table) {
  nb::list rows;
  for (const std::vector<Cell>& row : table.rows) rows.append(cell_object({row}));
  return nb::module_::import_("mulfold._table").attr("Table")(table.columns, rows);
}

void bind_events(nb::module_& module) {
  module.def(
      "events", events, "records"_a, nb::kw_only(), "by"_a = "event", "on"_a = nb::none(),
      "threads"_a = 0,
      "A table of the hybrids, or with by='species' of copies and ploidy.\n\n"
      "Of many records, the support is their share. With `on`, it gives that network instead,\n"
      "with the shares as its support.");
  module.def(
      "assign", assigned, "records"_a, "tree"_a, nb::kw_only(), "by"_a = "gene", "rename"_a = false,
      "min_probability"_a = 0.0, "seed"_a = 1, "threads"_a = 0,
      "A table of each gene's subgenome and its probability, or with by='copy' of those.\n\n"
      "`rename` gives the gene trees instead, with their leaves named by subgenome. To keep the\n"
      "genes' names beside a rule for their species, read them with `keep_genes`.");
}

}  // namespace mulfold::python
