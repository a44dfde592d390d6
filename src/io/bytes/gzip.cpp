#include "io/bytes/gzip.hpp"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <memory>

#include "mulfold/core/error.hpp"
#include "mulfold/core/interrupt.hpp"

namespace mulfold {
namespace {

constexpr int gzip_window = MAX_WBITS + 16;

// Runs one step of zlib, takes what it read off `bytes`, and passes on what it wrote.
int zlib_step(z_stream& stream, int (*step)(z_stream*, int), int flush, std::string_view& bytes,
              const std::function<void(std::string_view)>& pass_on) {
  allow_interrupt();
  std::array<char, 1U << 15U> buffer;
  const auto given = static_cast<uInt>(std::min<std::size_t>(bytes.size(), INT32_MAX));
  stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
  stream.avail_in = given;
  stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
  stream.avail_out = buffer.size();
  const int status = step(&stream, flush);
  bytes.remove_prefix(given - stream.avail_in);
  pass_on({buffer.data(), buffer.size() - stream.avail_out});
  return status;
}

}  // namespace

Compressor gzip_compressor(std::function<void(std::string_view)> pass_on) {
  const std::shared_ptr<z_stream> stream(new z_stream{}, [](z_stream* done) {
    deflateEnd(done);
    delete done;
  });
  if (deflateInit2(stream.get(), Z_DEFAULT_COMPRESSION, Z_DEFLATED, gzip_window, MAX_MEM_LEVEL,
                   Z_DEFAULT_STRATEGY) != Z_OK) {
    throw std::bad_alloc();
  }
  return [stream, pass_on = std::move(pass_on)](std::string_view bytes, bool is_last) {
    while (!bytes.empty()) zlib_step(*stream, deflate, Z_NO_FLUSH, bytes, pass_on);
    while (is_last) is_last = zlib_step(*stream, deflate, Z_FINISH, bytes, pass_on) == Z_OK;
  };
}

std::string gunzip(std::string_view bytes, std::size_t most) {
  z_stream stream{};
  if (inflateInit2(&stream, gzip_window) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> end(&stream, inflateEnd);
  std::string result;
  for (;;) {
    const int status = zlib_step(stream, inflate, Z_NO_FLUSH, bytes,
                                 [&](std::string_view part) { result += part; });
    if (result.size() >= most) return result.substr(0, most);
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status == Z_BUF_ERROR) throw Error("the gzip data is cut off");
    if (status == Z_OK) continue;
    if (status != Z_STREAM_END) throw Error("the gzip data is damaged");
    bytes.remove_prefix(std::min(bytes.find_first_not_of('\0'), bytes.size()));
    if (bytes.empty()) return result;
    inflateReset(&stream);
  }
}

}  // namespace mulfold
