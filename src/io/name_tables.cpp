#include <algorithm>

#include "io/syntax_error.hpp"
#include "io/table.hpp"
#include "io/tokens.hpp"
#include "mulfold/io/read_options.hpp"

namespace mulfold {
namespace {

class GeneTable {
 public:
  void parse(std::string_view text) {
    const std::vector<TextLine> lines = table_lines(text);
    const auto astral_lines = std::count_if(lines.begin(), lines.end(), is_astral_line);
    if (2 * static_cast<std::size_t>(astral_lines) > lines.size()) {
      for (const TextLine& line : lines) add_astral_line(line);
    } else {
      add_rows(lines, find_separator(text));
    }
    if (species_.empty()) throw SyntaxError(0, "expected a gene and its species on each line");
  }

  [[nodiscard]] SpeciesMap release() { return std::move(species_); }

 private:
  // `species:gene1,gene2`, and not `chr1:123 species`.
  static bool is_astral_line(const TextLine& line) {
    const std::size_t colon = line.text.find(':');
    if (colon == std::string_view::npos || line.text.find_first_of(",;\t") < colon) return false;
    const std::string_view genes = trim(line.text.substr(colon + 1));
    return trim(genes.substr(0, genes.find(','))).find_first_of(" \t;") == std::string_view::npos;
  }

  void add(const std::string& gene, const std::string& species, const TextLine& line) {
    if (species.empty())
      throw SyntaxError(line.offset, "the gene " + cite(gene) + " has no species");
    const std::string& known = species_.emplace(gene, species).first->second;
    if (known != species) {
      throw SyntaxError(line.offset,
                        "the gene " + cite(gene) + " has two species, " + cite(known) + " and " +
                            cite(species) +
                            "; genes come first, unless a header says gene and species");
    }
  }

  void add_astral_line(const TextLine& line) {
    if (!is_astral_line(line)) {
      if (species_.empty()) return;  // A title.
      throw SyntaxError(line.offset, "expected species:gene1,gene2 but found " + cite(line.text));
    }
    const std::size_t colon = line.text.find(':');
    const std::string species(trim(line.text.substr(0, colon)));
    for (const std::string& gene : split_fields(line.text.substr(colon + 1), ','))
      add(gene, species, line);
  }

  // A title or an unknown header can do no harm: a leaf that the table lacks is an error anyway.
  void add_rows(const std::vector<TextLine>& lines, char separator) {
    std::size_t gene = 0;
    std::size_t species = 1;
    std::size_t width = 2;
    std::optional<TextLine> first_misfit;
    bool has_header = false;
    for (const TextLine& line : lines) {
      const std::vector<std::string> fields = split_fields(line.text, separator);
      const auto gene_column = find_column(fields, {"gene", "gene_id", "gene_name", "leaf", "tip",
                                                    "sequence", "sample", "individual", "id"});
      const auto species_column =
          find_column(fields, {"species", "species_name", "species_id", "taxon", "organism"});
      if (gene_column && species_column && !has_header) {
        std::tie(gene, species, width, has_header) =
            std::tuple(*gene_column, *species_column, fields.size(), true);
        species_.clear();
      } else if (fields.size() > std::max(gene, species) && fields.size() <= width &&
                 !fields[species].empty()) {
        add(fields[gene], fields[species], line);
      } else if (!fields.empty() && (has_header || species_.size() > 1)) {
        refuse_row(line);
      } else if (!fields.empty() && !first_misfit) {
        first_misfit = line;
      }
    }
    if (species_.empty() && first_misfit) refuse_row(*first_misfit);
  }

  [[noreturn]] static void refuse_row(const TextLine& line) {
    throw SyntaxError(line.offset, "expected a gene and its species but found " + cite(line.text) +
                                       "; names with blanks need tabs or commas, and further "
                                       "columns a header with gene and species");
  }

  SpeciesMap species_;
};

}  // namespace

std::shared_ptr<const Taxa> read_taxa(const Input& input, Notes* notes) {
  auto taxa = std::make_shared<Taxa>();
  parse_table(input, notes, [&](std::string_view text) {
    for (const TextLine& line : table_lines(text)) {
      const std::string_view name = trim(line.text);
      const bool is_quoted = is_quote(name[0]) && end_of_quote(name, 0) == name.size();
      at_offset(line.offset, [&] { taxa->add(is_quoted ? unquote(name) : std::string(name)); });
    }
  });
  return taxa;
}

SpeciesRule species_from_map(SpeciesMap map, const std::string& name) {
  return [table = std::make_shared<const SpeciesMap>(std::move(map)), name](std::string_view gene,
                                                                            std::string_view) {
    const auto found = table->find(std::string(gene));
    if (found != table->end()) return found->second;
    throw Error("the leaf " + cite(gene) + " is not among the genes in " + printable(name));
  };
}

SpeciesRule species_from_table(const Input& input, Notes* notes) {
  GeneTable table;
  parse_table(input, notes, [&](std::string_view text) { table.parse(text); });
  return species_from_map(table.release(), input.display_name());
}

}  // namespace mulfold
