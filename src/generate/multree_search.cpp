#include <algorithm>

#include "generate/search.hpp"

namespace mulfold {
namespace {

// A tree is one token for each vertex, in preorder: a leaf's label, or for an interior vertex a
// larger number that gives its count of leaves. It is made once because no subtree's tokens may
// come after those of its elder sibling, as words in a dictionary. A forest begins with a token
// of its own, as if it had one more leaf.
class MulTreeSearch : public Search {
 public:
  explicit MulTreeSearch(const MulTreeFamily& family)
      : Search(2 * family.leaves - (family.forests ? 0 : 1)), family_(family), places_(levels()) {}

  std::uint64_t open(std::size_t level) override {
    if (family_.all_labels && family_.labels > family_.leaves) return 0;
    Place& place = places_[level] = place_at(level);
    const auto [fewest, most] = sizes_at(level);
    place.first_token = fewest == 1 ? 1 : last_token_of_size(fewest);
    const std::uint64_t last = std::min(last_token_of_size(most), sibling_bound(level));
    return last < place.first_token ? 0 : last - place.first_token + 1;
  }

  Outcome choose(std::size_t level, std::uint64_t candidate) override {
    Place& place = places_[level];
    const std::uint64_t token = choices_[level] = place.first_token + candidate;
    const bool is_leaf = token <= family_.labels;
    const std::uint64_t leaves_left = family_.leaves - place.leaves_before - (is_leaf ? 1 : 0);
    if (family_.all_labels) {
      const bool is_new = is_leaf && std::ranges::count(choices_through(level), token) == 1;
      place.labels_used = (level == 0 ? 0 : places_[level - 1].labels_used) + (is_new ? 1 : 0);
      if (family_.labels - place.labels_used > leaves_left) return Outcome::rejected;
    }
    return leaves_left == 0 ? Outcome::complete : Outcome::partial;
  }

  [[nodiscard]] Network build(std::span<const std::uint64_t> tokens) const override {
    NetworkColumns columns;
    columns.reserve(tokens.size(), tokens.size());
    NameTable names;
    std::vector<std::pair<Vertex, std::uint64_t>> subtrees;
    subtrees.reserve(family_.leaves);
    for (auto token = tokens.rbegin(); token != tokens.rend(); ++token) {
      const std::uint64_t size = size_of(*token);
      std::size_t first = subtrees.size();
      for (std::uint64_t leaves = 0; size > 1 && leaves < std::min(size, family_.leaves);)
        leaves += subtrees[--first].second;
      for (std::size_t i = first; i < subtrees.size(); ++i) columns.add_arc(subtrees[i].first);
      subtrees.resize(first);
      const NameId name = size == 1 ? names.intern(std::to_string(*token)) : no_name;
      subtrees.emplace_back(columns.add_vertex(name), size);
    }
    columns.names = names.release();
    return Network(std::move(columns));
  }

 private:
  struct Place {
    std::size_t parent = 0;
    /// 0 for a first child.
    std::size_t elder = 0;
    std::uint64_t leaves_before = 0;
    std::uint64_t first_token = 0;
    std::uint64_t labels_used = 0;
  };

  [[nodiscard]] std::uint64_t last_token_of_size(std::uint64_t leaves) const {
    return family_.labels + leaves - 1;
  }
  [[nodiscard]] std::uint64_t size_of(std::uint64_t token) const {
    return token <= family_.labels ? 1 : token - family_.labels + 1;
  }
  [[nodiscard]] std::uint64_t leaves_through(std::size_t level) const {
    return level == 0 ? family_.leaves : places_[level].leaves_before + size_of(choices_[level]);
  }

  [[nodiscard]] Place place_at(std::size_t level) const {
    if (level == 0) return {};
    std::size_t last = level - 1;
    if (size_of(choices_[last]) > 1) return {last, 0, places_[last].leaves_before};
    const std::uint64_t leaves = leaves_through(last);
    while (leaves_through(places_[last].parent) == leaves) last = places_[last].parent;
    return {places_[last].parent, last, leaves};
  }

  [[nodiscard]] std::pair<std::uint64_t, std::uint64_t> sizes_at(std::size_t level) const {
    const std::uint64_t whole = family_.leaves + (family_.forests ? 1 : 0);
    if (level == 0) return {whole, whole};
    const Place& place = places_[level];
    const std::uint64_t room = leaves_through(place.parent) - place.leaves_before;
    if (family_.forests && place.parent == 0) return {1, room};
    if (place.elder == 0) return {family_.binary ? (room + 1) / 2 : 1, room - 1};
    return {family_.binary ? room : 1, room};
  }

  // Each unfinished subtree that so far equals its elder sibling limits the next token.
  [[nodiscard]] std::uint64_t sibling_bound(std::size_t level) const {
    std::uint64_t bound = UINT64_MAX;
    const std::uint64_t* tokens = choices_.data();
    for (std::size_t top = level; top != 0; top = places_[top].parent) {
      const std::size_t elder = places_[top].elder;
      if (elder != 0 && std::equal(tokens + top, tokens + level, tokens + elder)) {
        bound = std::min(bound, tokens[elder + level - top]);
      }
    }
    return bound;
  }

  MulTreeFamily family_;
  std::vector<Place> places_;
};

}  // namespace

std::unique_ptr<Search> search_multrees(const MulTreeFamily& family) {
  return std::make_unique<MulTreeSearch>(family);
}

}  // namespace mulfold
