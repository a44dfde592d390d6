#include <unordered_map>

#include "io/byte_scan.hpp"
#include "mulfold/io/reader.hpp"

namespace mulfold {
namespace {

// Blames the line for any `Error` that `visit` throws.
void for_each_line(const std::string& path, const std::function<void(std::string_view)>& visit) {
  Reader reader({Input::file(path)}, {}, Items::lines);
  while (const auto batch = reader.next_batch()) {
    for (std::size_t item = 0; item < batch->size(); ++item) {
      try {
        visit(trim(batch->text(item)));
      } catch (const Error& error) {
        throw InputError(batch->place(item), error.what());
      }
    }
  }
}

}  // namespace

std::shared_ptr<const Taxa> read_taxa(const std::string& path) {
  auto taxa = std::make_shared<Taxa>();
  for_each_line(path, [&](std::string_view line) { taxa->add(line); });
  return taxa;
}

SpeciesRule species_from_table(const std::string& path) {
  auto table = std::make_shared<std::unordered_map<std::string, std::string>>();
  for_each_line(path, [&](std::string_view line) {
    const std::size_t gap = line.find(line.find('\t') == std::string_view::npos ? ' ' : '\t');
    if (gap == std::string_view::npos)
      throw Error("expected a gene and its species but found " + cite(line));
    const std::string_view species = trim(line.substr(gap));
    const auto entry = table->emplace(trim(line.substr(0, gap)), species).first;
    if (entry->second != species) {
      throw Error("the gene " + cite(entry->first) + " has two species, " + cite(entry->second) +
                  " and " + cite(species));
    }
  });
  return [table, path](std::string_view name, std::string_view) {
    const auto found = table->find(std::string(name));
    if (found == table->end())
      throw Error("the leaf " + cite(name) + " is not in " + printable(path));
    return found->second;
  };
}

}  // namespace mulfold
