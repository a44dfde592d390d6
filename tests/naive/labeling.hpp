#pragma once

#include <cstdint>
#include <functional>
#include <set>

#include "naive/graph.hpp"

namespace naive {

using Multiset = std::multiset<std::uint64_t>;
using Before = std::function<bool(const Multiset&, const Multiset&)>;

/// `antilex`, `lex` or `dict`, from multiplicities.
Before ordering(const std::string& name);

/// Algorithm 1, line by line: the label of each vertex.
std::vector<std::uint64_t> label(const Graph& graph, const Before& before);

/// One vertex for each root path.
Graph unfold(const Graph& graph);

/// These take trees.
Graph suppress_unary(const Graph& tree);
Graph merge_siblings(const Graph& tree, bool suppress);
Graph fold_quotient(const Graph& tree);
Graph fold_phylo(const Graph& tree);

}  // namespace naive
