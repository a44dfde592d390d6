#pragma once

#include "infer/evidence.hpp"
#include "mulfold/report/report.hpp"

namespace mulfold::report {

struct Findings {
  const Inference& result;
  const ReportOptions& options;
  Assignment assignment;
  /// One for each event.
  std::vector<inference::Evidence> evidence{};
  /// The interactive page.
  std::string picture{};
  /// Each file's name, and what it holds.
  std::vector<std::pair<std::string, std::string>> files{};
  /// Of making the report.
  Notes notes{};
};

/// These give plain text.
[[nodiscard]] std::vector<std::string> answer(const Inference& result);
[[nodiscard]] std::string event_title(const Event& event);
[[nodiscard]] std::vector<std::pair<std::string, std::string>> event_facts(const Findings& findings,
                                                                           std::size_t index);

/// These give HTML.
[[nodiscard]] std::string species_plot(const Findings& findings);
[[nodiscard]] std::string report_page(const Findings& findings);

}  // namespace mulfold::report
