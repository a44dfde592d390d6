#include "mulfold/io/canon.hpp"

#include "core/hash.hpp"
#include "mulfold/io/newick.hpp"
#include "mulfold/labeling/canonical.hpp"

namespace mulfold {

std::string Canon::fingerprint() const {
  constexpr std::string_view hex = "0123456789abcdef";
  XXH128_canonical_t bytes;
  XXH128_canonicalFromHash(&bytes, XXH3_128bits(text.data(), text.size()));
  std::string digits;
  for (const unsigned char byte : bytes.digest) digits += {hex[byte / 16], hex[byte % 16]};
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

std::size_t IsomorphismClasses::add(const Canon& network) {
  const auto [entry, is_new] = class_of_text_.try_emplace(network.text, counts_.size());
  if (is_new) counts_.push_back(0);
  ++counts_[entry->second];
  return entry->second;
}

}  // namespace mulfold
