#include "mulfold/report/report.hpp"

#include "mulfold/core/parallel.hpp"
#include "mulfold/draw/draw.hpp"
#include "mulfold/infer/infer.hpp"
#include "mulfold/io/bytes/output.hpp"
#include "mulfold/io/newick.hpp"
#include "mulfold/io/tables/result_table.hpp"
#include "mulfold/system/path.hpp"
#include "report/findings.hpp"

namespace mulfold {
namespace {

std::string tsv_text(const ResultTable& table) {
  std::string text;
  write_tsv(table, text);
  return text;
}

std::string genes_text(const Assignment& assignment) {
  std::string text;
  for (std::size_t i = 0; i < assignment.calls.size(); ++i)
    write_tsv(gene_table(assignment, i, i + 1), text, i == 0);
  return text;
}

}  // namespace

Report::Report(std::string folder) : folder_(std::move(folder)) {
  std::error_code error;
  std::filesystem::create_directories(os::to_path(folder_), error);
  if (error) throw FileError(folder_, "make this folder", error.default_error_condition().value());
  const Output trial(folder_ + "/index.html");
}

void Report::write(const Inference& result, std::vector<Record> genes, const ReportOptions& options,
                   Notes* notes) const {
  Notes own;
  const AssignOptions assigning{.seed = result.seed, .threads = options.threads};
  report::Findings findings{result, options,
                            assign(std::move(genes), result.tree, assigning, &own)};
  findings.evidence =
      inference::evidence_for(result, findings.assignment, thread_count(options.threads));
  const auto save = [&](const std::string& name, const std::string& text, const char* content) {
    Output file(folder_ + '/' + name);
    file.write(text);
    file.commit();
    findings.files.emplace_back(name, content);
  };
  const Network network = fold(result.tree);
  save("multree.nwk", to_newick(result.tree) + '\n', "the species' MUL-tree, with support");
  save("network.nwk", to_newick(network) + '\n', "its folding, as extended Newick");
  save("events.tsv", tsv_text(table_of(result.events)), "each hybrid and its parents");
  save("species.tsv", tsv_text(table_of(result.species)), "each species' copies and ploidy");
  save("subgenomes.tsv", tsv_text(subgenome_table(findings.assignment)), "each copy's relatives");
  save("genes.tsv", genes_text(findings.assignment), "each gene's subgenome, with its probability");
  DrawOptions drawing{.support = result.replicates > 0, .ploidy = true};
  save("figure.svg", draw(network, drawing, notes), "the network");
  drawing.format = PictureFormat::pdf;
  if (can_draw(drawing.format)) {
    save("figure.pdf", draw(network, drawing), "the same, with embedded fonts");
  } else {
    // It would show an earlier answer.
    std::error_code is_absent;
    std::filesystem::remove(os::to_path(folder_ + "/figure.pdf"), is_absent);
  }
  drawing.format = PictureFormat::html;
  findings.picture = draw(std::vector<Record>{{result.tree, "the inferred tree"}}, drawing);
  findings.notes = own;
  save("index.html", report::report_page(findings), "");
}

}  // namespace mulfold
