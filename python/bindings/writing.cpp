#include "mulfold/io/bytes/output.hpp"
#include "records.hpp"

namespace mulfold::python {
namespace {

void write_records(const OneOrMany& records, const Writer& writer, unsigned threads,
                   const TextSink& sink) {
  Call call(threads, sink);
  call.begin_records(writer);
  call.each(as_records(records),
            [&](const Record& record, Result& result) { call.write_record(record, result); });
  call.run([&] { call.end_records(); });
}

std::string convert_records(const OneOrMany& records, std::string_view to, bool lengths,
                            const OptionalText& program, unsigned threads) {
  std::string text;
  write_records(records, writer_of(to, program, lengths, thread_count(threads)), threads,
                [&](std::string_view part) { text += part; });
  return text;
}

void write_file(const OneOrMany& records, const Path& path, const OptionalText& to, bool lengths,
                const OptionalText& program, unsigned threads) {
  const Writer writer = writer_of(to.value_or("newick"), program, lengths, thread_count(threads));
  Notes notes;
  warn_of_misleading_name(path, !to, &notes);
  NoteLog().report(notes);
  Output output(path);
  write_records(records, writer, threads, [&](std::string_view part) { output.write(part); });
  const Unlocked scope;
  output.commit();
}

}  // namespace

void bind_writing(nb::module_& module) {
  module.def("convert", convert_records, "records"_a, "to"_a = "newick", nb::kw_only(),
             "lengths"_a = true, "for_program"_a = nb::none(), "threads"_a = 0,
             ("The text of a file in one of the formats " + listed(format_names()) + '.').c_str());
  module.def(
      "write", write_file, "records"_a, "path"_a, "to"_a = nb::none(), nb::kw_only(),
      "lengths"_a = true, "for_program"_a = nb::none(), "threads"_a = 0,
      "Streams what `convert` gives to a file, which changes only if all goes well.\n\n"
      "The format is Newick unless `to` says otherwise. A name that ends in .gz is compressed.");
}

}  // namespace mulfold::python
