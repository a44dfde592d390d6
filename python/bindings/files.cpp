#include "mulfold/io/json.hpp"
#include "mulfold/io/output.hpp"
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

ReadOptions read_options(const OptionalText& species, const GeneMap& map,
                         const std::optional<Words>& outgroup, bool tidy, bool allow_unnamed_leaves,
                         std::size_t max_record_size) {
  ReadOptions options{.max_record_size = max_record_size,
                      .allow_unnamed_leaves = allow_unnamed_leaves,
                      .tidy = tidy};
  if (species && map) throw Error("give either species or map, not both");
  if (species) options.species = species_rule(*species);
  if (map && map->index() == 1) options.species = species_from_map(std::get<1>(*map));
  if (map && map->index() == 0) {
    options.species = unlocked(
        [&](Notes* notes) { return species_from_table(Input::file(std::get<0>(*map)), notes); });
  }
  if (outgroup) options.outgroup = names_in(*outgroup);
  return options;
}

RecordStream read_files(const Files& files, const OptionalText& species, const GeneMap& map,
                        const std::optional<Words>& outgroup, bool tidy, bool allow_unnamed_leaves,
                        std::size_t max_record_size, const BurninSize& burnin, bool skip_invalid) {
  ReadOptions options =
      read_options(species, map, outgroup, tidy, allow_unnamed_leaves, max_record_size);
  options.burnin = burnin_of(burnin);
  return {Reader(inputs_of(files), std::move(options)), skip_invalid};
}

Record parse_text(const std::string& text, const OptionalText& species, const GeneMap& map,
                  const std::optional<Words>& outgroup, bool tidy, bool allow_unnamed_leaves,
                  std::size_t max_record_size) {
  const ReadOptions options =
      read_options(species, map, outgroup, tidy, allow_unnamed_leaves, max_record_size);
  Record record = unlocked([&](Notes* notes) { return parse_record(text, options, notes); });
  record.place = {};
  return record;
}

void write_records(const Records& records, const Writer& writer, unsigned threads,
                   const std::function<void(std::string_view)>& sink) {
  sink(writer.header());
  each_record(records, threads, [&](const Record& record, Notes* notes) -> Finish {
    std::string text;
    writer.write(record, text, notes);
    return [&sink, text = std::move(text)] { sink(text); };
  });
  sink(writer.footer());
}

std::string convert_records(const OneOrMany& records, std::string_view to, bool lengths,
                            const OptionalText& program, unsigned threads) {
  std::string text;
  write_records(as_records(records), writer_of(to, program, lengths), threads,
                [&](std::string_view part) { text += part; });
  return text;
}

void write_file(const OneOrMany& records, const Path& path, std::string_view to, bool lengths,
                const OptionalText& program, unsigned threads) {
  constexpr std::size_t buffer_size = std::size_t{1} << 16U;
  const Writer writer = writer_of(to, program, lengths);
  Output output(path);
  std::string buffer;
  write_records(as_records(records), writer, threads, [&](std::string_view part) {
    if ((buffer += part).size() < buffer_size) return;
    output.write(buffer);
    buffer.clear();
  });
  output.write(buffer);
  output.commit();
}

template <class Function, class... Extra>
void def_reading(nb::module_& module, const char* name, Function function, nb::arg source,
                 const Extra&... extra) {
  module.def(name, function, source, nb::kw_only(), "species"_a = nb::none(), "map"_a = nb::none(),
             "outgroup"_a = nb::none(), "tidy"_a = false, "allow_unnamed_leaves"_a = false,
             "max_record_size"_a = default_max_record_size, extra...);
}

}  // namespace

void bind_files(nb::module_& module) {
  nb::class_<RecordStream>(module, "Reader", nb::is_final(),
                           "The records of some files, read once and as they are needed.")
      .def("__iter__", [](nb::handle_t<RecordStream> self) { return self; })
      .def("__next__", &RecordStream::next);
  def_reading(
      module, "read", read_files, "files"_a, "burnin"_a = 0, "skip_invalid"_a = false,
      "Streams the records of a path, several paths or an open file, in any format.\n\n"
      "`species` is a pattern or a convention, and `map` a table's path or a dict from genes to\n"
      "species. `burnin` is a number of records, or a share such as 0.25.");
  def_reading(module, "parse", parse_text, "text"_a,
              "The one record in a text. The options are those of `read`.");
  module.def("convert", convert_records, "records"_a, "to"_a = "newick", nb::kw_only(),
             "lengths"_a = true, "for_program"_a = nb::none(), "threads"_a = 0,
             "The text of a file in the format newick, nexus, edges, json or dot.");
  module.def("write", write_file, "records"_a, "path"_a, "to"_a = "newick", nb::kw_only(),
             "lengths"_a = true, "for_program"_a = nb::none(), "threads"_a = 0,
             "Streams what `convert` gives to a file, which changes only if all goes well.");
}

}  // namespace mulfold::python
