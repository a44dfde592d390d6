#include "io/gzip_source.hpp"

#include <zlib.h>

#include <algorithm>
#include <vector>

namespace mulfold {
namespace {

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
  bool has_input() {
    if (stream_.avail_in != 0) return true;
    stream_.next_in = reinterpret_cast<Bytef*>(input_.data());
    stream_.avail_in = static_cast<uInt>(compressed_->read(input_));
    if (stream_.avail_in == 0 && !is_between_members_) throw Error("the gzip data is cut off");
    return stream_.avail_in != 0;
  }

  std::unique_ptr<Source> compressed_;
  std::vector<char> input_;
  z_stream stream_{};
  bool is_between_members_ = false;
};

}  // namespace

std::unique_ptr<Source> gunzip(std::unique_ptr<Source> compressed) {
  return std::make_unique<GzipSource>(std::move(compressed));
}

}  // namespace mulfold
