#include "arguments.hpp"

#include "mulfold/io/format/options.hpp"

namespace mulfold::python {

std::string with_commas(const Words& words) {
  if (const auto* text = std::get_if<std::string>(&words)) return *text;
  std::string text;
  for (const std::string& word : std::get<1>(words)) text.append(text.empty() ? "" : ",") += word;
  return text;
}

std::vector<std::string> names_in(const Words& words) {
  return words.index() == 0 ? split_names(std::get<0>(words)) : std::get<1>(words);
}

std::vector<NetworkClass> classes_of(const std::optional<Words>& names) {
  if (!names || (names->index() == 1 && std::get<1>(*names).empty())) return {};
  return classes_named(with_commas(*names));
}

BlockTuple tuple_of(Block block) {
  nb::list labels;
  for (const Label label : block) labels.append(label);
  return nb::tuple(labels);
}

Ordering ordering_of(const Order& order) {
  if (const auto* name = std::get_if<std::string>(&order)) return Ordering::named(*name);
  if (!std::get<1>(order)) throw nb::type_error("the order must be a name or a key function");
  return Ordering::custom([key = std::get<1>(order)](Block a, Block b) {
    const nb::gil_scoped_acquire lock;
    return key(tuple_of(a)) < key(tuple_of(b));
  });
}

std::optional<Ordering> ordering_of(const std::optional<Order>& order) {
  return order ? std::optional(ordering_of(*order)) : std::nullopt;
}

std::shared_ptr<const Taxa> taxa_of(const TaxaList& taxa) {
  if (!taxa) return nullptr;
  if (const auto* path = std::get_if<Path>(&*taxa)) {
    return unlocked([&](Notes* notes) { return read_taxa(Input::file(*path), notes); });
  }
  auto result = std::make_shared<Taxa>();
  for (const std::string& name : std::get<1>(*taxa)) result->add(name);
  return result;
}

Writer writer_of(std::string_view format, const OptionalText& program, bool lengths,
                 unsigned threads) {
  return Writer(format_named(format), program ? program_named(*program) : Program::any, lengths,
                threads);
}

}  // namespace mulfold::python
