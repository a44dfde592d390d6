#include "mulfold/codes/encode.hpp"
#include "mulfold/io/code_text.hpp"
#include "mulfold/io/npy.hpp"
#include "mulfold/io/output.hpp"
#include "records.hpp"

namespace mulfold::python {
namespace {

Code code_in(std::string_view text, std::string_view kind, const std::optional<Order>& order) {
  const std::optional<Ordering> ordering = ordering_of(order);
  return unlocked([&](Notes*) { return parse_code(text, code_kind_named(kind), ordering); });
}

std::vector<BlockTuple> blocks_of(const Code& code) {
  std::vector<BlockTuple> blocks;
  for (std::size_t i = 0; i < code.size(); ++i) blocks.push_back(tuple_of(code.block(i)));
  return blocks;
}

std::vector<nb::int_> counts_of(const Code& code) {
  std::vector<nb::int_> counts;
  for (std::size_t i = 0; i < code.size(); ++i) {
    const auto small = code.count(i).small();
    counts.push_back(small ? nb::int_(*small) : big_integer(code.count(i).decimal()));
  }
  return counts;
}

std::vector<std::string_view> names_of(const Code& code) {
  std::vector<std::string_view> names;
  for (const NameId id : code.leaf_name_ids()) names.push_back((*code.names())[id]);
  return names;
}

using CodeState = std::pair<std::string, std::string>;

CodeState code_state(const Code& code) {
  if (code.order().kind() == Ordering::Kind::custom)
    throw nb::type_error("a code with a key function cannot be pickled; keep its text");
  return {std::string(name_of(code.kind())), to_text(code)};
}

void bind_code_class(nb::module_& module) {
  nb::class_<Code>(
      module, "Code", nb::is_final(),
      "A partition, cover, matching or vector. `str` gives its line; equal lines are equal codes.")
      .def(
          "__init__",
          [](Code* self, std::string_view text, std::string_view kind,
             const std::optional<Order>& order) { new (self) Code(code_in(text, kind, order)); },
          "text"_a, "kind"_a, nb::kw_only(), "order"_a = nb::none(),
          "Reads one line. `order` is for a line that names none.")
      .def_prop_ro(
          "kind", [](const Code& code) { return name_of(code.kind()); },
          "partition, cover, matching or vector.")
      .def_prop_ro(
          "order", [](const Code& code) { return code.order().name(); },
          "The ordering's name; custom for a key function.")
      .def_prop_ro("blocks", blocks_of, "The labels in each block.")
      .def_prop_ro("counts", counts_of, "How often each block occurs.")
      .def_prop_ro("leaf_names", names_of,
                   "In the order of their labels; empty if the labels are the names.")
      .def("__str__", to_text)
      .def("__repr__",
           [](const Code& code) {
             return "<Code " + std::string(name_of(code.kind())) + ' ' + cite(to_text(code)) + '>';
           })
      .def(
          "__eq__",
          [](const Code& a, const Code& b) {
            return a.kind() == b.kind() && to_text(a) == to_text(b);
          },
          nb::is_operator(), nb::sig("def __eq__(self, other: object, /) -> bool"))
      .def("__hash__", [](const Code& code) { return std::hash<std::string>()(to_text(code)); })
      .def("__getstate__", code_state)
      .def("__setstate__", [](Code& self, const CodeState& state) {
        new (&self) Code(code_in(state.second, state.first, {}));
      });
}

Step<Code> encode_step(std::string_view kind, const std::optional<Order>& order,
                       const TaxaList& taxa, bool renumber, std::uint64_t max_size) {
  const EncodeOptions options{ordering_of(order), taxa_of(taxa), renumber, max_size};
  return [options, kind = code_kind_named(kind)](const Record& record, Notes* notes) {
    return encode(record.network, kind, options, notes);
  };
}

Record decode_one(const Code& code, bool folded, std::uint64_t max_size) {
  return unlocked([&](Notes* notes) { return Record{decode(code, {folded, max_size}, notes)}; });
}

std::vector<Record> decode_many(const std::vector<Code>& codes, bool folded,
                                std::uint64_t max_size) {
  return unlocked([&](Notes* notes) {
    std::vector<Record> records;
    for (const Code& code : codes) {
      allow_interrupt();
      records.push_back({decode(code, {folded, max_size}, notes)});
    }
    return records;
  });
}

void append_codes(const Input& input, std::string_view kind, const std::optional<Ordering>& order,
                  std::vector<Code>& codes, Notes* notes) {
  const CodeKind chosen = code_kind_named(kind);
  Reader reader({input}, {}, Items::lines);
  while (const std::optional<Batch> batch = reader.next_batch()) {
    for (std::size_t item = 0; item < batch->size(); ++item) {
      if (batch->is_note(item)) {
        static_cast<void>(batch->parse(item, notes));
      } else {
        codes.push_back(parse_code(batch->text(item), chosen, order, batch->place(item)));
      }
    }
  }
}

std::vector<Code> read_codes(const Path& path, std::string_view kind,
                             const std::optional<Order>& order) {
  const std::optional<Ordering> ordering = ordering_of(order);
  return unlocked([&](Notes* notes) {
    std::vector<Code> codes;
    if (!is_npy_path(path.native())) {
      append_codes(Input::file(path), kind, ordering, codes, notes);
      return codes;
    }
    if (kind != "vector") throw Error("a .npy file holds vectors only");
    const std::string bytes = read_bytes(Input::file(path));
    const NpyReader reader(bytes);
    for (std::size_t i = 0; i < reader.size(); ++i, allow_interrupt())
      codes.push_back(reader.code(i, ordering));
    return codes;
  });
}

void write_codes(const std::vector<Code>& codes, const Path& path, std::uint64_t max_size) {
  const Unlocked scope;
  Output output(path);
  if (is_npy_path(path.native())) {
    NpyWriter file(max_size);
    for (const Code& code : codes) file.add(code);
    file.write([&](std::string_view bytes) { output.write(bytes); });
  } else {
    std::string text;
    for (const Code& code : codes) text += to_text(code) + '\n';
    output.write(text);
  }
  output.commit();
}

}  // namespace

void bind_codes(nb::module_& module) {
  bind_code_class(module);
  def_for_each(module, "encode", encode_step,
               "Its partition, cover, matching or vector. The options are those of `label`.",
               "kind"_a, nb::kw_only(), "order"_a = nb::none(), "taxa"_a = nb::none(),
               "renumber"_a = false, "max_size"_a = default_max_code_size);
  module.def(
      "decode", decode_one, "code"_a, nb::kw_only(), "folded"_a = false,
      "max_size"_a = default_max_code_size,
      "The tree or network of a code. `folded` gives a partition's quotient without its tree.");
  module.def(
      "decode",
      [](std::string_view text, std::string_view kind, const std::optional<Order>& order,
         bool folded, std::uint64_t max_size) {
        return decode_one(code_in(text, kind, order), folded, max_size);
      },
      "text"_a, "kind"_a, nb::kw_only(), "order"_a = nb::none(), "folded"_a = false,
      "max_size"_a = default_max_code_size, "The same for a code's line.");
  module.def("decode", decode_many, "codes"_a, nb::kw_only(), "folded"_a = false,
             "max_size"_a = default_max_code_size, "The same for each code.");
  module.def("read_codes", read_codes, "path"_a, "kind"_a, nb::kw_only(), "order"_a = nb::none(),
             "The codes in a file of lines, or the vectors in a .npy file.");
  module.def("write_codes", write_codes, "codes"_a, "path"_a, nb::kw_only(),
             "max_size"_a = default_max_code_size,
             "Writes a line for each code, or vectors with their names to a .npy file.");
}

}  // namespace mulfold::python
