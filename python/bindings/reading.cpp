#include "mulfold/io/json.hpp"
#include "preparing.hpp"
#include "records.hpp"

namespace mulfold::python {

/// Anything with a `read` method.
struct OpenFile {
  nb::handle object;
};

}  // namespace mulfold::python

template <>
struct nanobind::detail::type_caster<mulfold::python::OpenFile> {
  NB_TYPE_CASTER(mulfold::python::OpenFile, const_name("typing.IO[str] | typing.IO[bytes]"))

  bool from_python(handle source, unsigned /*flags*/, cleanup_list* /*cleanup*/) noexcept {
    value.object = source;
    return hasattr(source, "read");
  }
};

namespace mulfold::python {
namespace {

using Files = std::variant<Path, OpenFile, std::vector<Path>>;
using GeneMap = std::optional<std::variant<Path, SpeciesMap>>;
using BurninSize = std::variant<std::uint64_t, double, std::string>;

std::vector<Input> inputs_of(const Files& files) {
  if (const auto* path = std::get_if<Path>(&files)) return {Input::file(*path)};
  if (const auto* file = std::get_if<OpenFile>(&files)) {
    nb::object content = file->object.attr("read")();
    if (nb::isinstance<nb::str>(content)) content = content.attr("encode")();
    if (!nb::isinstance<nb::bytes>(content))
      throw nb::type_error("read() gave neither text nor bytes");
    const auto bytes = nb::borrow<nb::bytes>(content);
    return {Input::memory({bytes.c_str(), bytes.size()})};
  }
  std::vector<Input> inputs;
  for (const Path& path : std::get<2>(files)) inputs.push_back(Input::file(path));
  return inputs;
}

Burnin burnin_of(const BurninSize& size) {
  if (const auto* records = std::get_if<std::uint64_t>(&size)) return {.records = *records};
  return Burnin::parse(size.index() == 1 ? json_number(std::get<1>(size)) : std::get<2>(size));
}

SpeciesRule species_of(const OptionalText& species, const GeneMap& map, const TaxaList& list) {
  if (species && map) throw Error("give either species or map, not both");
  if (list && (species || map)) throw Error("species_list goes without species and map");
  if (species) return species == "auto" ? nullptr : species_rule(*species);
  if (!list && !map) return nullptr;
  return unlocked([&](Notes* notes) {
    if (list) {
      const Path* path = std::get_if<Path>(&*list);
      return path != nullptr ? read_species_list(Input::file(*path), notes)
                             : species_from_list(std::get<1>(*list));
    }
    const Path* path = std::get_if<Path>(&*map);
    return path != nullptr ? species_from_table(Input::file(*path), notes)
                           : species_from_map(std::get<1>(*map));
  });
}

RecordStream read_files(const Files& files, ReadOptions&& options, const BurninSize& burnin,
                        bool skip_invalid, bool keep_genes) {
  options.keeps_genes = keep_genes;
  options.burnin = burnin_of(burnin);
  options.skip_invalid = skip_invalid;
  return {Reader(inputs_of(files), std::move(options))};
}

Record parse_text(const std::string& text, ReadOptions&& options) {
  Record record = unlocked([&](Notes* notes) { return parse_record(text, options, notes); });
  record.place = {};
  return record;
}

// Defines a function of its source, the options of all reading, and some arguments of its own.
template <class Value, class Source, class... Own, class... Extra>
void def_reading(nb::module_& module, const char* name,
                 Value (*work)(const Source&, ReadOptions&&, Own...), nb::arg source_argument,
                 const Extra&... extra) {
  const auto function = [work](const Source& source, const OptionalText& species,
                               const GeneMap& map, const TaxaList& species_list, bool keep_unmapped,
                               const OptionalText& support, const GivenNames& keep,
                               const GivenNames& drop, const std::optional<Words>& outgroup,
                               const OptionalText& root, std::optional<double> collapse_below,
                               std::optional<double> collapse_shorter, bool tidy,
                               bool allow_unnamed_leaves, std::size_t max_record_size, Own... own) {
    return work(source,
                {.max_record_size = max_record_size,
                 .species = species_of(species, map, species_list),
                 .allow_unnamed_leaves = allow_unnamed_leaves,
                 .outgroup = outgroup ? names_in(*outgroup) : std::vector<std::string>(),
                 .tidy = tidy,
                 .guess_species = species == "auto",
                 .keep_unmapped = keep_unmapped,
                 .support_key = support.value_or(""),
                 .root = root ? root_rule_named(*root) : RootRule::none,
                 .selection = selection_of(keep, drop),
                 .collapse = {collapse_below, collapse_shorter}},
                own...);
  };
  module.def(name, function, source_argument, nb::kw_only(), "species"_a = nb::none(),
             "map"_a = nb::none(), "species_list"_a = nb::none(), "keep_unmapped"_a = false,
             "support"_a = nb::none(), "keep"_a = nb::none(), "drop"_a = nb::none(),
             "outgroup"_a = nb::none(), "root"_a = nb::none(), "collapse_below"_a = nb::none(),
             "collapse_shorter"_a = nb::none(), "tidy"_a = false, "allow_unnamed_leaves"_a = false,
             "max_record_size"_a = default_max_record_size, extra...);
}

}  // namespace

void bind_reading(nb::module_& module) {
  nb::class_<RecordStream>(module, "Reader", nb::is_final(),
                           "The records of some files, read once and as they are needed.")
      .def("__iter__", [](nb::handle_t<RecordStream> self) { return self; })
      .def("__next__", &RecordStream::next);
  def_reading(
      module, "read", read_files, "files"_a, "burnin"_a = 0, "skip_invalid"_a = false,
      "keep_genes"_a = false,
      "Streams the records of a file or folder, of several, or of an open file, in any format.\n\n"
      "`species` is a pattern, a convention or 'auto'; `map` a table's path or a dict from genes "
      "to\n"
      "species; and `species_list` a path or a list of the species that names start or end with.\n"
      "`support` names the annotation that holds it. `keep` and `drop` are as for `prune`, `root`\n"
      "and `outgroup` as for `root`, and the two limits as for `collapse`, in that order.\n"
      "`burnin` is a number of records, or a share such as 0.25. `keep_genes` keeps the leaves'\n"
      "own names too, for `assign` and a report.");
  def_reading(module, "parse", parse_text, "text"_a,
              "The one record in a text. The options are those of `read`.");
  bind_preparing(module);
}

}  // namespace mulfold::python
