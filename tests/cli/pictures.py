"""Reads a network back from the bare geometry of an SVG, as a reader's eye would."""

import json
import re
import subprocess
from collections import Counter
from xml.etree import ElementTree

import networkx as nx
import numpy as np
from PIL import Image, ImageFilter

from .harness import outside, own, run

SVG = "{http://www.w3.org/2000/svg}"
FOLDERS_TO_DRAW = [
    own("multrees"),
    own("networks"),
    outside("data/multrees/gene2net"),
    outside("data/networks/pgbp"),
    outside("data/networks/huson"),
]

# Together these show every kind of line, symbol and text.
ALL_MARKS = (
    "(((((A:1,B:1)X:1)#H1:1:0.9:0.6,#H1:1:0.7:0.4):1,(C:1)#H2:1:0.75:0.7)88:1,"
    "((#H2:1:0.5:0.3,D:2):1,(Long_name:1,F)):1);"
)
ALL_MARKS_LOOK = [
    *("--scale", "--support", "--gamma", "--interior-names", "--ploidy", "--italic"),
    *("--keep-order", "--color", "C_2=green:Second copy", "--color", "A,B"),
]


def poppler(*command):
    """Its output. It must find no fault in the file."""
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert done.stderr == ""
    return done.stdout


def ink_apart(first, second):
    """The pixels of either image that are much darker than all near them in the other."""
    with Image.open(first) as a, Image.open(second) as b:
        assert abs(a.width - b.width) <= 1 and abs(a.height - b.height) <= 1
        both = (0, 0, min(a.width, b.width), min(a.height, b.height))
        a, b = a.convert("RGB").crop(both), b.convert("RGB").crop(both)
    return sum(
        int((np.array(other.filter(ImageFilter.MinFilter(5)), int) - np.array(one) > 110).sum())
        for one, other in [(a, b), (b, a)]
    )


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
