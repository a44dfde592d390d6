#include "mulfold/io/reader.hpp"

#include <algorithm>
#include <charconv>
#include <filesystem>

#include "io/file_batcher.hpp"
#include "io/tokens.hpp"

namespace mulfold {
namespace {

bool is_record(const Piece& piece) { return piece.kind != Piece::Kind::note; }

// A pipe can be read only once, so it is kept in memory.
Input readable_twice(const Input& input) {
  std::error_code error;
  if (input.text ||
      (!input.is_standard_input() && std::filesystem::is_regular_file(input.name, error)))
    return input;
  return Input::memory(read_bytes(input), input.display_name());
}

std::uint64_t count_records(FileBatcher file) {
  std::uint64_t count = 0;
  while (const auto data = file.next())
    count += std::count_if(data->pieces.begin(), data->pieces.end(), is_record);
  return count;
}

}  // namespace

Burnin Burnin::parse(std::string_view text) {
  Burnin burnin;
  const char* end = text.data() + text.size();
  const auto whole = std::from_chars(text.data(), end, burnin.records);
  if (whole.ec == std::errc() && whole.ptr == end) return burnin;
  const bool is_percent = text.ends_with('%');
  const double share =
      parse_number(text.substr(0, text.size() - (is_percent ? 1 : 0))).value_or(-1) /
      (is_percent ? 100 : 1);
  if (share < 0 || share >= 1)
    throw Error(cite(text) + " is neither a number of records nor a share such as 25% or 0.25");
  return {.share = share};
}

class Reader::State {
 public:
  State(std::vector<Input> inputs, ReadOptions options, Items items)
      : inputs_(std::move(inputs)),
        options_(std::make_shared<const ReadOptions>(std::move(options))),
        items_(items) {}

  std::optional<Batch> next_batch() {
    while (file_ || next_input_ < inputs_.size()) {
      // A file that fails is dropped, so that a caller who goes on gets the next one.
      auto file = file_ ? std::move(file_) : open_next();
      const std::uint64_t bytes_before = file->bytes_read();
      auto data = file->next();
      bytes_read_ += file->bytes_read() - bytes_before;
      if (!data) {
        require_records(*file);
        continue;
      }
      file_ = std::move(file);
      for (Piece& piece : data->pieces)
        piece.number = is_record(piece) ? ++record_count_ : record_count_;
      std::erase_if(data->pieces, [&](const Piece& piece) {
        return is_record(piece) && piece.number - records_before_file_ <= burnin_;
      });
      return Batch(std::move(data));
    }
    return std::nullopt;
  }

  std::optional<Record> next(Notes* notes) {
    for (;;) {
      while (batch_ && next_item_ < batch_->size()) {
        if (auto record = batch_->parse(next_item_++, notes)) return record;
      }
      batch_.reset();
      batch_ = next_batch();
      next_item_ = 0;
      if (!batch_) return std::nullopt;
    }
  }

  [[nodiscard]] std::uint64_t bytes_read() const { return bytes_read_; }

 private:
  std::unique_ptr<FileBatcher> open_next() {
    Input& input = inputs_[next_input_++];
    records_before_file_ = record_count_;
    burnin_ = options_->burnin.records;
    if (const double share = options_->burnin.share; share != 0) {
      if (!(share > 0 && share < 1))
        throw Error("the share of the burn-in must be at least 0 and below 1");
      input = readable_twice(input);
      const auto count = static_cast<double>(count_records({input, options_, items_}));
      burnin_ = static_cast<std::uint64_t>(count * share + 1e-9);  // 0.29 * 100 is just below 29.
    }
    return std::make_unique<FileBatcher>(input, options_, items_);
  }

  // An empty pipe is what a filter that kept nothing gives; an empty file is more likely a failure.
  void require_records(const FileBatcher& file) const {
    const Input& input = inputs_[next_input_ - 1];
    const bool is_empty_pipe = input.is_standard_input() && file.bytes_read() == 0;
    const std::uint64_t count = record_count_ - records_before_file_;
    if (count > burnin_ || is_empty_pipe) return;
    if (count != 0)
      throw InputError({input.display_name(), {}},
                       "the burn-in takes all " + counted(count, "record"));
    throw InputError({input.display_name(), {}},
                     items_ == Items::lines ? "the file is empty" : "found no tree or network");
  }

  std::vector<Input> inputs_;
  std::shared_ptr<const ReadOptions> options_;
  Items items_;
  std::size_t next_input_ = 0;
  std::unique_ptr<FileBatcher> file_;
  std::uint64_t record_count_ = 0;
  std::uint64_t records_before_file_ = 0;
  std::uint64_t burnin_ = 0;
  std::uint64_t bytes_read_ = 0;
  std::optional<Batch> batch_;
  std::size_t next_item_ = 0;
};

Reader::Reader(std::vector<Input> inputs, ReadOptions options, Items items)
    : state_(std::make_unique<State>(std::move(inputs), std::move(options), items)) {}
Reader::Reader(Reader&&) noexcept = default;
Reader& Reader::operator=(Reader&&) noexcept = default;
Reader::~Reader() = default;

std::optional<Record> Reader::next(Notes* notes) { return state_->next(notes); }
std::optional<Batch> Reader::next_batch() { return state_->next_batch(); }
std::uint64_t Reader::bytes_read() const { return state_->bytes_read(); }

std::vector<Record> read(const Input& input, const ReadOptions& options, Notes* notes) {
  Reader reader({input}, options);
  std::vector<Record> records;
  while (auto record = reader.next(notes)) records.push_back(std::move(*record));
  return records;
}

Record parse_record(std::string_view text, const ReadOptions& options, Notes* notes) {
  const std::vector<Record> records = read(Input::memory(std::string(text)), options, notes);
  if (records.size() != 1) {
    throw Error("expected one tree or network but found " + std::to_string(records.size()));
  }
  return records[0];
}

Network parse(std::string_view text, const ReadOptions& options, Notes* notes) {
  return parse_record(text, options, notes).network;
}

}  // namespace mulfold
