#include "mulfold/io/canon.hpp"

#include "core/hash.hpp"
#include "mulfold/folding/canonical.hpp"
#include "mulfold/io/newick.hpp"

namespace mulfold {

std::string Canon::fingerprint() const {
  constexpr std::string_view hex = "0123456789abcdef";
  XXH128_canonical_t bytes;
  XXH128_canonicalFromHash(&bytes, XXH3_128bits(text.data(), text.size()));
  std::string digits(2 * sizeof(bytes.digest), '0');
  for (std::size_t i = 0; i < sizeof(bytes.digest); ++i) {
    digits[2 * i] = hex[bytes.digest[i] / 16];
    digits[2 * i + 1] = hex[bytes.digest[i] % 16];
  }
  return digits;
}

Canon canon(const Network& network, Notes* notes) {
  const CanonicalForm form = canonical_form(network);
  if (form.used_nauty) {
    add_hint(notes, "nauty",
             "this network's symmetries needed nauty, so its canonical form may differ between "
             "builds of mulfold; compare it only with output of this one");
  }
  return {to_newick(form.network), !form.used_nauty};
}

std::size_t Topologies::add(const Canon& network) {
  const auto next = static_cast<std::uint32_t>(counts_.size());
  const std::uint32_t id = index_.find_or_add(index_hash(network.text), next, [&](std::size_t old) {
    return std::string_view(texts_.data() + starts_[old], starts_[old + 1] - starts_[old]) ==
           network.text;
  });
  if (id == next) {
    texts_.insert(texts_.end(), network.text.begin(), network.text.end());
    starts_.push_back(texts_.size());
    counts_.push_back(0);
  }
  ++counts_[id];
  return id;
}

}  // namespace mulfold
