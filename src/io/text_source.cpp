#include <array>
#include <exception>
#include <optional>

#include "io/decoder.hpp"
#include "io/gzip_source.hpp"
#include "mulfold/io/source.hpp"

namespace mulfold {
namespace {

// Reads the first bytes early, so that they can say what the rest is.
class PeekedSource final : public Source {
 public:
  explicit PeekedSource(std::unique_ptr<Source> source) : source_(std::move(source)) {
    for (char byte = 0; start_.size() < 4 && source_->read({&byte, 1}) != 0;) start_ += byte;
  }

  [[nodiscard]] std::string_view start() const { return start_; }

  std::size_t read(std::span<char> buffer) override {
    if (start_.empty()) return source_->read(buffer);
    const std::size_t count = start_.copy(buffer.data(), buffer.size());
    start_.erase(0, count);
    return count;
  }

  [[nodiscard]] std::uint64_t size_hint() const override { return source_->size_hint(); }

 private:
  std::unique_ptr<Source> source_;
  std::string start_;
};

void refuse_other_containers(std::string_view start) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 7> known = {{
      {"PK\x03\x04", "a zip archive or an office document; unpack it, or save it as text"},
      {"\xD0\xCF\x11\xE0", "an office document; save it as text"},
      {"{\\rt", "rich text; save it as plain text"},
      {"BZh9", "compressed with bzip2; pipe it through bzcat"},
      {"\xFD"
       "7zX",
       "compressed with xz; pipe it through xzcat"},
      {"\x28\xB5\x2F\xFD", "compressed with zstd; pipe it through zstdcat"},
      {"%PDF", "a PDF document"},
  }};
  for (const auto& [magic, what] : known) {
    if (start == magic) throw Error("the file is " + std::string(what));
  }
}

class TextSource final : public Source {
 public:
  explicit TextSource(std::unique_ptr<Source> bytes) : bytes_(std::move(bytes)) {}

  std::size_t read(std::span<char> buffer) override {
    if (!decoder_) start();
    while (given_ == decoded_.size()) {
      if (error_) std::rethrow_exception(error_);
      if (is_at_end_) return 0;
      const std::size_t count = bytes_->read(buffer.first(std::min(buffer.size(), chunk_size)));
      const std::string_view bytes(buffer.data(), count);
      is_at_end_ = count == 0;
      if (undecoded_.empty() && decoder_->leaves_unchanged(bytes)) return count;
      decode(bytes);
    }
    const std::size_t count = decoded_.copy(buffer.data(), buffer.size(), given_);
    given_ += count;
    return count;
  }

  [[nodiscard]] std::uint64_t size_hint() const override { return bytes_->size_hint(); }

  Notes take_notes() override { return std::exchange(notes_, {}); }

 private:
  // Checked while it is still in the cache.
  static constexpr std::size_t chunk_size = std::size_t{1} << 18U;

  void start() {
    auto peeked =
        std::make_unique<PeekedSource>(std::exchange(bytes_, open_bytes(Input::memory(""))));
    if (peeked->start().starts_with("\x1F\x8B"))
      peeked = std::make_unique<PeekedSource>(gunzip(std::move(peeked)));
    refuse_other_containers(peeked->start());
    decoder_.emplace(peeked->start());
    bytes_ = std::move(peeked);
  }

  // An error waits until the text before it is delivered, so that it is reported at its place.
  void decode(std::string_view bytes) {
    undecoded_ += bytes;
    decoded_.clear();
    given_ = 0;
    try {
      undecoded_.erase(0, decoder_->decode(undecoded_, is_at_end_, decoded_, &notes_));
    } catch (const Error&) {
      error_ = std::current_exception();
    }
  }

  std::unique_ptr<Source> bytes_;
  std::optional<Decoder> decoder_;
  std::string undecoded_;
  std::string decoded_;
  std::size_t given_ = 0;
  bool is_at_end_ = false;
  std::exception_ptr error_;
  Notes notes_;
};

}  // namespace

std::unique_ptr<Source> open_text(const Input& input) {
  return std::make_unique<TextSource>(open_bytes(input));
}

}  // namespace mulfold
