import json

import dendropy
import pytest

from .graphs import isomorphic
from .harness import IS_SANITIZED, error, lines, run

SUFFIX = ["--species", "_([^_]+)$"]


def report(*args, **options):
    return json.loads(run("consensus", "--json", *args, **options).stdout)


@pytest.mark.parametrize(
    "name",
    [
        "cetaceans.mb.strict-clock.mcmc.trees",
        "cetaceans.mb.strict-clock.mcmc.weighted-01.trees",
        "cetaceans.raxml.bootstraps.trees",
        "pythonidae.mb.run1.t",
    ],
)
def test_majority_rule_is_dendropys(shared, name):
    path = shared / "data/genetrees/posterior" / name
    trees = dendropy.TreeList.get(
        path=path,
        schema="nexus",
        rooting="force-rooted",
        preserve_underscores=True,
        store_tree_weights=True,
    )
    majority = trees.consensus(min_freq=0.5 + 1e-9, use_tree_weights=True)
    expected = {
        frozenset(leaf.taxon.label for leaf in node.leaf_iter()): node.support
        for node in majority.internal_nodes(exclude_seed_node=True)
    }
    clusters = report("--threshold", 0.5, path)["clusters"]
    assert {frozenset(c["names"]): c["support"][0] for c in clusters} == pytest.approx(expected)


@pytest.mark.parametrize(
    ("name", "history"),
    [
        ("3a", "((((((x,y),z),B),A),(C,((x,y),z))),D);"),
        ("18", "((((((x,y),z),((x,y),z)),C),(A,B)),D);"),
        ("33", "((((((x,y),z),B),A),C),D);"),
    ],
)
def test_recovers_grampas_simulations(shared, name, history):
    path = shared / f"data/genetrees/grampa/gene_trees_{name}.txt"
    tree = run("consensus", *SUFFIX, path).stdout
    assert isomorphic(tree, history)
    assert isomorphic(run("fold", stdin=tree).stdout, run("fold", stdin=history).stdout)


@pytest.mark.skipif(IS_SANITIZED, reason="a large input")
def test_bread_wheats_genomes(shared):
    path = shared / "data/genetrees/grampa/wheat_test_trees.txt"
    found = [sorted(c["names"]) for c in report(*SUFFIX, "--copies", "TAES=3", path)["clusters"]]
    assert ["TAES", "TURA"] in found
    assert ["ATAU", "TAES"] in found
    assert ["ATAU", "HVUL", "TAES", "TAES", "TAES", "TURA"] in found


def test_support_survives_folding_and_json_has_each_copy():
    trees = "(((A,B),C),((A,B),D));" * 3 + "(((A,B),C),((A,D),B));"
    tree = run("consensus", stdin=trees).stdout
    assert lines("fold", stdin=tree) == ["((((A,B)0.75)#H1,D)1,(#H1,C)1);"]
    result = report(stdin=trees)
    assert result["copies"] == {"A": 2, "B": 2, "C": 1, "D": 1}
    assert {"names": ["A", "B"], "support": [1, 0.75]} in result["clusters"]


@pytest.mark.parametrize(
    "text",
    [
        "A=2\nB c=1\n",
        "A\t2\r\n",
        "A 2\nB c 1\n",
        "A\nB c\nA\n",
        'species,copies\n"A",2.0\n',
        "# note\nsep=;\nA;2\nB c;1\n",
    ],
)
def test_copies_from_a_file(tmp_path, text):
    (tmp_path / "copies").write_text(text)
    result = report("--copies", tmp_path / "copies", stdin="(A,'B c');")
    assert result["copies"] == {"A": 2, "B c": 1}


def test_bad_copies(tmp_path):
    (tmp_path / "copies").write_text("A=1\nB=two\n")
    assert "copies:2:1: expected a name" in error("consensus", "--copies", tmp_path / "copies")
    (tmp_path / "copies").write_text("A\t2\nB\t\n")
    assert "copies:2:1: expected a name" in error("consensus", "--copies", tmp_path / "copies")
    assert "neither NAME=K nor a file" in error("consensus", "--copies", "A")
    assert "whole number" in error("consensus", "--copies", "A=-1")
    assert "both 1 and 2" in error("consensus", "--copies", "A=1", "--copies", "A=2")


def test_says_what_looks_wrong():
    assert "--species" in run("consensus", "--quiet", stdin="(a1,b1); (a2,b2);").stderr
    assert "--outgroup" in run("consensus", stdin="(A,B,(C,D));").stderr
    assert "no input has 3 copies" in run("consensus", "--copies", "A=3", stdin="(A,B);").stderr


def test_relaxed_folding_makes_one_hybrid_of_many():
    first, second = "((((a,b),c),d),((e,f),(g,h)))", "((((a,c),b),d),((e,f),(g,h)))"
    tree = f"(({first},X),({second},Y));"
    assert "#H5" in run("fold", stdin=tree).stdout
    done = run("fold", "--relaxed", 0.1, stdin=tree)
    assert done.stdout == f"((({first})#H1,X),(#H1,Y));\n"
    assert done.stderr == f"<stdin>:1:1: note: merged {second} into {first} at distance 0.06667\n"
    assert "--relaxed: the tolerance must be from 0 to 1" in error("fold", "--relaxed", 2)
