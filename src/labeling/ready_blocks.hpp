#pragma once

#include <algorithm>

#include "mulfold/core/column.hpp"
#include "mulfold/labeling/ordering.hpp"

namespace mulfold {

/// The blocks that wait for a label, least first. `block_of` gives an item's block.
template <class Item, class BlockOf>
class ReadyBlocks {
 public:
  ReadyBlocks(const Ordering& order, BlockOf block_of) : order_(order), block_of_(block_of) {}

  [[nodiscard]] bool empty() const { return heap_.empty(); }

  void push(Item item) {
    heap_.push_back({key_of(block_of_(item)), item});
    std::push_heap(heap_.begin(), heap_.end(), later());
  }

  Item pop() {
    std::pop_heap(heap_.begin(), heap_.end(), later());
    const Item item = heap_.back().item;
    heap_.pop_back();
    return item;
  }

 private:
  struct Entry {
    Label key;
    Item item;
  };

  // One label decides most comparisons, which then need not fetch the blocks.
  [[nodiscard]] Label key_of(Block block) const {
    switch (order_.kind()) {
      case Ordering::Kind::antilex:
        return block.back();
      case Ordering::Kind::lex:
        return ~block.front();
      case Ordering::Kind::dict:
        return block.front();
      default:
        return 0;
    }
  }

  [[nodiscard]] auto later() const {
    return [this](const Entry& a, const Entry& b) {
      return a.key != b.key ? b.key < a.key : order_.before(block_of_(b.item), block_of_(a.item));
    };
  }

  const Ordering& order_;
  BlockOf block_of_;
  Column<Entry> heap_;
};

}  // namespace mulfold
