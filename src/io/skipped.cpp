#include "mulfold/io/skipped.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace mulfold {
namespace {

constexpr std::size_t skips_shown = 5, causes_shown = 10;
constexpr std::string_view skip_lead = "skipped ";

// Where the cause starts in `file:line:column: cause`, or 0 if the message has no place.
std::size_t start_of_cause(std::string_view message) {
  std::size_t at = message.find(": ");
  while (at != std::string_view::npos && (at == 0 || !is_digit(message[at - 1])))
    at = message.find(": ", at + 1);
  return at == std::string_view::npos ? 0 : at + 2;
}

// A message without what differs from record to record: the place, cited text and numbers.
std::string cause_in(std::string_view message) {
  std::string cause(message.substr(start_of_cause(message)));
  if (const std::size_t quote = cause.find('\''); quote != std::string::npos)
    cause.erase(quote, cause.rfind('\'') - quote);
  std::erase_if(cause, is_digit);
  return cause;
}

}  // namespace

Note SkippedRecords::note_of(const Error& error) {
  return {Note::Kind::warning, "", std::string(skip_lead) + error.what()};
}

bool SkippedRecords::add(std::string_view message) {
  Cause& cause = causes_[cause_in(message)];
  if (cause.count++ == 0) cause.first_message = message;
  return ++count_ <= skips_shown;
}

bool SkippedRecords::admits(const Note& note) {
  const bool is_skip = note.topic.empty() && note.text.starts_with(skip_lead);
  return !is_skip || add(std::string_view(note.text).substr(skip_lead.size()));
}

Notes SkippedRecords::totals() const {
  if (count_ <= skips_shown) return {};
  std::vector<const Cause*> causes;
  causes.reserve(causes_.size());
  for (const auto& [text, cause] : causes_) causes.push_back(&cause);
  std::ranges::stable_sort(causes, std::greater(), &Cause::count);
  causes.resize(std::min(causes.size(), causes_shown));
  std::string text = std::string(skip_lead) + counted(count_, "record") + " in all:";
  std::uint64_t rest = count_;
  for (const Cause* cause : causes) {
    text += "\n  " + std::to_string(cause->count) + " like " + cause->first_message;
    rest -= cause->count;
  }
  if (rest != 0) text += "\n  " + std::to_string(rest) + " for other causes";
  return {{Note::Kind::warning, "", std::move(text)}};
}

}  // namespace mulfold
