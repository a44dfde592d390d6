"""An independent reader of simple extended Newick, and isomorphism by NetworkX."""

import itertools
import re

import networkx as nx


def graph(newick):
    """Leaves carry their `name`. There must be no quotes or comments."""
    result = nx.MultiDiGraph()
    fresh = itertools.count()
    stack, children = [[]], []
    for label, mark in re.findall(r"([^(),;]*)([(),;])", newick.strip()):
        if mark == "(":
            stack.append([])
            continue
        name, _, tag = label.split(":")[0].partition("#")
        vertex = tag or next(fresh)
        result.add_node(vertex)
        if name and not children:
            result.nodes[vertex]["name"] = name
        result.add_edges_from((vertex, child) for child in children)
        stack[-1].append(vertex)
        children = stack.pop() if mark == ")" else []
    return result


def shape(network, vertex=None, unary=True):
    """Equal exactly for isomorphic unfoldings; without `unary`, up to vertices with one child."""
    if vertex is None:
        (vertex,) = (v for v in network if network.in_degree(v) == 0)
    parts = sorted(shape(network, child, unary) for _, child in network.out_edges(vertex))
    if len(parts) == 1 and not unary:
        return parts[0]
    return f"({','.join(parts)})" if parts else network.nodes[vertex]["name"]


def isomorphic(first, second):
    """Takes graphs or Newick."""
    a, b = (graph(x) if isinstance(x, str) else x for x in (first, second))
    if nx.is_tree(a) and nx.is_tree(b):
        return shape(a) == shape(b)
    return nx.is_isomorphic(a, b, node_match=lambda u, v: u.get("name") == v.get("name"))
