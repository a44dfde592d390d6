"""Reads a network back from the bare geometry of an SVG, as a reader's eye would."""

import json
import re
from collections import Counter
from xml.etree import ElementTree

import networkx as nx

from .harness import run

SVG = "{http://www.w3.org/2000/svg}"


def svg(*args, **options):
    return ElementTree.fromstring(run("draw", "--to", "svg", *args, **options).stdout)


def having(element, kind):
    return element.findall(f".//*[@class='{kind}']")


def texts(element, kind):
    return [text.text for found in having(element, kind) for text in found.iter(f"{SVG}text")]


def numbers(path):
    return [float(number) for number in re.findall(r"-?[\d.]+", path.get("d"))]


def ends(path):
    """Of an elbow (M x y V y H x) or a curve."""
    values = numbers(path)
    return tuple(values[:2]), tuple(values[-2:] if "C" in path.get("d") else values[:1:-1])


def name_rows(panel):
    """Each name by the height of the line that leads to it."""
    names = (text for group in having(panel, "names") for text in group)
    return {round(float(text.get("y")) - 4, 1): text.text for text in names}


def drawn_network(panel):
    """Vertices are points. Leaves take the name in their row."""
    network = nx.MultiDiGraph(ends(path) for path in having(panel, "arc"))
    rows = name_rows(panel)
    for point in [v for v in network if network.out_degree(v) == 0]:
        network.nodes[point]["name"] = rows.pop(point[1])
    assert not rows
    return network


def read_networks(*args, **options):
    for line in run("convert", "--json", *args, **options).stdout.splitlines():
        record = json.loads(line)
        network = nx.MultiDiGraph(map(tuple, record["arcs"]))
        for v in [v for v in network if network.out_degree(v) == 0]:
            network.nodes[v]["name"] = record["vertices"][v]
        yield network


def outline(network):
    """What lies below and above each vertex: equal for isomorphic networks, and quick to find."""
    order = list(nx.topological_sort(network))
    below, above = {}, {}
    for v in reversed(order):
        children = sorted(below[child] for _, child in network.out_edges(v))
        below[v] = hash((network.nodes[v].get("name"), *children))
    for v in order:
        above[v] = hash((below[v], *sorted(above[parent] for parent, _ in network.in_edges(v))))
    return Counter(above.values())
