#include "arguments.hpp"
#include "mulfold/codes/flat.hpp"
#include "mulfold/codes/vector_array.hpp"
#include "mulfold/distance/features.hpp"
#include "records.hpp"

namespace mulfold::python {
namespace {

std::string joined_leaf_names(const Code& code) {
  std::string text;
  for (const NameId id : code.leaf_name_ids()) text.append((*code.names())[id]) += '\n';
  return text;
}

CodeKind array_kind_named(std::string_view name) {
  const CodeKind kind = code_kind_named(name);
  if (kind == CodeKind::vector || is_flat(kind)) return kind;
  throw Error("an array holds only the kinds vector, steps and phylo2vec");
}

Array<std::int32_t> vectors_of(const Records& records, std::string_view kind_name,
                               const std::optional<Order>& order, const TaxaList& taxa,
                               bool renumber, std::uint64_t max_size, unsigned threads) {
  const CodeKind kind = array_kind_named(kind_name);
  const EncodeOptions options{ordering_of(order), taxa_of(taxa), renumber, max_size};
  VectorArray array(max_size);
  FlatArray flat(kind, max_size);
  OptionalText first_names;
  bool have_other_names = false;
  Call(threads).each(records, [&](const Record& record, Result& result) {
    Code code = encode(record.network, kind, options);
    if (!is_flat(kind)) VectorArray::require_fits(code);
    // Flat codes close gaps, so `taxa` does not fix their labels.
    std::string names = taxa && !is_flat(kind) ? "" : joined_leaf_names(code);
    result.in_order = [&, code = std::move(code), names = std::move(names)] {
      is_flat(kind) ? flat.add(code) : array.add(code);
      if (!first_names) first_names = names;
      have_other_names = have_other_names || names != *first_names;
    };
  });
  Column<std::int32_t> entries = unlocked([&](Notes* notes) {
    if (have_other_names)
      add_warning(notes, "",
                  "the records have different names, so a label is not one taxon throughout");
    return is_flat(kind) ? flat.entries() : array.entries();
  });
  if (is_flat(kind)) return array_of(std::move(entries), {flat.shape()[0], flat.shape()[1]});
  return array_of(std::move(entries), {array.shape()[0], array.shape()[1], array.shape()[2]});
}

Array<std::int32_t> bounds_of(std::string_view kind, std::uint64_t leaves,
                              std::uint64_t reticulations) {
  Column<std::int32_t> entries;
  for (const auto& row : bounds(code_kind_named(kind), leaves, reticulations))
    entries.insert(entries.end(), row.begin(), row.end());
  const std::size_t columns = entries.size() / 2;
  return array_of(std::move(entries), {2, columns});
}

using AnyArray = nb::ndarray<nb::numpy, nb::ro>;
using LeafNames = std::optional<std::vector<std::string>>;

std::vector<Record> decode_vectors(AnyArray array, std::string_view kind_name,
                                   const std::optional<Order>& order, const LeafNames& taxa,
                                   unsigned threads) {
  const auto type = static_cast<nb::dlpack::dtype_code>(array.dtype().code);
  if (type != nb::dlpack::dtype_code::Int && type != nb::dlpack::dtype_code::UInt)
    throw nb::type_error("vectors must be integers");
  const CodeKind kind = array_kind_named(kind_name);
  if (array.ndim() != (is_flat(kind) ? 2 : 3)) {
    throw Error(is_flat(kind)
                    ? "expected an array of records and entries; for one record, give array[None]"
                    : "expected an array of records, rows and columns; for one record, give "
                      "array[None], and for steps or phylo2vec, the kind");
  }
  const auto wide =
      nb::cast<nb::ndarray<const std::int64_t, nb::c_contig, nb::device::cpu>>(array.cast());
  const std::size_t columns = is_flat(kind) ? 1 : wide.shape(2), size = wide.shape(1) * columns;
  const std::optional<Ordering> ordering = ordering_of(order);
  std::vector<std::string_view> names;
  if (taxa) names.assign(taxa->begin(), taxa->end());
  return as_rooted(Call(threads).networks(
      wide.shape(0), (1U << 14U) / (size + 1), [&](std::size_t i, Result& result) {
        std::optional<Network> network;
        run_at({}, i + 1, result, [&] {
          const std::span entries(wide.data() + i * size, size);
          Code code = is_flat(kind) ? flat_code(entries, kind)
                                    : vector_from_rows(entries, columns, ordering);
          if (taxa) code.set_leaf_names(names);
          network = decode(code);
        });
        return *network;
      }));
}

Vocabulary vocabulary_of_records(const Records& records, unsigned threads) {
  SubtreeTable table;
  Call(threads).each(records, [&](const Record& record, Result& result) {
    result.in_order = [&table, network = record.network] { table.add(network); };
  });
  return vocabulary_of(table);
}

using SparseRows =
    std::tuple<Array<std::int32_t>, Array<std::int32_t>, Array<std::int64_t>, std::size_t>;

SparseRows count_subtrees(const Records& records, const std::optional<Vocabulary>& vocabulary,
                          unsigned threads) {
  FeatureCounter counter = vocabulary ? FeatureCounter(*vocabulary) : FeatureCounter();
  Call(threads).each(records, [&](const Record& record, Result& result) {
    result.in_order = [&counter, network = record.network] { counter.add(network); };
  });
  Features features = std::move(counter).release();
  return {array_of(std::move(features.counts)), array_of(std::move(features.columns)),
          array_of(std::move(features.row_starts)), features.column_count};
}

}  // namespace

void bind_arrays(nb::module_& module) {
  module.def("vectors", vectors_of, "records"_a, "kind"_a = "vector", nb::kw_only(),
             "order"_a = nb::none(), "taxa"_a = nb::none(), "renumber"_a = false,
             "max_size"_a = default_max_code_size, "threads"_a = 0,
             "The vectors of labelable networks as one array of records, rows and columns, padded "
             "with 0.\n\nThe kinds steps and phylo2vec give records by entries, padded with -1.");
  module.def("bounds", bounds_of, "kind"_a, nb::kw_only(), "leaves"_a, "reticulations"_a = 0,
             "Two rows: the least and the greatest value of each entry of steps or phylo2vec.\n\n"
             "Every vector between them decodes.");
  module.def(
      "decode", decode_vectors, "vectors"_a, "kind"_a = "vector", nb::kw_only(),
      "order"_a = nb::none(), "taxa"_a = nb::none(), "threads"_a = 0,
      nb::sig("def decode(vectors: numpy.typing.NDArray[numpy.integer], kind: str = 'vector', *, "
              "order: str | "
              "collections.abc.Callable[[tuple[int, ...]], object] | None = None, taxa: "
              "collections.abc.Sequence[str] | None = None, threads: int = 0) -> list[Network]"),
      "The networks of what `vectors` gave. `taxa` names the leaves, in the order of their "
      "labels.");
  module.def("vocabulary_of", vocabulary_of_records, "records"_a, "threads"_a,
             "The subtrees of some records.");
  module.def("count_subtrees", count_subtrees, "records"_a, "vocabulary"_a.none(), "threads"_a,
             "Counts, their columns, the starts of the rows, and the number of columns.");
}

}  // namespace mulfold::python
