#include <algorithm>
#include <map>

#include "consensus/gene_trees.hpp"
#include "core/number_text.hpp"
#include "draw/layout/lettering.hpp"
#include "report/findings.hpp"

namespace mulfold::report {
namespace {

using drawing::pixels;
using drawing::xml_text;

constexpr double bar_step = 26, bar_height = 30;

// For each species, the gene trees that have 0, 1, ... genes of it. The last bin takes all above.
using Histograms = std::map<std::string, std::vector<std::uint64_t>, std::less<>>;

Histograms histograms(const Findings& findings, std::size_t bins) {
  Histograms all;
  for (const InferredSpecies& each : findings.result.species) {
    all[each.name].assign(bins, 0);
    all[each.name][0] = findings.assignment.species.size();
  }
  for (const Record& record : findings.assignment.species) {
    for (NameId id = 0; const std::size_t count : leaf_counts(record.network)) {
      const auto found = all.find(record.network.names()[id++]);
      if (found == all.end()) continue;
      --found->second[0];
      ++found->second[std::min(count, bins - 1)];
    }
  }
  return all;
}

std::string bin_name(std::size_t bin, std::size_t bins) {
  return std::to_string(bin) + (bin + 1 == bins ? "+" : "");
}

std::string bars(const std::vector<std::uint64_t>& counts, std::uint64_t copies) {
  const auto most = static_cast<double>(std::ranges::max(counts));
  std::string svg =
      R"(<svg role="img" width=")" + pixels(bar_step * counts.size()) + R"(" height="44">)";
  for (std::size_t bin = 0; bin < counts.size(); ++bin) {
    const double height = std::max(0.5, bar_height * static_cast<double>(counts[bin]) / most);
    const std::string name = bin_name(bin, counts.size());
    svg += std::string("<g") + (bin == copies ? R"( class="estimate">)" : ">") + "<title>" +
           counted(counts[bin], "tree") + " with " + name + R"(</title><rect width="22" x=")" +
           pixels(bar_step * bin + 2) + R"(" y=")" + pixels(bar_height + 1 - height) +
           R"(" height=")" + pixels(height) + R"("/><text y="42" x=")" +
           pixels(bar_step * (bin + 0.5)) + "\">" + name + "</text></g>";
  }
  return svg + "</svg>";
}

}  // namespace

std::string species_plot(const Findings& findings) {
  std::vector<InferredSpecies> species = findings.result.species;
  std::ranges::stable_sort(species, std::greater(), &InferredSpecies::copies);
  const Histograms counts = histograms(findings, std::min<std::size_t>(species[0].copies + 4, 24));
  std::string html =
      "<table><tr><th>Species<th>Copies<th>Ploidy<th>Support<th>Gene trees, by its genes in "
      "them<th>Doubt\n";
  for (const InferredSpecies& each : species) {
    const char* const lacking = findings.result.replicates == 0 ? "none" : "given";
    html += "<tr><td>" + xml_text(each.name) + "<td>" + std::to_string(each.copies) + "<td>" +
            std::to_string(2 * each.copies) + "x<td>" +
            (has_value(each.support) ? short_number(each.support, 2) : lacking) + "<td>" +
            bars(counts.at(each.name), each.copies) + "<td class=\"doubt\">" +
            xml_text(each.doubt) + '\n';
  }
  return html + "</table>\n";
}

}  // namespace mulfold::report
