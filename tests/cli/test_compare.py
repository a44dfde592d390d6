import json
from collections import Counter

import dendropy
import numpy as np
import pytest
from dendropy.calculate import treecompare
from phylonetwork import PhylogeneticNetwork

from .harness import error, lines, run

TREES = "((A,B),C); ((A,C),B); (A,B,C);"


def matrix(*args, **options):
    return [
        [float(x) for x in row.split("\t")[1:]] for row in lines("compare", *args, **options)[1:]
    ]


PEER_MULTISETS = {
    "nested": lambda network: Counter(network.nested_label_dict.values()),
    "mu": lambda network: Counter(map(tuple, network.mu_dict.values())),
    "cluster": lambda network: Counter(set(map(frozenset, network.cluster_dict.values()))),
}


@pytest.mark.parametrize("metric", PEER_MULTISETS)
def test_agrees_with_phylonetwork(metric):
    networks = lines("sample", "networks", "--leaves", 5, "--reticulations", 3, "-n", 25)
    sets = [PEER_MULTISETS[metric](PhylogeneticNetwork(eNewick=text)) for text in networks]
    expected = [[((a - b) + (b - a)).total() for b in sets] for a in sets]
    assert matrix("--metric", metric, stdin="\n".join(networks)) == expected


def test_cluster_is_dendropys_rooted_robinson_foulds():
    species = "((((a,b),c),((d,e),(f,g,h))),(i,j));"
    text = run("sample", "genetrees", "--rearrangement", 0.3, "-n", 20, stdin=species).stdout
    trees = dendropy.TreeList.get(data=text, schema="newick", rooting="force-rooted")
    expected = [[treecompare.symmetric_difference(a, b) for b in trees] for a in trees]
    assert matrix("--metric", "cluster", stdin=text) == expected


@pytest.mark.parametrize(("options", "dtype"), [([], "int32"), (["--normalize"], "float64")])
def test_all_formats_hold_the_same_matrix(tmp_path, options, dtype):
    (tmp_path / "b.nwk").write_text("((A,B),C); (A,(B,C));")
    args = ["-", tmp_path / "b.nwk", *options]
    expected = matrix(*args, stdin=TREES)
    assert expected[2] == ([3 / 9, 3 / 9] if options else [3, 3])
    run("compare", *args, "-o", tmp_path / "d.npy", stdin=TREES)
    array = np.load(tmp_path / "d.npy")
    assert (array.dtype, array.tolist()) == (dtype, expected)
    rows = lines("compare", *args, "--json", stdin=TREES)
    assert [json.loads(row)["distances"] for row in rows] == expected


def test_nearest():
    assert lines("compare", "--nearest", 1, stdin=TREES)[1:] == [
        "1\t1\t3\t3",
        "2\t1\t3\t3",
        "3\t1\t1\t3",
    ]
    first = json.loads(lines("compare", "--nearest", 5, "--json", stdin=TREES)[0])
    assert [(n["record"], n["distance"]) for n in first["neighbors"]] == [("3", 3), ("2", 4)]


def test_threads_change_nothing():
    text = run("sample", "networks", "--leaves", 5, "--reticulations", 1, "-n", 600).stdout
    assert lines("compare", "--threads", 1, stdin=text) == lines(
        "compare", "--threads", 4, stdin=text
    )


def test_names_label_the_matrix_and_stay_text():
    nexus = "#NEXUS\nbegin trees; tree '=1+1' = (A,B); tree {} = (A,B); end;"
    assert lines("compare", stdin=nexus.format("b"))[0] == "record\t'=1+1\tb"
    assert lines("compare", stdin=nexus.format("'=1+1'"))[0] == "record\t1\t2"


def test_warnings():
    assert run("compare", stdin=TREES.replace("(A,B,C)", "[&R] (A,B,C)")).stderr == ""
    assert (
        "is in record 2 (<stdin>:1:8) but not in record 1"
        in run("compare", stdin="(A,B); (A,B,C);").stderr
    )
    # The same vertices and classes, but the two copies of A hang in different places.
    twins = "((A#H1,B),(#H1,C),(A,D)); ((A#H1,B),(A,C),(#H1,D));"
    done = run("compare", "--quiet", stdin=twins)
    assert done.stdout.splitlines()[1] == "1\t0\t0"
    assert "are not isomorphic" in done.stderr


def test_bad_requests(tmp_path):
    assert "one file or two" in error("compare", "a", "b", "c")
    assert "standard input" in error("compare", "-", "-")
    assert "1 or more" in error("compare", "--nearest", 0, stdin=TREES)
    assert "whole matrix" in error("compare", "--nearest", 1, "-o", tmp_path / "d.npy", stdin=TREES)
    assert "not both" in error("compare", "--json", "-o", tmp_path / "d.npy", stdin=TREES)
    assert not list(tmp_path.iterdir())
