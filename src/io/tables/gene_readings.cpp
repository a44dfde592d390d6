#include "io/tables/gene_readings.hpp"

#include <algorithm>

#include "io/tables/table.hpp"
#include "io/text/tokens.hpp"

namespace mulfold {
namespace {

// Each is a map in memory.
constexpr std::size_t most_gene_columns = 8;

void blame(GeneReading& reading, const Row& row, const std::string& cause) {
  if (!reading.fault) reading.fault.emplace(row.line.offset, cause);
}

void add_gene(GeneReading& reading, std::string_view gene, std::string_view species,
              const Row& row) {
  if (gene.empty()) return;
  if (species.empty()) return blame(reading, row, "the gene " + cite(gene) + " has no species");
  const std::string& known = reading.species.emplace(gene, species).first->second;
  if (known == species || reading.fault) return;
  blame(reading, row,
        "the gene " + cite(gene) + " has two species, " + cite(known) + " and " + cite(species));
}

// A species, and then its genes; or nothing if the line is not of that form.
using ListParser = Fields (*)(std::string_view line);

// `species:gene1,gene2` or `species:gene1;gene2`, and not `chr1:123 species`.
Fields list_after_colon(std::string_view line) {
  const std::size_t colon = line.find(':');
  if (colon == std::string_view::npos || line.find_first_of(",;\t") < colon) return {};
  const std::string_view genes = trim(line.substr(colon + 1));
  const std::size_t mark = genes.find_first_of(",;");
  if (trim(genes.substr(0, mark)).find_first_of(" \t") != std::string_view::npos) return {};
  Fields fields = split_fields(genes, mark == std::string_view::npos ? ',' : genes[mark]);
  fields.emplace(fields.begin(), trim(line.substr(0, colon)));
  return fields;
}

// `species 2 gene1 gene2`.
Fields list_after_count(std::string_view line) {
  Fields fields = split_fields(line, ' ');
  if (fields.size() < 3 || fields[1] != std::to_string(fields.size() - 2)) return {};
  fields.erase(fields.begin() + 1);
  return fields;
}

// Nothing unless most lines are such lists.
std::optional<GeneReading> read_lists(Table& table, ListParser parse, const std::string& form) {
  const auto is_list = [&](const Row& row) { return !parse(row.line.text).empty(); };
  if (2 * std::ranges::count_if(table.rows, is_list) <= std::ssize(table.rows)) return std::nullopt;
  table.take_as_title(std::ranges::find_if(table.rows, is_list) - table.rows.begin());
  GeneReading reading{"each line is " + form};
  for (const Row& row : table.rows) {
    const Fields fields = parse(row.line.text);
    if (fields.empty())
      blame(reading, row, "expected " + form + " but found " + cite(row.line.text));
    for (std::size_t i = 1; i < fields.size(); ++i) add_gene(reading, fields[i], fields[0], row);
  }
  return reading;
}

std::optional<std::size_t> find_gene_column(const Fields& header) {
  return find_column(header, {"gene", "gene_id", "gene_name", "leaf", "tip", "tip_label",
                              "sequence", "subgenome", "allele", "sample", "individual", "id"});
}

// Without a column of species, subgenomes or genes belong to their sample.
std::optional<std::size_t> find_owner_column(const Fields& header) {
  if (const auto column = find_species_column(header)) return column;
  const auto sample = find_column(header, {"sample", "individual", "accession"});
  const auto gene = find_gene_column(header);
  return gene && gene != sample ? sample : std::nullopt;
}

bool heads_genes(const Fields& fields) { return fields.size() > 1 && find_owner_column(fields); }

std::string describe_misfit(const Row& row) {
  return "expected a gene and its species but found " + cite(row.line.text) +
         "; names with blanks need tabs or commas, and further columns a header with gene and "
         "species";
}

GeneReading read_columns(const Table& table, std::size_t gene, std::size_t species,
                         std::size_t width) {
  GeneReading reading{"column " + std::to_string(gene + 1) + " holds the genes, and column " +
                      std::to_string(species + 1) + " their species"};
  for (const Row& row : table.rows) {
    const bool has_cells =
        row.fields.size() > 1 ||
        (table.separator != ' ' && row.line.text.find(table.separator) != std::string_view::npos);
    if (!has_cells || row.fields.size() > width) {
      blame(reading, row, describe_misfit(row));
    } else if (is_missing_cell(row[species])) {
      ++reading.missing;
    } else if (!is_missing_cell(row[gene])) {
      add_gene(reading, row[gene], row[species], row);
    }
  }
  return reading;
}

void read_below_header(const Table& table, const Fields& header,
                       std::vector<GeneReading>& readings) {
  const std::size_t species = find_owner_column(header).value_or(1), width = header.size();
  const auto gene = find_gene_column(header);
  if (gene) readings.push_back(read_columns(table, *gene, species, width));
  // `sample` and `id` are vague, and the leaves may well be those of another column.
  if (find_column(header, {"gene", "gene_id", "gene_name", "leaf", "tip", "tip_label"}) &&
      find_species_column(header))
    return;
  for (std::size_t column = 0; column < std::min(width, most_gene_columns); ++column) {
    if (column != species && column != gene)
      readings.push_back(read_columns(table, column, species, width));
  }
  if (gene && !find_species_column(header))
    readings.push_back(read_columns(table, species, *gene, width));
}

// Returns the width of the rows. Until two of them fit, whatever does not is a title.
std::size_t skip_title_of_genes(Table& table) {
  const auto& rows = table.rows;
  std::size_t width = 2;
  for (std::size_t i = rows.size() > 1 ? 1 : 0; i < rows.size() && table.separator != ' '; ++i)
    width = std::max(width, rows[i].fields.size());
  const auto fits = [&](const Row& row) {
    return row.fields.size() > 1 && row.fields.size() <= width;
  };
  std::size_t start = 0;
  for (std::size_t i = 0, fitting = 0; i + 1 < rows.size() && fitting < 2; ++i)
    fits(rows[i]) ? ++fitting : start = i + 1;
  if (fits(rows[start])) table.take_as_title(start);
  return width;
}

// Any column of names may hold the genes, and the first other one then holds the species. An
// unknown header can do no harm as a row.
void read_without_header(Table& table, std::vector<GeneReading>& readings, Notes* notes) {
  const std::size_t width = skip_title_of_genes(table);
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < std::min(width, most_gene_columns); ++column) {
    if (width == 2 ||
        std::ranges::any_of(table.rows, [&](const Row& row) { return !row[column].empty(); }))
      columns.push_back(column);
  }
  const Row& last = table.rows.back();
  const bool is_guess = columns.size() > 2 || find_gene_column(table.rows[0].fields);
  if (columns.size() > 2)
    std::erase_if(columns, [&](std::size_t column) { return table.is_numeric(column); });
  if (columns.size() < 2) throw SyntaxError(last.line.offset, describe_misfit(last));
  if (is_guess) {
    add_warning(notes, "",
                "no column is called 'species', so they are taken from column " +
                    std::to_string(columns[1] + 1) + ", as in " + cite(last[columns[1]]) +
                    ", or from column " + std::to_string(columns[0] + 1) +
                    " if the leaves are in a later one");
  }
  for (const std::size_t gene : columns)
    readings.push_back(read_columns(table, gene, columns[gene == columns[0] ? 1 : 0], width));
}

}  // namespace

std::vector<GeneReading> gene_readings(std::string_view text, Notes* notes) {
  Table table(text, heads_genes);
  if (table.rows.empty()) throw SyntaxError(0, "expected a gene and its species on each line");
  std::vector<GeneReading> readings;
  if (table.header) {
    read_below_header(table, table.header->fields, readings);
  } else {
    auto lists = read_lists(table, list_after_colon, "species:gene1,gene2");
    if (!lists)
      lists = read_lists(table, list_after_count, "a species, a number and so many genes");
    if (lists) readings.push_back(std::move(*lists));
    // `chr1:5,Zea` may be either.
    const auto is_pair = [](const Row& row) { return row.fields.size() == 2; };
    if (!lists || std::ranges::all_of(table.rows, is_pair))
      read_without_header(table, readings, notes);
  }
  const auto is_bad = [](const GeneReading& reading) {
    return reading.fault || reading.species.empty();
  };
  if (std::ranges::all_of(readings, is_bad)) {
    throw readings[0].fault.value_or(
        SyntaxError(0, "expected a gene and its species on each line"));
  }
  readings.erase(std::remove_if(readings.begin() + 1, readings.end(), is_bad), readings.end());
  table.note_skipped(notes);
  return readings;
}

}  // namespace mulfold
