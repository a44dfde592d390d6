#include "io/bytes/spool.hpp"

#include <cerrno>

#include "mulfold/core/error.hpp"
#include "mulfold/core/interrupt.hpp"

namespace mulfold {

bool write_all(os::File& file, std::string_view bytes) {
  while (!bytes.empty()) {
    const std::ptrdiff_t count = file.write(bytes);
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) bytes.remove_prefix(count);
    allow_interrupt(!bytes.empty());
  }
  return true;
}

void fail_in_temporary_folder() {
  throw FileError("the temporary folder (TMPDIR)", "hold the output", errno);
}

void Spool::add(std::string_view bytes) {
  constexpr std::size_t most_in_memory = std::size_t{1} << 22U;
  if ((latest_ += bytes).size() <= most_in_memory) return;
  if (!(earlier_.is_open() || earlier_.create_unnamed()) || !write_all(earlier_, latest_))
    fail_in_temporary_folder();
  latest_.clear();
}

void Spool::pass_on(const std::function<void(std::string_view)>& sink) {
  if (earlier_.is_open()) {
    if (!earlier_.rewind()) fail_in_temporary_folder();
    std::string buffer(std::size_t{1} << 16U, '\0');
    while (const std::ptrdiff_t count = earlier_.read(buffer)) {
      if (count < 0 && errno != EINTR) fail_in_temporary_folder();
      if (count > 0) sink(std::string_view(buffer).substr(0, count));
    }
  }
  sink(latest_);
}

}  // namespace mulfold
