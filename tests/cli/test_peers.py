"""Other programs read what we write, and see the same network."""

import json
import os
import re
import subprocess

import dendropy
import networkx as nx
import pytest

from .graphs import graph, isomorphic
from .harness import IS_SANITIZED, IS_WINDOWS, ROOT, lines, outside, own, run
from .test_programs import HOSTILE, quoted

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


def ape_graphs(records, script=APE, *files):
    done = subprocess.run(
        ["Rscript", "-e", script, *files],
        input="\n".join(records) + "\n",
        capture_output=True,
        env=os.environ | {"LC_ALL": "C.UTF-8"},
        text=True,
    )
    assert done.returncode == 0, done.stderr
    for line in done.stdout.splitlines():
        tips, ends = (part.split() for part in line.split(" | "))
        result = nx.MultiDiGraph(list(zip(ends[::2], ends[1::2], strict=True)))
        nx.set_node_attributes(result, {str(i + 1): tip for i, tip in enumerate(tips)}, "name")
        yield result


def test_ape(networks):
    written = lines("convert", "--for", "ape", stdin="\n".join(networks))
    for seen, network in zip(ape_graphs(written), networks, strict=True):
        assert isomorphic(seen, network), network


@pytest.mark.parametrize(
    ("folder", "names"),
    [
        own("networks/admixture", ["two_galls", "stacked", "ghost", "same_sources", "diamond"]),
        outside("data/networks/pgbp", ["lazaridis_2014", "lipson_2020b", "sun_2023"]),
    ],
)
def test_ape_on_admixture_graphs(folder, names):
    files = [folder / f"{name}.phy" for name in names]
    written = lines("convert", "--for", "ape", *files)
    assert len(written) == len(files)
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


APE_NAMES = """
file <- commandArgs(TRUE)[1]
read <- if (endsWith(file, "nexus")) ape::read.nexus else ape::read.tree
for (x in read(file)) {
  x <- ape::as.evonet(x)
  cat(x$tip.label, "|", t(rbind(x$edge, x$reticulation)), "\n")
}
"""


@pytest.mark.parametrize("to", ["newick", "nexus"])
def test_ape_gets_the_names_that_the_note_lists(tmp_path, to):
    names = [*HOSTILE, "untranslated", "NA", "12"]
    shapes = [
        "(({0},({1})I1#H1),(#H1,{2}))Legend;",
        "(({0}:1,({1}:1)'It''s'#H1:1):1,(#H1:1,{2}:1):1);",
    ]
    cases = [(shapes[i % 2], (names * 2)[i : i + 3]) for i in range(len(names))]
    text = "".join(shape.format(*map(quoted, three)) + "\n" for shape, three in cases)
    path = tmp_path / f"out.{to}"
    note = run("convert", "--for", "ape", "--to", to, "-o", path, stdin=text).stderr
    arrived = {}
    for seen, (shape, three) in zip(ape_graphs([], APE_NAMES, path), cases, strict=True):
        tips = [seen.nodes[str(i)]["name"] for i in (1, 2, 3)]
        assert isomorphic(seen, shape.format(*tips))
        for old, new in zip(three, tips, strict=True):
            assert arrived.setdefault(old, new) == new
            assert new == old or f"to '{new[:20]}" in note
    assert len(set(arrived.values())) == len(names)
    assert all(arrived[name] == name for name in ["a-b", "a/b", "a×b", "T.aestivum", "NA", "12"])


def clusters(tree):
    return {frozenset(leaf.taxon.label for leaf in node.leaf_iter()) for node in tree}


@pytest.mark.parametrize("schema", ["newick", "nexus"])
@pytest.mark.parametrize("numbers", [[], ["3", "1", "20"]], ids=["words", "numbers"])
def test_dendropy_gets_every_name(schema, numbers):
    """The numbers come only in the last records."""
    names = HOSTILE + numbers
    triples = [names[i : i + 3] for i in range(len(names) - 2)]
    text = "".join("(({},{}),{});".format(*map(quoted, three)) for three in triples)
    written = run("convert", "--to", schema, stdin=text).stdout
    assert ("BEGIN TAXA" in written) == (schema == "nexus" and bool(numbers))
    trees = dendropy.TreeList.get(data=written, schema=schema, preserve_underscores=True)
    for tree, (a, b, c) in zip(trees, triples, strict=True):
        assert clusters(tree) == set(map(frozenset, [[a], [b], [c], [a, b], [a, b, c]]))
    assert lines("convert", stdin=written) == lines("convert", stdin=text)


@pytest.mark.parametrize(
    ("verb", "text", "rooted"),
    [
        ("convert", "((A,B),C); (A,B,C); [&R] (A,B,C); [&U] ((A,B),C);", [1, 0, 1, 0]),
        ("decode --from partition", "{{1,2,3}}", [1]),
        ("enumerate multrees --leaves 3 --labels 3 --all-labels", "", []),
        ("consensus --threshold 0.5", "((A,B),C); ((A,C),B); ((B,C),A);", [1]),
    ],
)
def test_dendropy_sees_which_trees_are_rooted(verb, text, rooted):
    written = run(*verb.split(), "--to", "nexus", stdin=text).stdout
    trees = dendropy.TreeList.get(data=written, schema="nexus")
    assert [tree.is_rooted for tree in trees] == (rooted or [1] * 4)


def test_the_taxa_block_comes_before_more_text_than_waits_in_memory(tmp_path):
    text = f"({'a' * 60000},b);\n" * 150 + "(2,b);\n"
    environment = os.environ | {"TMPDIR": str(tmp_path)}
    written = run("convert", "--to", "nexus", stdin=text, env=environment).stdout
    assert written.startswith("#NEXUS\nBEGIN TAXA;\n  DIMENSIONS NTAX=3;\n  TAXLABELS 2 aaa")
    assert re.findall(r"\(.*;", written) == text.split()
    wines_own = set(tmp_path.glob("wine-*")) if IS_WINDOWS else set()
    assert set(tmp_path.iterdir()) == wines_own
