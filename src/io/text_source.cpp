#include <array>

#include "mulfold/io/source.hpp"

namespace mulfold {
namespace {

class WithoutByteOrderMark final : public Source {
 public:
  explicit WithoutByteOrderMark(std::unique_ptr<Source> source) : source_(std::move(source)) {}

  std::size_t read(std::span<char> buffer) override {
    if (!is_started_) read_start();
    if (start_.empty()) return source_->read(buffer);
    const std::size_t count = start_.copy(buffer.data(), buffer.size());
    start_.erase(0, count);
    return count;
  }

  [[nodiscard]] std::uint64_t size_hint() const override { return source_->size_hint(); }

 private:
  void read_start() {
    constexpr std::string_view mark = "\xEF\xBB\xBF";
    is_started_ = true;
    for (char byte = 0; start_.size() < mark.size() && source_->read({&byte, 1}) != 0;)
      start_ += byte;
    if (start_ == mark) start_.clear();
  }

  std::unique_ptr<Source> source_;
  std::string start_;
  bool is_started_ = false;
};

}  // namespace

std::unique_ptr<Source> open_text(const Input& input) {
  return std::make_unique<WithoutByteOrderMark>(open_bytes(input));
}

}  // namespace mulfold
