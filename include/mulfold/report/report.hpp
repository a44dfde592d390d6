#pragma once

#include <string>
#include <vector>

#include "mulfold/infer/inference.hpp"

namespace mulfold {

struct ReportOptions {
  /// How the inference was asked for.
  std::string command{};
  /// What reading the gene trees gave, with every skipped record, and what `infer` gave.
  Notes reading{}, inferring{};
  /// 0 is one for each processor.
  unsigned threads = 0;
};

/// A folder with an inference's trees, tables and figure, and a page that explains them.
class Report {
 public:
  /// Makes the folder, so that a bad path is found before the work is done. A few system calls.
  /// Throws `FileError`.
  explicit Report(std::string folder);

  /// Replaces the report's own files, and leaves others alone. `genes` are what `infer` was given.
  /// Costs and throws as `assign`, and throws `FileError`.
  void write(const Inference& result, std::vector<Record> genes, const ReportOptions& options,
             Notes* notes = nullptr) const;

 private:
  std::string folder_;
};

}  // namespace mulfold
