#include "mulfold/io/codes.hpp"

#include "mulfold/codes/encode.hpp"
#include "mulfold/io/bytes/output.hpp"
#include "mulfold/io/npy.hpp"
#include "records.hpp"

namespace mulfold::python {
namespace {

Code code_in(std::string_view text, std::string_view kind, const std::optional<Order>& order) {
  const std::optional<Ordering> ordering = ordering_of(order);
  return unlocked([&](Notes*) { return parse_code_line(text, code_kind_named(kind), ordering); });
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
  nb::class_<Code>(module, "Code", nb::is_final(),
                   "What `encode` gives. `str` gives its line; equal lines are equal codes.")
      .def(
          "__init__",
          [](Code* self, std::string_view text, std::string_view kind,
             const std::optional<Order>& order) { new (self) Code(code_in(text, kind, order)); },
          "text"_a, "kind"_a, nb::kw_only(), "order"_a = nb::none(),
          "Reads one line. `order` is for a line that names none.")
      .def_prop_ro(
          "kind", [](const Code& code) { return name_of(code.kind()); },
          "partition, cover, matching, vector, sequence, steps, phylo2vec or forest.")
      .def_prop_ro(
          "order", [](const Code& code) { return code.order().name(); },
          "The ordering's name; custom for a key function.")
      .def_prop_ro("blocks", blocks_of, "The labels in each block.")
      .def_prop_ro("counts", counts_of, "How often each block occurs.")
      .def_prop_ro(
          "entries",
          [](const Code& code) {
            return std::vector(code.entries().begin(), code.entries().end());
          },
          "The integers of steps and phylo2vec, which have no blocks.")
      .def_prop_ro(
          "roots", [](const Code& code) { return tuple_of(code.roots()); },
          "The label of each tree's root in a forest.")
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
  return unlocked([&](Notes* notes) {
    return Record{.network = decode(code, {folded, max_size}, notes), .rooted = true};
  });
}

std::vector<Record> decode_many(const std::vector<Code>& codes, bool folded,
                                std::uint64_t max_size) {
  return as_rooted(Call(1).networks(codes.size(), 1, [&](std::size_t i, Result& result) {
    return decode(codes[i], {folded, max_size}, &result.notes);
  }));
}

Code encode_trees(const Records& records, const std::optional<Order>& order, const TaxaList& taxa,
                  bool renumber) {
  const EncodeOptions options{ordering_of(order), taxa_of(taxa), renumber};
  std::vector<Network> trees;
  for (const Record& record : all_records(records, 0)) trees.push_back(record.network);
  return unlocked([&](Notes* notes) { return encode_forest(trees, options, notes); });
}

std::vector<Record> decode_trees(const std::variant<Code, std::string>& given,
                                 std::uint64_t max_size) {
  const auto* const text = std::get_if<std::string>(&given);
  const Code code = text ? code_in(*text, "forest", {}) : std::get<Code>(given);
  return unlocked([&](Notes*) {
    std::vector<Record> trees;
    for (Network& tree : decode_forest(code, max_size))
      trees.push_back({.network = std::move(tree), .number = trees.size() + 1, .rooted = true});
    return trees;
  });
}

std::vector<Code> read_codes(const Path& path, const OptionalText& kind,
                             const std::optional<Order>& order) {
  const std::optional<Ordering> ordering = ordering_of(order);
  std::vector<Code> codes;
  Call call(1);
  call.run([&] {
    call.each_code(
        {Input::file(path)}, {}, kind ? std::optional(code_kind_named(*kind)) : std::nullopt,
        ordering,
        [&](Code code, std::uint64_t, Result& result) { result.keep(std::move(code), codes); });
  });
  return codes;
}

void write_codes(const std::vector<Code>& codes, const Path& path, std::uint64_t max_size) {
  const Unlocked scope;
  Output output(path);
  if (is_npy_path(path)) {
    NpyWriter file(max_size, codes.empty() ? CodeKind::vector : codes[0].kind());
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
  def_for_each(
      module, "encode", encode_step,
      "Its partition, cover, matching, vector, sequence, steps or phylo2vec.\n\n"
      "The options are those of `label`. For one code of several trees, see `encode_forest`.",
      "kind"_a, nb::kw_only(), "order"_a = nb::none(), "taxa"_a = nb::none(), "renumber"_a = false,
      "max_size"_a = default_max_code_size);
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
  module.def("encode_forest", encode_trees, "records"_a, nb::kw_only(), "order"_a = nb::none(),
             "taxa"_a = nb::none(), "renumber"_a = false,
             "One code for all the trees: the partition of their blocks, and their roots.");
  module.def("decode_forest", decode_trees, "code"_a, nb::kw_only(),
             "max_size"_a = default_max_code_size, "The trees of a forest's code, or of its line.");
  module.def(
      "read_codes", read_codes, "path"_a, "kind"_a = nb::none(), nb::kw_only(),
      "order"_a = nb::none(),
      "The codes in a file of lines, or the vectors in a .npy file. That and JSON need no `kind`.");
  module.def("write_codes", write_codes, "codes"_a, "path"_a, nb::kw_only(),
             "max_size"_a = default_max_code_size,
             "Writes a line for each code, or vectors with their names to a .npy file.");
}

}  // namespace mulfold::python
