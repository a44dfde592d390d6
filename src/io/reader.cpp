#include "mulfold/io/reader.hpp"

#include "io/file_batcher.hpp"

namespace mulfold {

class Reader::State {
 public:
  State(std::vector<Input> inputs, ReadOptions options, Items items)
      : inputs_(std::move(inputs)),
        options_(std::make_shared<const ReadOptions>(std::move(options))),
        items_(items) {}

  std::optional<Batch> next_batch() {
    while (file_ || next_input_ < inputs_.size()) {
      // A file that fails is dropped, so that a caller who goes on gets the next one.
      if (!file_) records_before_file_ = record_count_;
      auto file = file_ ? std::move(file_)
                        : std::make_unique<FileBatcher>(inputs_[next_input_++], options_, items_);
      const std::uint64_t bytes_before = file->bytes_read();
      auto data = file->next();
      bytes_read_ += file->bytes_read() - bytes_before;
      if (!data) {
        require_records(*file);
        continue;
      }
      file_ = std::move(file);
      for (Piece& piece : data->pieces) {
        piece.number = piece.kind == Piece::Kind::skipped ? record_count_ : ++record_count_;
      }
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
  // An empty pipe is what a filter that kept nothing gives; an empty file is more likely a failure.
  void require_records(const FileBatcher& file) const {
    const Input& input = inputs_[next_input_ - 1];
    const bool is_empty_pipe = input.is_standard_input() && file.bytes_read() == 0;
    if (record_count_ != records_before_file_ || is_empty_pipe) return;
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

Network parse(std::string_view text, const ReadOptions& options, Notes* notes) {
  const std::vector<Record> records = read(Input::memory(std::string(text)), options, notes);
  if (records.size() != 1) {
    throw Error("expected one tree or network but found " + std::to_string(records.size()));
  }
  return records[0].network;
}

}  // namespace mulfold
