// The part of the pipeline that writes records.
#include "mulfold/run/pipeline.hpp"

namespace mulfold {
namespace {

// The records of one result that wait for their turn.
struct WaitingRecords {
  Pipeline* pipeline;
  std::vector<std::pair<Record, std::vector<std::uint64_t>>> records{};

  void operator()() const {
    for (const auto& [record, labels] : records) pipeline->write_record(record, labels);
  }
};

}  // namespace

void Pipeline::begin_records(const Writer& writer) {
  file_ = std::make_unique<FileWriter>(writer, [this](std::string_view text) { write(text); });
}

void Pipeline::write_record(const Record& record, Result& result,
                            std::span<const std::uint64_t> labels) {
  if (file_->are_records_independent())
    return file_->writer().write(record, result.text, &result.notes, labels);
  if (!result.in_order) result.in_order = WaitingRecords{this};
  result.in_order.target<WaitingRecords>()->records.emplace_back(
      record, std::vector(labels.begin(), labels.end()));
}

void Pipeline::write_record(const Record& record, std::span<const std::uint64_t> labels) {
  std::string text;
  try {
    text = text_of(record, labels);
  } catch (const Error& error) {
    flush();
    if (!skips_) throw;
    skipped(error);
  }
  file_->put(text);
}

std::string Pipeline::text_of(const Record& record, std::span<const std::uint64_t> labels) {
  std::string text;
  Result result{text};
  const auto step = [&] { text = file_->text_of(record, &result.notes, labels); };
  run_at(record.place, record.number, result, std::ref(step));
  for (const Note& each : result.notes) note(each);
  return text;
}

void Pipeline::end_records() {
  Notes notes;
  if (file_) file_->finish(&notes);
  file_.reset();
  for (const Note& each : notes) note(each);
  flush();
}

}  // namespace mulfold
