#include <algorithm>
#include <map>
#include <sstream>

#include "draw/layout/lettering.hpp"
#include "infer/support.hpp"
#include "mulfold/core/version.hpp"
#include "mulfold/io/skipped.hpp"
#include "report/findings.hpp"

namespace mulfold::report {
namespace {

using drawing::xml_text;

constexpr std::size_t most_listed = 200;

// The picture is a page of its own, with a script, and takes this policy over.
constexpr std::string_view page_head = R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
<title>mulfold report</title>
<link rel="icon" href="data:,">
<style>
body { font: 16px/1.5 system-ui, sans-serif; color: #222; max-width: 76rem; margin: 0 auto; padding: 1rem 1.5rem 3rem; overflow-wrap: anywhere }
p, li, dl { max-width: 52rem }
h2 { margin-top: 2.2rem; border-bottom: 1px solid #ccc }
#answer p:first-of-type { font-size: 1.2rem }
#doubts { border-left: 4px solid #e69f00; background: #fdf6e7; padding: .1rem 1rem; max-width: 51rem }
iframe { width: 100%; border: 1px solid #ccc; box-sizing: border-box }
section { overflow-x: auto }
table { border-collapse: collapse }
th, td { text-align: left; padding: .2rem 1.2rem .2rem 0; border-bottom: 1px solid #e4e4e4; overflow-wrap: break-word }
td svg { display: block }
rect { fill: #b5b5b5 }
text { font-size: 10px; text-anchor: middle; fill: #555 }
.estimate rect, .estimate text { fill: #0072b2; font-weight: bold }
.doubt { font-size: .85rem; max-width: 24rem }
dl { display: grid; grid-template-columns: 10rem 1fr; gap: .2rem 1rem }
dt { color: #555 }
dd { margin: 0 }
pre { white-space: pre-wrap; background: #f4f4f4; padding: .6rem }
</style>
)";

std::string element(const std::string& tag, std::string_view text) {
  return '<' + tag + '>' + xml_text(text) + "</" + tag + ">\n";
}

std::string section(const std::string& id, std::string_view title, const std::string& html) {
  return "<section id=\"" + id + "\">" + element("h2", title) + html + "</section>\n";
}

std::string list_of(const std::vector<std::string>& items) {
  std::string html;
  for (std::size_t i = 0; i < std::min(items.size(), most_listed); ++i)
    html += element("li", items[i]);
  if (items.size() > most_listed)
    html += element("li", "and " + std::to_string(items.size() - most_listed) + " more");
  return items.empty() ? "" : "<ul>" + html + "</ul>\n";
}

// The first on each topic.
std::vector<std::string> texts_of(const Notes& notes, Note::Kind kind) {
  std::vector<std::string> texts;
  std::map<std::string, std::pair<std::size_t, std::size_t>> first_and_repeats;
  for (const Note& note : notes) {
    if (note.kind != kind) continue;
    const auto [found, is_new] = first_and_repeats.try_emplace(note.topic, texts.size(), 0);
    if (!is_new && !note.topic.empty()) {
      ++found->second.second;
    } else {
      texts.push_back(note.place.file.empty() ? note.text : note.place.text() + ": " + note.text);
    }
  }
  for (const auto& [topic, each] : first_and_repeats) {
    if (each.second > 0) texts[each.first] += " (and " + counted(each.second, "more time") + ')';
  }
  return texts;
}

std::string answer_part(const Findings& findings) {
  std::string html = element("h1", "The answer");
  for (const std::string& sentence : answer(findings.result)) html += element("p", sentence);
  std::vector<std::string> doubts = texts_of(findings.options.inferring, Note::Kind::warning);
  if (findings.result.replicates < 10)
    doubts.emplace_back("with fewer than 10 replicates, the support says little or nothing");
  if (!doubts.empty())
    html += "<div id=\"doubts\"><p><b>Before you rely on it</b></p>" + list_of(doubts) + "</div>";
  return "<section id=\"answer\">" + html + "</section>\n";
}

std::string picture_part(const Findings& findings) {
  const std::size_t height =
      std::clamp<std::size_t>(220 + 22 * findings.result.tree.leaf_count(), 420, 2400);
  std::string html = R"(<iframe title="The MUL-tree and its network" height=")" +
                     std::to_string(height) +
                     R"(" sandbox="allow-scripts allow-downloads" srcdoc=")";
  // Partitions and classes are no part of this answer.
  for (const char c : findings.picture + "<style>footer .details { display: none }</style>")
    c == '&' ? html += "&amp;" : c == '"' ? html += "&quot;" : html += c;
  return html + "\"></iframe>\n";
}

std::string events_part(const Findings& findings) {
  std::string html;
  for (std::size_t i = 0; i < findings.evidence.size(); ++i) {
    html += element("h3", event_title(findings.result.events[i])) + "<dl>";
    for (const auto& [what, text] : event_facts(findings, i))
      html += element("dt", what) + element("dd", text);
    html += "</dl>\n";
  }
  return html.empty() ? element("p", "There is no event.") : html;
}

std::string subgenomes_part(const Assignment& assignment) {
  std::vector<Subgenome> all = assignment.subgenomes;
  std::ranges::stable_sort(all, {}, &Subgenome::species);
  std::string html;
  for (const Subgenome& each : all) {
    if (each.copies == 1) continue;
    html +=
        "<tr>" + element("td", each.name()) + element("td", inference::some_of(each.relatives)) +
        element("td", std::to_string(each.genes)) + element("td", std::to_string(each.sure_genes));
  }
  if (html.empty()) return element("p", "Each species has one.");
  return "<p>A gene is sure if its subgenome has a probability of 0.9 or more, given this tree.</p>"
         "<table><tr><th>Subgenome<th>Nearest species with one copy<th>Genes<th>Sure\n" +
         html + "</table>\n";
}

std::string inputs_part(const Findings& findings) {
  Notes skipped, others;
  SkippedRecords totals;
  for (const Note& note : findings.options.reading) {
    const std::uint64_t before = totals.count();
    totals.admits(note);
    (totals.count() > before ? skipped : others).push_back(note);
  }
  others.insert(others.end(), findings.notes.begin(), findings.notes.end());
  const std::uint64_t unused = findings.assignment.species.size() - findings.result.inputs;
  std::string html =
      element("p", "The answer uses " + counted(findings.result.inputs, "gene tree") + ". " +
                       (skipped.empty() ? "No record was"
                                        : counted(skipped.size(), "record was", "records were")) +
                       " skipped as invalid.");
  if (unused > 0)
    html += element("p", "Left out for a weight of 0, or for having no species that has a copy: " +
                             std::to_string(unused) + '.');
  for (const Note& note : totals.totals()) {
    std::istringstream lines(note.text);
    html += "<pre>";
    for (std::string line; std::getline(lines, line);) html += xml_text(line) + '\n';
    html += "</pre>\n";
  }
  return html + list_of(texts_of(skipped, Note::Kind::warning)) +
         list_of(texts_of(others, Note::Kind::warning));
}

std::string method_part(const Findings& findings) {
  Notes notes = findings.options.reading;
  for (const Note& note : findings.options.inferring) {
    if (note.topic != "copies" && !note.topic.empty()) notes.push_back(note);
  }
  std::string html =
      element("pre", findings.options.command) +
      element("p",
              "mulfold " + std::string(version) + ", seed " + std::to_string(findings.result.seed) +
                  ", " + counted(findings.result.replicates, "replicate") +
                  ". Each replicate repeats the search on a random half of the gene trees; support "
                  "is about "
                  "the share that agree. Ploidy takes a species with one copy for a diploid.") +
      list_of(texts_of(notes, Note::Kind::hint)) + "<dl>";
  for (const auto& [name, content] : findings.files)
    html += "<dt><a href=\"" + name + "\">" + name + "</a></dt>" + element("dd", content);
  return html + "</dl>\n";
}

}  // namespace

std::string report_page(const Findings& findings) {
  return std::string(page_head) + answer_part(findings) +
         section("picture", "The MUL-tree and its network", picture_part(findings)) +
         section("species", "Genes in each tree",
                 element("p",
                         "The blue bar is the estimate. Lost genes move trees to its left, and "
                         "duplicates to its right.") +
                     species_plot(findings)) +
         section("events", "The evidence for each event", events_part(findings)) +
         section("subgenomes", "Subgenomes", subgenomes_part(findings.assignment)) +
         section("inputs", "Inputs left out", inputs_part(findings)) +
         section("method", "How this was made", method_part(findings)) + "</html>\n";
}

}  // namespace mulfold::report
