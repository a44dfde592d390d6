#include "mulfold/io/reader.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "edit/species_guess.hpp"
#include "edit/species_rule.hpp"
#include "io/file_batcher.hpp"
#include "io/folder.hpp"
#include "io/text/tokens.hpp"
#include "mulfold/system/file.hpp"

namespace mulfold {
namespace {

bool is_record(const Piece& piece) { return piece.kind != Piece::Kind::note; }

Piece piece_of(const Note& note) {
  Piece piece = note_piece(0, note.topic, note.text);
  piece.is_hint = note.kind == Note::Kind::hint;
  return piece;
}

// A pipe can be read only once, so it is kept in memory.
Input readable_twice(const Input& input) {
  if (input.text || (!input.is_standard_input() && os::kind_of(input.name) != os::FileKind::other))
    return input;
  std::string bytes = read_bytes(input);
  if (bytes.empty() && input.is_standard_input()) return input;
  return Input::memory(std::move(bytes), input.display_name());
}

std::uint64_t count_records(FileBatcher file) {
  std::uint64_t count = 0;
  while (const auto data = file.next())
    count += std::count_if(data->pieces.begin(), data->pieces.end(), is_record);
  return count;
}

// Bad records and notes are left to the pass that follows.
LeafCensus census_of(const std::vector<Input>& inputs, const ReadOptions& options) {
  Reader reader(inputs, {.max_record_size = options.max_record_size,
                         .burnin = options.burnin,
                         .allow_unnamed_leaves = options.allow_unnamed_leaves,
                         .skip_invalid = true});
  LeafCensus census;
  while (const std::optional<Record> record = reader.next()) census.add(record->network);
  return census;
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
      : inputs_(std::move(inputs)), items_(items), unseen_(options.selection) {
    preparation_ = Preparation::taken_from(options);
    if (const auto* rule = options.species.target<PartialRule>()) settle_ = rule->settle;
    if (options.keep_unmapped) options.species = keeping_unmapped(std::move(options.species));
    must_guess_ = options.guess_species && !options.species && items == Items::records;
    options_ = std::make_shared<const ReadOptions>(std::move(options));
  }

  std::optional<Batch> next_batch() {
    if (batch_) {
      batch_->drop_front(next_item_);
      return std::exchange(batch_, std::nullopt);
    }
    if (std::exchange(must_guess_, false)) {
      if (const Notes notes = guess(); !notes.empty()) return batch_of("", notes[0]);
    }
    while (file_ || folder_ || next_input_ < inputs_.size()) {
      if (!file_) {
        if (std::optional<Batch> batch = open_next()) return batch;
        continue;
      }
      // A file that fails is dropped, so that a caller who goes on gets the next one.
      auto file = std::move(file_);
      const std::uint64_t bytes_before = file->bytes_read();
      auto data = file->next();
      bytes_read_ += file->bytes_read() - bytes_before;
      if (data) {
        file_ = std::move(file);
        return numbered(std::move(data));
      }
      // An empty pipe is what a filter that kept nothing gives; an empty file is more likely a
      // failure.
      const bool is_empty_pipe = input_.is_standard_input() && file->bytes_read() == 0;
      if (record_count_ - records_before_file_ <= burnin_ && !is_empty_pipe)
        return lack_of_records();
    }
    Notes notes;
    std::exchange(unseen_, UnseenNames({})).warn(&notes);
    if (notes.empty() || record_count_ == 0) return std::nullopt;
    return batch_of("", notes[0]);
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
  Notes guess() {
    // If it fails, nothing is left to be read under the wrong names.
    std::vector<Input> inputs = std::exchange(inputs_, {});
    for (Input& input : inputs) input = readable_twice(input);
    Notes notes;
    set_species(guess_species(census_of(inputs, *options_), options_->keep_unmapped, &notes));
    inputs_ = std::move(inputs);
    return notes;
  }

  void set_species(SpeciesRule rule) {
    ReadOptions options = *options_;
    options.species = std::move(rule);
    options_ = std::make_shared<const ReadOptions>(std::move(options));
  }

  // The first record with a leaf in the table tells how to read it. Those before it need no table.
  void settle_table(Batch::Data& data) {
    ReadOptions as_written = *options_;
    as_written.species = nullptr;
    as_written.taxa = nullptr;
    for (auto piece = data.pieces.begin(); piece != data.pieces.end(); ++piece) {
      const std::optional<Record> record = data.peek(*piece, as_written);
      Notes notes;
      const SpeciesRule rule = record ? settle_(record->network, &notes) : nullptr;
      if (!rule) continue;
      set_species(options_->keep_unmapped ? keeping_unmapped(rule) : rule);
      settle_ = nullptr;
      if (notes.empty()) return;
      const Position position = piece->position;
      data.pieces.insert(piece, piece_of(notes[0]))->position = position;
      return;
    }
  }

  // Workers share nothing, so the reader looks for itself. It usually sees all names at once.
  void look_for_selected_names(const Batch::Data& data) {
    for (auto piece = data.pieces.begin(); piece != data.pieces.end() && !unseen_.empty();
         ++piece) {
      if (const std::optional<Record> record = data.peek(*piece, *options_))
        unseen_.see(record->network);
    }
  }

  // Takes one step towards the next file. A batch says what was passed over.
  std::optional<Batch> open_next() {
    if (!folder_) {
      const Input& input = inputs_[next_input_++];
      if (!Folder::is_one(input)) return open(input);
      folder_.emplace(input.name);
      records_before_folder_ = record_count_;
    }
    const std::optional<std::string> path = folder_->next();
    if (!path) {
      const Folder done = *std::exchange(folder_, std::nullopt);
      if (record_count_ != records_before_folder_) return std::nullopt;
      throw Error(printable(done.path()) + ": no file in this folder holds " + wanted());
    }
    if (os::kind_of(*path) == os::FileKind::regular) return open(Input::file(*path));
    return batch_of(*path, {Note::Kind::warning, "no plain file", "skipped what is no plain file"});
  }

  std::nullopt_t open(const Input& input) {
    input_ = input;
    records_before_file_ = record_count_;
    burnin_ = options_->burnin.records;
    if (const double share = options_->burnin.share; share != 0) {
      if (!(share > 0 && share < 1))
        throw Error("the share of the burn-in must be at least 0 and below 1");
      input_ = readable_twice(input);
      const auto count = static_cast<double>(count_records({input_, options_, items_}));
      burnin_ = static_cast<std::uint64_t>(count * share + 1e-9);  // 0.29 * 100 is just below 29.
    }
    file_ = std::make_unique<FileBatcher>(input_, options_, items_);
    return std::nullopt;
  }

  Batch numbered(std::unique_ptr<Batch::Data> data) {
    for (Piece& piece : data->pieces)
      piece.number = is_record(piece) ? ++record_count_ : record_count_;
    std::erase_if(data->pieces, [&](const Piece& piece) {
      return is_record(piece) && piece.number - records_before_file_ <= burnin_;
    });
    if (folder_) data->record_name = printable(folder_->current_name());
    data->records_before_file = records_before_file_;
    data->has_other_records = record_count_ > 1 || inputs_.size() > 1 || folder_;
    if (settle_) settle_table(*data);
    look_for_selected_names(*data);
    data->options = options_;
    data->preparation = preparation_;
    return Batch(std::move(data));
  }

  [[nodiscard]] std::unique_ptr<Batch::Data> data_of(const std::string& file, Piece piece) const {
    return std::make_unique<Batch::Data>(Batch::Data{file, options_, {}, {std::move(piece)}});
  }

  [[nodiscard]] Batch batch_of(const std::string& file, const Note& note) const {
    return Batch(data_of(file, piece_of(note)));
  }

  [[nodiscard]] std::string wanted() const {
    return items_ == Items::lines ? "any text" : "a tree or network";
  }

  // Among the files of a folder, failed jobs are to be expected. A file that was named stands for a
  // bad record, which can be skipped.
  Batch lack_of_records() {
    const std::string file = input_.display_name();
    if (const std::uint64_t count = record_count_ - records_before_file_; count != 0)
      throw InputError({file, {}}, "the burn-in takes all " + counted(count, "record"));
    if (folder_) {
      return batch_of(
          file, {Note::Kind::warning, "empty file skipped", "skipped a file without " + wanted()});
    }
    if (items_ == Items::lines) throw InputError({file, {}}, "the file is empty");
    burnin_ = 0;
    return numbered(data_of(file, {Piece::Kind::invalid, 0, 0, "found no tree or network"}));
  }

  std::vector<Input> inputs_;
  std::shared_ptr<const ReadOptions> options_;
  Items items_;
  UnseenNames unseen_;
  std::shared_ptr<const Preparation> preparation_;
  decltype(PartialRule::settle) settle_;
  bool must_guess_;
  std::size_t next_input_ = 0;
  std::optional<Folder> folder_;
  Input input_;
  std::unique_ptr<FileBatcher> file_;
  std::uint64_t record_count_ = 0;
  std::uint64_t records_before_folder_ = 0;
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
