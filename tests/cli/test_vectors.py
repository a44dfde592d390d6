"""Sequences, steps, Phylo2Vec vectors and forests."""

import json
import random
import statistics

import numpy as np
import pytest

from bench.suites import vectors as changes

from .harness import error, lines, run

STACKED = "((((A)#H2)#H1,B),((#H1,C),#H2));"
TWINS = "(((A)#H1,(B)#H2),(#H1,#H2));"
NOT_TREE_BASED = "(((((A)#H3)#H1,(#H3)#H2),B),((#H1,C),#H2));"
RING = "((((A)#H1,(A)#H2),(#H2,(A)#H3)),(#H3,#H1));"

# Stored forms: these lines never change.
FROZEN = [
    ("sequence", "A;", "[]\tA"),
    ("sequence", "((A,B),(A,C));", "[{2,3},{1,4},{5,6}]\tA,A,B,C"),
    ("sequence", "((1,3),(2,4));", "[{1,3},{2,4},{5,6}]"),
    ("sequence", "(((A)#H1,#H1),B);", "[{1},{3,3},{2,4}]\tA,B"),
    ("sequence", STACKED, "[{1},{4},{2,5},{3,5},{4,7},{6,8}]\tA,B,C"),
    ("sequence", TWINS, "[{1},{2},{3,4},{3,4},{5,6}]\tA,B"),
    ("sequence", NOT_TREE_BASED, "[{1},{4},{4},{3,6},{5,6},{5,7},{2,8},{9,10}]\tA,B,C"),
    ("sequence", RING, "[{1},{2},{3},{5,6},{4,5},{4,6},{8,9},{7,10}]\tA,A,A"),
    ("steps", "A;", "[0]\tA"),
    ("steps", "((A,B),(A,C));", "[0,0,1,0]\tA,A,B,C"),
    ("steps", "((1,3),(2,4));", "[0,0,0,1]"),
    ("steps", "(((A)#H1,#H1),B);", "[1,0,0,0]\tA,B"),
    ("steps", STACKED, "[2,0,2,3,0,3,7]\tA,B,C"),
    ("steps", TWINS, "[2,0,2,0,3,1]\tA,B"),
    ("steps", NOT_TREE_BASED, "[3,0,2,0,0,3,7,3,5]\tA,B,C"),
    ("steps", RING, "[3,0,2,3,0,4,1,8,3]\tA,A,A"),
    ("sequence", "((1#H1,1#H2),(#H1,#H2),(5));", "[{1,2},{1,2},{3},{4,5,6}]\t1,1,5"),
    ("steps", "((10,2),(1,30));", "[0,0,1,0]\t1,2,10,30"),
    ("phylo2vec", "0;", "[]"),
    ("phylo2vec", "((0,2),(1,3));", "[0,0,1]"),
    ("phylo2vec", "((1,3),(2,4));", "[0,0,1]\t1,2,3,4"),
    ("phylo2vec", "((A,D),(B,C));", "[0,1,0]\tA,B,C,D"),
    ("forest", "(A,B); (A,C); D;", "{{1,2},{1,3}}\tA,B,C,D\troots=4,5,6"),
    ("forest", "(1,2); ((1,2),1); (1,2); 2;", "{{1,2}^3,{1,3}}\troots=2,3,3,4"),
]


def text_of(rows):
    return "".join(f"{row}\n" for row in rows)


@pytest.mark.parametrize(("kind", "newick", "code"), FROZEN)
def test_codes_are_frozen_and_decode(kind, newick, code):
    assert lines("encode", "--as", kind, stdin=newick) == [code]
    again = run("decode", "--from", kind, stdin=code).stdout
    assert sorted(lines("canon", stdin=again)) == sorted(lines("canon", stdin=newick))
    as_json = run("encode", "--as", kind, "--json", stdin=newick).stdout
    assert run("decode", stdin=as_json).stdout == again


def test_one_interchange_changes_few_steps():
    rng = random.Random(1)
    for reticulations in (0, 10):
        text = run(
            "sample", "networks", "--leaves", 100, "--reticulations", reticulations, "-n", 60
        )
        graphs = changes.graphs_of(lines("encode", "--as", "sequence", "--json", stdin=text.stdout))
        moved = [changes.changed(graph, changes.interchange, 1, rng) for graph in graphs]
        before, after = (
            np.array([json.loads(line) for line in lines("encode", "--as", "steps", stdin=newick)])
            for newick in ("".join(map(changes.newick, each)) for each in (graphs, moved))
        )
        assert 1 <= statistics.median((before != after).sum(axis=1)) <= 4


@pytest.mark.parametrize(("kind", "reticulations"), [("steps", 6), ("steps", 0), ("phylo2vec", 0)])
def test_any_array_within_the_bounds_decodes(tmp_path, kind, reticulations):
    size = ("--leaves", 9, "--reticulations", reticulations)
    run("bounds", kind, *size, "-o", tmp_path / "bounds.npy")
    least, greatest = np.load(tmp_path / "bounds.npy")
    assert [json.loads(x) for x in lines("bounds", kind, *size)] == [list(least), list(greatest)]
    assert json.loads(run("bounds", kind, *size, "--json").stdout)["greatest"] == list(greatest)
    array = np.random.default_rng(1).integers(least, greatest + 1, (200, len(least)))
    for name, saved in [("c", array), ("fortran", np.asfortranarray(array)), ("one", array[0])]:
        np.save(tmp_path / f"{name}.npy", saved)
    networks = lines("decode", "--from", kind, tmp_path / "c.npy")
    assert lines("decode", "--from", kind, tmp_path / "fortran.npy") == networks
    assert lines("decode", "--from", kind, tmp_path / "one.npy") == networks[:1]
    assert lines("decode", "--from", kind, stdin=text_of(array.tolist())) == networks
    for row in map(json.loads, lines("check", "--json", stdin=text_of(networks))):
        assert (row["binary"], row["leaves"], row["reticulations"]) == (True, 9, reticulations)


def test_an_array_keeps_its_kind_names_and_numbers(tmp_path):
    path, records = tmp_path / "a.npy", ["A;", "(A,B,C);", "((A,'b c'),A);", TWINS, "(1,2);"]
    run("encode", "--as", "steps", "--skip-invalid", "-o", path, stdin=text_of(records))
    assert np.load(path)[0].tolist() == [0, -1, -1, -1, -1, -1]
    del records[1]
    decoded = run("decode", path).stdout
    assert lines("canon", stdin=decoded) == lines("canon", stdin=text_of(records))
    assert [json.loads(x)["record"] for x in lines("decode", "--json", path)] == [1, 3, 4, 5]
    for other in ("phylo2vec", "vector"):
        assert "holds steps, which contradicts" in error("decode", "--from", other, path)
    run("encode", "--as", "phylo2vec", "-o", path, stdin="0;")
    assert lines("decode", path) == ["0;"]


@pytest.mark.parametrize("leaves", [2, 3, 11, 65, 1000])
def test_phylo2vec_is_that_of_the_package(leaves):
    package = pytest.importorskip("phylo2vec")
    rng = random.Random(leaves)
    vectors = [[rng.randint(0, 2 * i) for i in range(leaves - 1)] for _ in range(20)]
    vectors += [[step * i for i in range(leaves - 1)] for step in (0, 1, 2)]
    theirs = text_of(package.to_newick(np.array(vector)) for vector in vectors)
    assert [json.loads(x) for x in lines("encode", "--as", "phylo2vec", stdin=theirs)] == vectors
    ours = lines("decode", "--from", "phylo2vec", stdin=text_of(vectors))
    assert [package.from_newick(tree).tolist() for tree in ours] == vectors


def test_a_forest_is_the_trees_on_a_line(tmp_path):
    text = "(A,B); (A,C); D;\nD; (C,A); (B,A);\n(A,B);\n"
    codes = lines("encode", "--as", "forest", stdin=text)
    assert codes[0] == codes[1] != codes[2]
    assert lines("decode", "--from", "forest", stdin=text_of(codes))[1:] == [
        "D; (A,B); (A,C);",
        "(A,B);",
    ]
    assert lines("encode", "--as", "forest", "--forest", stdin="(A,B);\n(A,C);\nD;") == codes[:1]
    (path := tmp_path / "one.nwk").write_text("(A,B);\n")
    assert lines("encode", "--as", "forest", path, path) == 2 * codes[2:]
    trees = map(json.loads, lines("decode", "--from", "forest", "--json", stdin=text_of(codes[1:])))
    names = ["forest1_tree1", "forest1_tree2", "forest1_tree3", "forest2_tree1"]
    assert [tree["name"] for tree in trees] == names


@pytest.mark.parametrize(
    ("arguments", "text", "message"),
    [
        ("encode --as steps", "(A,B,C);", "the root has 0 parents and 3 children"),
        ("encode --as steps", "((A#H1,B),#H1);", "try --tidy or --as sequence"),
        ("encode --as steps --order lex", "(A,B);", "takes no --order"),
        ("encode --as steps --max-size 1", "(A,B);", "2 entries, more than --max-size 1"),
        ("encode --as phylo2vec", "((A,B),A);", "two leaves are named 'A'"),
        ("encode --as phylo2vec", TWINS, "'#H1' has 2 parents"),
        ("encode --as forest --skip-invalid", "(A,B);", "does not go with"),
        ("decode --from steps", "[0,0,3]", "entry 3 is 3, but can be at most 2"),
        ("decode --from steps", "[2,0,0]", "2 take at least 5 entries, not 3"),
        ("decode --from steps", "[0,-1]", "1:4: expected an entry"),
        ("decode --from steps", "[0,0.5]", "1:5: expected ',' or ']'"),
        ("decode --from steps", "[0,4294967296]", "above every bound"),
        ("decode --from steps", "[0,0]\tA", "2 leaf labels, but the list has 1 name"),
        ("decode --from steps", "[0,0]\troots=1", "only the code of a forest"),
        ("decode --from phylo2vec", "[0]\tA,A", "listed twice"),
        ("decode --from phylo2vec", "[1]", "belongs to no tree: condition bounds"),
        ("decode --from sequence", "[{3,4},{1,2}]", "1:2: this sequence belongs to no network"),
        ("decode --from sequence", "[{1,3}]", "condition gap-less"),
        ("decode --from sequence", "[{1},{1}]", "condition leaves"),
        ("decode --from sequence", "[{1,2}^2]", "condition count"),
        ("decode --from forest", "{{1,2}}", "condition roots"),
        ("decode --from forest", "{{3,4}}\troots=1,2", "no root has a larger label"),
        ("decode --from forest", "{{1,2}}\troots=3,3", "its label 3 occurs 2 times"),
        ("decode --from forest", "{{1,2}}\troots=3,", "expected a root's label"),
        ("decode --from forest --max-size 3", "{{1,2}}\troots=1,3", "would have 4 vertices"),
        ("check --from steps", "[0,0]", "decode this code"),
        ("bounds steps --leaves 0", "", "at least 1"),
        ("bounds phylo2vec --leaves 3 --reticulations 1", "", "is for trees"),
    ],
)
def test_refusals_say_why(arguments, text, message):
    assert message in error(*arguments.split(), stdin=text)
