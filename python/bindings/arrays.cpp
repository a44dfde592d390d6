#include "mulfold/codes/vector_array.hpp"
#include "mulfold/compare/features.hpp"
#include "numpy_array.hpp"
#include "records.hpp"

namespace mulfold::python {
namespace {

std::string joined_leaf_names(const Code& code) {
  std::string text;
  for (const NameId id : code.leaf_name_ids()) text.append((*code.names())[id]) += '\n';
  return text;
}

Array<std::int32_t> vectors_of(const Records& records, const std::optional<Order>& order,
                               const TaxaList& taxa, bool renumber, std::uint64_t max_size,
                               unsigned threads) {
  const EncodeOptions options{ordering_of(order), taxa_of(taxa), renumber, max_size};
  VectorArray array(max_size);
  OptionalText first_names;
  bool have_other_names = false;
  each_record(records, threads, [&](const Record& record, Notes*) -> Finish {
    Code code = encode(record.network, CodeKind::vector, options);
    VectorArray::require_fits(code);
    std::string names = taxa ? "" : joined_leaf_names(code);
    return [&, code = std::move(code), names = std::move(names)] {
      array.add(code);
      if (!first_names) first_names = names;
      have_other_names = have_other_names || names != *first_names;
    };
  });
  Column<std::int32_t> entries = unlocked([&](Notes* notes) {
    if (have_other_names)
      add_warning(notes, "",
                  "the records have different names, so a label is not one taxon throughout");
    return array.entries();
  });
  return array_of(std::move(entries), {array.shape()[0], array.shape()[1], array.shape()[2]});
}

using AnyArray = nb::ndarray<nb::numpy, nb::ro>;
using LeafNames = std::optional<std::vector<std::string>>;

std::vector<Record> decode_vectors(AnyArray array, const std::optional<Order>& order,
                                   const LeafNames& taxa, unsigned threads) {
  const auto type = static_cast<nb::dlpack::dtype_code>(array.dtype().code);
  if (type != nb::dlpack::dtype_code::Int && type != nb::dlpack::dtype_code::UInt)
    throw nb::type_error("vectors must be integers");
  if (array.ndim() != 3)
    throw Error("expected an array of records, rows and columns; for one record, give array[None]");
  const auto wide =
      nb::cast<nb::ndarray<const std::int64_t, nb::c_contig, nb::device::cpu>>(array.cast());
  const std::size_t columns = wide.shape(2), size = wide.shape(1) * columns;
  const std::optional<Ordering> ordering = ordering_of(order);
  std::vector<std::string_view> names;
  if (taxa) names.assign(taxa->begin(), taxa->end());
  const auto decode_record = [&](std::size_t i) {
    try {
      Code code = vector_from_rows({wide.data() + i * size, size}, columns, ordering);
      if (taxa) code.set_leaf_names(names);
      return Record{decode(code)};
    } catch (const Error& error) {
      throw Error("record " + std::to_string(i + 1) + ": " + error.what());
    }
  };
  std::vector<Record> records;
  const Unlocked scope;
  run_ranges_in_order(thread_count(threads), wide.shape(0), (1U << 14U) / (size + 1),
                      [&](std::size_t begin, std::size_t end) -> Finish {
                        std::vector<Record> part;
                        for (std::size_t i = begin; i < end; ++i) part.push_back(decode_record(i));
                        return [&records, part = std::move(part)] {
                          records.insert(records.end(), part.begin(), part.end());
                        };
                      });
  return records;
}

Vocabulary vocabulary_of_records(const Records& records, unsigned threads) {
  ClassTable table;
  each_record(records, threads, [&](const Record& record, Notes*) -> Finish {
    return [&table, network = record.network] { table.add(network); };
  });
  return vocabulary_of(table);
}

using SparseRows =
    std::tuple<Array<std::int32_t>, Array<std::int32_t>, Array<std::int64_t>, std::size_t>;

SparseRows count_classes(const Records& records, const std::optional<Vocabulary>& vocabulary,
                         unsigned threads) {
  FeatureCounter counter = vocabulary ? FeatureCounter(*vocabulary) : FeatureCounter();
  each_record(records, threads, [&](const Record& record, Notes*) -> Finish {
    return [&counter, network = record.network] { counter.add(network); };
  });
  Features features = std::move(counter).release();
  return {array_of(std::move(features.counts)), array_of(std::move(features.columns)),
          array_of(std::move(features.row_starts)), features.column_count};
}

}  // namespace

void bind_arrays(nb::module_& module) {
  module.def("vectors", vectors_of, "records"_a, nb::kw_only(), "order"_a = nb::none(),
             "taxa"_a = nb::none(), "renumber"_a = false, "max_size"_a = default_max_code_size,
             "threads"_a = 0,
             "The vectors of labelable networks as one array of records, rows and columns, padded "
             "with 0.");
  module.def(
      "decode", decode_vectors, "vectors"_a, nb::kw_only(), "order"_a = nb::none(),
      "taxa"_a = nb::none(), "threads"_a = 0,
      nb::sig("def decode(vectors: numpy.typing.NDArray[numpy.integer], *, order: str | "
              "collections.abc.Callable[[tuple[int, ...]], object] | None = None, taxa: "
              "collections.abc.Sequence[str] | None = None, threads: int = 0) -> list[Network]"),
      "The networks of what `vectors` gave. `taxa` names the leaves, in the order of their "
      "labels.");
  module.def("vocabulary_of", vocabulary_of_records, "records"_a, "threads"_a,
             "The classes of some records.");
  module.def("count_classes", count_classes, "records"_a, "vocabulary"_a.none(), "threads"_a,
             "Counts, their columns, the starts of the rows, and the number of columns.");
}

}  // namespace mulfold::python
