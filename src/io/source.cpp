#include "mulfold/io/source.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "mulfold/core/error.hpp"

namespace mulfold {
namespace {

std::string last_error() { return std::generic_category().message(errno); }

class FileSource final : public Source {
 public:
  explicit FileSource(const Input& input)
      : descriptor_(input.is_standard_input() ? dup(STDIN_FILENO)
                                              : open(input.name.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (descriptor_ < 0)
      throw Error(printable(input.display_name()) + ": cannot open: " + last_error());
    struct stat status {};
    if (fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) left_ = status.st_size;
  }

  ~FileSource() override { close(descriptor_); }

  std::size_t read(std::span<char> buffer) override {
    ssize_t count = 0;
    do {
      count = ::read(descriptor_, buffer.data(), std::min<std::size_t>(buffer.size(), INT32_MAX));
    } while (count < 0 && errno == EINTR);
    if (count < 0) throw Error("cannot read: " + last_error());
    left_ -= std::min<std::uint64_t>(left_, count);
    return count;
  }

  [[nodiscard]] std::uint64_t size_hint() const override { return left_; }

 private:
  int descriptor_;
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

}  // namespace mulfold
