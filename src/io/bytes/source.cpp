#include "mulfold/io/bytes/source.hpp"

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "mulfold/core/error.hpp"
#include "mulfold/core/interrupt.hpp"
#include "mulfold/system/file.hpp"

namespace mulfold {
namespace {

class FileSource final : public Source {
 public:
  explicit FileSource(const Input& input) {
    if (!file_.open_to_read(input.name)) throw FileError(input.display_name(), "open", errno);
    left_ = file_.size();
  }

  std::size_t read(std::span<char> buffer) override {
    allow_interrupt();
    std::ptrdiff_t count = 0;
    while ((count = file_.read(buffer)) < 0) {
      if (errno != EINTR) throw Error("cannot read: " + std::generic_category().message(errno));
      allow_interrupt(true);
    }
    left_ -= std::min<std::uint64_t>(left_, count);
    return count;
  }

  [[nodiscard]] std::uint64_t size_hint() const override { return left_; }

 private:
  os::File file_;
  std::uint64_t left_ = 0;
};

class MemorySource final : public Source {
 public:
  explicit MemorySource(std::shared_ptr<const std::string> text) : text_(std::move(text)) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = text_->copy(buffer.data(), buffer.size(), at_);
    at_ += count;
    return count;
  }

  [[nodiscard]] std::uint64_t size_hint() const override { return text_->size() - at_; }

 private:
  std::shared_ptr<const std::string> text_;
  std::size_t at_ = 0;
};

}  // namespace

std::unique_ptr<Source> open_bytes(const Input& input) {
  if (input.text) return std::make_unique<MemorySource>(input.text);
  return std::make_unique<FileSource>(input);
}

std::string read_bytes(const Input& input) {
  constexpr std::size_t step = std::size_t{1} << 16U;
  const auto source = open_bytes(input);
  std::string bytes;
  bytes.reserve(source->size_hint() + step);
  for (std::size_t size = 0, got = 1; got != 0; bytes.resize(size += got)) {
    bytes.resize(size + step);
    got = source->read({&bytes[size], step});
  }
  return bytes;
}

}  // namespace mulfold
