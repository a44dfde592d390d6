#include <zlib.h>

#include <algorithm>
#include <array>
#include <exception>
#include <optional>
#include <vector>

#include "core/side_thread.hpp"
#include "io/bytes/decoder.hpp"
#include "mulfold/core/column.hpp"
#include "mulfold/io/bytes/source.hpp"

namespace mulfold {
namespace {

// One or more gzip members. Reading throws `Error` if they are damaged or cut off.
class GzipSource final : public Source {
 public:
  explicit GzipSource(std::unique_ptr<Source> compressed)
      : compressed_(std::move(compressed)), input_(1U << 16U) {
    constexpr int with_gzip_header = 16;
    if (inflateInit2(&stream_, MAX_WBITS + with_gzip_header) != Z_OK) throw std::bad_alloc();
  }

  ~GzipSource() override { inflateEnd(&stream_); }

  std::size_t read(std::span<char> buffer) override {
    const auto room = static_cast<uInt>(std::min<std::size_t>(buffer.size(), INT32_MAX));
    stream_.next_out = reinterpret_cast<Bytef*>(buffer.data());
    stream_.avail_out = room;
    while (stream_.avail_out == room && has_input()) {
      is_between_members_ = false;
      const int status = inflate(&stream_, Z_NO_FLUSH);
      if (status == Z_STREAM_END) {
        inflateReset(&stream_);
        is_between_members_ = true;
      } else if (status != Z_OK) {
        throw Error(std::string("the gzip data is damaged: ") +
                    (stream_.msg != nullptr ? stream_.msg : zError(status)));
      }
    }
    return room - stream_.avail_out;
  }

 private:
  // Tapes and some transfers pad a file with zeros.
  bool has_input() {
    for (;;) {
      for (; is_between_members_ && stream_.avail_in != 0 && *stream_.next_in == 0;
           ++stream_.next_in)
        --stream_.avail_in;
      if (stream_.avail_in != 0) return true;
      stream_.next_in = reinterpret_cast<Bytef*>(input_.data());
      stream_.avail_in = static_cast<uInt>(compressed_->read(input_));
      if (stream_.avail_in == 0 && !is_between_members_) throw Error("the gzip data is cut off");
      if (stream_.avail_in == 0) return false;
    }
  }

  std::unique_ptr<Source> compressed_;
  std::vector<char> input_;
  z_stream stream_{};
  bool is_between_members_ = false;
};

// Has another source read on a thread of its own, a few parts ahead.
class ReadAheadSource final : public Source {
 public:
  explicit ReadAheadSource(std::unique_ptr<Source> source) : source_(std::move(source)) {
    for (Part& part : parts_) ask_for(part);
  }

  std::size_t read(std::span<char> buffer) override {
    thread_.wait(parts_.size() - 1);
    Part& part = parts_[parts_done_ % parts_.size()];
    if (part.error) std::rethrow_exception(part.error);
    const std::size_t count = part.left.copy(buffer.data(), buffer.size());
    part.left.remove_prefix(count);
    if (count != 0 && part.left.empty()) {
      ++parts_done_;
      ask_for(part);
    }
    return count;
  }

 private:
  struct Part {
    Column<char> bytes = Column<char>(std::size_t{1} << 18U);
    std::string_view left;
    // It waits until the parts before it are delivered, so that it is reported at its place.
    std::exception_ptr error;
  };

  void ask_for(Part& part) {
    thread_.give([this, &part] {
      if (std::exchange(has_ended_, true)) return;
      try {
        part.left = {part.bytes.data(), source_->read(part.bytes)};
        has_ended_ = part.left.empty();
      } catch (const Error&) {
        part.error = std::current_exception();
      }
    });
  }

  std::unique_ptr<Source> source_;
  bool has_ended_ = false;
  std::array<Part, 4> parts_;
  std::size_t parts_done_ = 0;
  SideThread thread_;
};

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

void refuse_other_containers(std::string_view start, bool is_in_gzip) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 13> known = {{
      {"PK\x03\x04", "a zip archive or an office document; unpack it, or save it as text"},
      {"PK\x05\x06", "an empty zip archive"},
      {"7z\xBC\xAF", "a 7-Zip archive; unpack it"},
      {"\xD0\xCF\x11\xE0", "an office document; save it as text"},
      {"{\\rt", "rich text; save it as plain text"},
      {"BZh9", "compressed with bzip2; pipe it through bzcat"},
      {"\xFD"
       "7zX",
       "compressed with xz; pipe it through xzcat"},
      {"\x28\xB5\x2F\xFD", "compressed with zstd; pipe it through zstdcat"},
      {"\x50\x2A\x4D\x18", "compressed with zstd; pipe it through zstdcat"},
      {"\x04\x22\x4D\x18", "compressed with lz4; pipe it through lz4cat"},
      {"\x1F\x9D", "packed by compress; pipe it through zcat"},
      {"\x1F\x8B", "compressed with gzip again; pipe it through zcat"},
      {"%PDF", "a PDF document"},
  }};
  // The last byte of bzip2's mark is its level.
  if (start.size() == 4 && start.starts_with("BZh") && start[3] >= '1' && start[3] <= '9')
    start = "BZh9";
  for (const auto& [magic, what] : known) {
    if (start.starts_with(magic))
      throw Error((is_in_gzip ? "inside its gzip, the file is " : "the file is ") +
                  std::string(what));
  }
}

class TextSource final : public Source {
 public:
  TextSource(std::unique_ptr<Source> bytes, unsigned threads)
      : bytes_(std::move(bytes)), threads_(threads) {}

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
  static constexpr std::size_t smallest_for_a_thread = std::size_t{1} << 16U;

  void start() {
    auto peeked =
        std::make_unique<PeekedSource>(std::exchange(bytes_, open_bytes(Input::memory(""))));
    const bool is_gzip = peeked->start().starts_with("\x1F\x8B");
    if (is_gzip) {
      // A small file is done before a thread has started.
      const bool is_small = peeked->size_hint() - 1 < smallest_for_a_thread;
      std::unique_ptr<Source> text = std::make_unique<GzipSource>(std::move(peeked));
      if (threads_ > 1 && !is_small) text = std::make_unique<ReadAheadSource>(std::move(text));
      peeked = std::make_unique<PeekedSource>(std::move(text));
    }
    refuse_other_containers(peeked->start(), is_gzip);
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
      using namespace std::string_view_literals;
      error_ = undecoded_.find("\0ustar"sv) < 512
                   ? std::make_exception_ptr(Error("the file is a tar archive; unpack it"))
                   : std::current_exception();
    }
  }

  std::unique_ptr<Source> bytes_;
  unsigned threads_;
  std::optional<Decoder> decoder_;
  std::string undecoded_;
  std::string decoded_;
  std::size_t given_ = 0;
  bool is_at_end_ = false;
  std::exception_ptr error_;
  Notes notes_;
};

}  // namespace

std::unique_ptr<Source> open_text(const Input& input, unsigned threads) {
  return std::make_unique<TextSource>(open_bytes(input), threads);
}

}  // namespace mulfold
