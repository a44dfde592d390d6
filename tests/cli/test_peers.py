"""Other programs read what we write, and see the same network."""

import json
import subprocess

import dendropy
import networkx as nx
import pytest

from .graphs import graph, isomorphic
from .harness import IS_SANITIZED, ROOT, lines, run

pytestmark = pytest.mark.skipif(IS_SANITIZED, reason="the output is the same in both builds")

APE = """
for (line in readLines("stdin")) {
  x <- ape::read.evonet(text = line)
  arcs <- rbind(x$edge, x$reticulation)
  cat(x$tip.label, "|", t(arcs), "\n")
}
"""


@pytest.fixture
def networks():
    trees = "".join(
        path.read_text()
        for path in sorted([ROOT / "examples/brassica.nwk", ROOT / "examples/wheat.nwk"])
    )
    trees += "((A:1,B:2):1,((A:1,C:1):2,(A:3,D:1):1):1);"
    return [*lines("fold", stdin=trees), "((((d)#H1,b),a),(((e)#H2,c),(#H1,#H2)));"]


def ape_graphs(records):
    done = subprocess.run(
        ["Rscript", "-e", APE], input="\n".join(records) + "\n", capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    for line in done.stdout.splitlines():
        tips, ends = (part.split() for part in line.split("|"))
        result = nx.MultiDiGraph(list(zip(ends[::2], ends[1::2], strict=True)))
        nx.set_node_attributes(result, {str(i + 1): tip for i, tip in enumerate(tips)}, "name")
        yield result


def test_ape(networks):
    written = lines("convert", "--for", "ape", stdin="\n".join(networks))
    for seen, network in zip(ape_graphs(written), networks, strict=True):
        assert isomorphic(seen, network), network


def test_ape_on_published_networks(shared):
    files = [
        shared / f"data/networks/pgbp/{n}.phy"
        for n in ("lazaridis_2014", "lipson_2020b", "sun_2023")
    ]
    written = lines("convert", "--for", "ape", *files)
    for seen, network in zip(ape_graphs(written), written, strict=True):
        assert isomorphic(seen, network), network


def test_phylox(networks):
    from phylox import DiNetwork

    for network in networks:
        seen = DiNetwork.from_newick(network)
        result = nx.MultiDiGraph(seen.edges)
        nx.set_node_attributes(result, {v: seen.nodes[v]["label"] for v in seen.leaves}, "name")
        assert isomorphic(result, graph(network)), network


@pytest.mark.parametrize("schema", ["newick", "nexus"])
def test_dendropy(schema):
    tree = (
        "(('Cook''s pine':1.5,a_b:1e-30)95:2,('x-1+2':0,('a=b;[c]':3,'Mentha × piperita':4):1):1);"
    )
    record = json.loads(run("convert", "--json", stdin=tree).stdout)
    text = run("convert", "--to", schema, stdin=tree).stdout
    seen = dendropy.Tree.get(data=text, schema=schema, preserve_underscores=True)
    arcs = sorted(
        (
            node.taxon.label if node.taxon else node.label or "",
            node.edge.length,
            len(node.leaf_nodes()),
        )
        for node in seen.preorder_node_iter(lambda node: node.parent_node)
    )
    ours = nx.DiGraph(map(tuple, record["arcs"]))
    below = {v: sum(not ours[w] for w in nx.descendants(ours, v) | {v}) for v in ours}
    expected = zip(record["arcs"], record["length"], strict=True)
    assert arcs == sorted((record["vertices"][v], length, below[v]) for (_, v), length in expected)
