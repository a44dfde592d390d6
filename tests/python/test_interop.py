import io
import subprocess
import sys

import dendropy
import ete3
import mulfold
import networkx as nx
import pytest
from Bio import Phylo
from phylox import DiNetwork

from .test_network import RICH

TREE = "((A:1,B:2)95:0.5,(A:1,C:3)x:2);"


def test_networkx_and_back():
    for text in (RICH, "(((A)#H1:1,#H1:2),A);", "A;"):
        network = mulfold.parse(text)
        graph = mulfold.to_networkx(network)
        assert graph.number_of_edges() == network.arc_count
        assert str(mulfold.from_networkx(graph)) == str(network)


def test_other_peoples_graphs():
    assert str(mulfold.from_networkx(nx.DiGraph([("r", "a"), ("r", 0), (0, 7)]))) == "(a,(7))r;"
    text = "((a,(b)#H1),(#H1,c));"
    assert mulfold.from_networkx(DiNetwork.from_newick(text)) == mulfold.parse(text)
    with pytest.raises(TypeError, match="directed"):
        mulfold.from_networkx(nx.path_graph(3))
    with pytest.raises(ValueError, match="cycle"):
        mulfold.from_networkx(nx.DiGraph([(0, 1), (1, 0)]))


def test_trees_of_other_libraries():
    unique = TREE.replace("A", "D", 1)
    assert str(mulfold.from_dendropy(dendropy.Tree.get(data=unique, schema="newick"))) == unique
    assert str(mulfold.from_biopython(Phylo.read(io.StringIO(TREE), "newick"))) == TREE
    assert str(mulfold.from_ete(ete3.Tree(TREE, format=1))) == TREE
    assert str(mulfold.from_ete(ete3.Tree(TREE.replace("x", "7")))) == TREE.replace("x", "7")


def test_a_deep_tree():
    node = root = ete3.Tree()
    for _ in range(5000):
        node.add_child(name="B")
        node = node.add_child(name="A")
    assert mulfold.from_ete(root).leaf_count == 5001


def test_none_of_them_is_required():
    others = {"Bio", "dask", "dendropy", "ete3", "networkx", "scipy"}
    script = f"import sys, mulfold; assert not {others} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", script], check=True)
