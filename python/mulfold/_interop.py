"""Other libraries' trees and graphs. Only `to_networkx` imports its library."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from ._core import Network, parse
from .errors import Error

if TYPE_CHECKING:
    from networkx import DiGraph, MultiDiGraph

_ARC_VALUES = ("length", "support", "gamma")


def to_networkx(network: Network | str) -> MultiDiGraph[int]:
    """A MultiDiGraph on the vertices' numbers, with an edge for each arc.

    Named nodes have `name`, and edges have `length`, `support` and `gamma` where they are known.
    """
    from networkx import MultiDiGraph

    network = parse(network) if isinstance(network, str) else network
    _require(network, "a Network", "arcs")
    graph = MultiDiGraph(name=network.name, weight=network.weight, root_length=network.root_length)
    graph.add_nodes_from((v, {"name": n} if n else {}) for v, n in enumerate(network.names))
    columns = zip(network.arcs, network.lengths, network.supports, network.gammas, strict=True)
    for arc, *values in columns:
        known = zip(_ARC_VALUES, values, strict=True)
        graph.add_edge(*arc, **{key: value for key, value in known if value is not None})
    return graph


def from_networkx(graph: DiGraph[Any]) -> Network:
    """The network of a DiGraph or MultiDiGraph, with the attributes that `to_networkx` writes.

    A node's name is its `name`, or its `label`. Without any such attribute in the graph, leaves
    and nodes that are strings are their own names.
    """
    _require(graph, "a directed NetworkX graph", "out_degree")
    names = [data.get("name", data.get("label")) for _, data in graph.nodes(data=True)]
    if all(name is None for name in names):
        names = [v if isinstance(v, str) or not graph.out_degree(v) else None for v in graph]
    number = {node: v for v, node in enumerate(graph)}
    edges = list(graph.edges(data=True))
    lengths, supports, gammas = ([data.get(key) for *_, data in edges] for key in _ARC_VALUES)
    return Network(
        [_text(name) for name in names],
        [(number[parent], number[child]) for parent, child, _ in edges],
        lengths=lengths,
        supports=supports,
        gammas=gammas,
        root_length=graph.graph.get("root_length"),
        name=_text(graph.name),
        weight=graph.graph.get("weight", 1.0),
    )


def from_dendropy(tree: Any) -> Network:
    """The network of a DendroPy tree. Leaves are named by their taxa."""
    _require(tree, "a DendroPy tree", "seed_node")
    return _from_nodes(
        tree.seed_node,
        lambda node: node.child_nodes(),
        lambda node: node.label if node.taxon is None else node.taxon.label,
        lambda node: node.edge.length,
        tree.label,
        tree.weight,
        tree.is_rooted,
    )


def from_biopython(tree: Any) -> Network:
    """The network of a Bio.Phylo tree or clade. A confidence names a clade that has no name."""
    root = getattr(tree, "root", tree)
    _require(root, "a Biopython tree", "clades")
    return _from_nodes(
        root,
        lambda clade: clade.clades,
        lambda clade: clade.name or (clade.confidence if clade.clades else None),
        lambda clade: clade.branch_length,
        None if tree is root else tree.name,
        getattr(tree, "weight", None),
    )


def from_ete(tree: Any) -> Network:
    """The network of an ete3 or ete4 tree. A support names an inner node that has no name.

    ete3 fills in 1 for missing lengths and supports, and they are taken as they are.
    """
    _require(tree, "an ete tree", "dist")
    return _from_nodes(
        tree,
        lambda node: node.children,
        lambda node: node.name or (node.support if node.children and node is not tree else None),
        lambda node: node.dist if node is not tree or node.dist else None,
    )


def _require(value: object, expected: str, attribute: str) -> None:
    if not hasattr(value, attribute):
        raise TypeError(f"expected {expected} but found a {type(value).__name__}")


def _text(name: object) -> str:
    if isinstance(name, float):
        return str(name).removesuffix(".0")
    return "" if name is None else str(name)


def _from_nodes(
    root: Any,
    children_of: Callable[[Any], Iterable[Any]],
    name_of: Callable[[Any], object],
    length_of: Callable[[Any], float | None],
    name: str | None = None,
    weight: float | None = None,
    rooted: bool | None = None,
) -> Network:
    nodes = [root]
    seen = {id(root)}
    arcs = []
    for parent, node in enumerate(nodes):
        for child in children_of(node):
            if id(child) in seen:
                raise Error("this is not a tree: a node has two parents, or lies below itself")
            seen.add(id(child))
            arcs.append((parent, len(nodes)))
            nodes.append(child)
    return Network(
        [_text(name_of(node)) for node in nodes],
        arcs,
        lengths=[length_of(node) for node in nodes[1:]],
        root_length=length_of(root),
        name=_text(name),
        weight=1.0 if weight is None else weight,
        rooted=rooted,
    )
