import json

import pytest

from .graphs import graph, isomorphic, shape
from .harness import IS_SANITIZED, ROOT, error, lines, outside, own, read_cases, run, sources
from .histories import Simulation


@pytest.mark.parametrize("path", [own("cases/labelings.jsonl"), outside("cases/paper.jsonl")])
def test_worked_examples(path):
    for case in read_cases(path):
        tree = case["tree"]
        for order, labeled in case["label"].items():
            assert lines("label", "--order", order, stdin=tree) == [labeled]
        assert isomorphic(run("fold", stdin=tree).stdout, case["fold"])
        quotient = run("fold", "--style", "quotient", stdin=tree).stdout
        assert isomorphic(quotient, case["fold_quotient"])


@pytest.mark.parametrize("folder", [own("multrees"), outside("data/multrees/gene2net")])
def test_multrees_fold_and_unfold(folder):
    for row in sources(folder):
        expected = dict(field.split("=") for field in row["expected"].split())
        network = run("fold", row["path"]).stdout
        folded = graph(network)
        assert len(folded.edges) - len(folded) + 1 == int(expected["reticulations"]), row["file"]
        quotient = graph(run("fold", "--style", "quotient", row["path"]).stdout)
        hybrids = sum(quotient.in_degree(v) > 1 for v in quotient)
        assert hybrids == int(expected["quotient-hybrids"]), row["file"]
        tree = shape(graph(row["path"].read_text()), unary=False)
        assert shape(graph(run("unfold", stdin=network).stdout)) == tree, row["file"]


@pytest.mark.parametrize(
    ("gene_trees", "count"),
    [
        pytest.param(Simulation("(O,((A,(X,Y)),((X,Y),(B,X))));", 60), 60, id="simulated"),
        outside("data/genetrees/grampa/wheat_test_trees.txt", 1000),
    ],
    indirect=["gene_trees"],
)
def test_gene_trees_fold_and_unfold(gene_trees, count):
    networks = lines("fold", "--species", "_([^_]+)$", gene_trees)
    trees = gene_trees.read_text().split()
    assert len(networks) == count
    for tree, unfolded in zip(trees, lines("unfold", stdin="\n".join(networks)), strict=True):
        genes = graph(tree)
        for _, data in genes.nodes(data=True):
            data["name"] = data.get("name", "").rsplit("_")[-1]
        assert shape(genes) == shape(graph(unfolded))


@pytest.mark.parametrize(("name", "hybrids"), [("wheat", 2), ("brassica", 3)])
def test_examples(name, hybrids):
    record = json.loads(run("fold", "--json", ROOT / f"examples/{name}.nwk").stdout)
    assert record["hybrids"] == hybrids


def test_a_million_levels_are_ordinary_input():
    depth = 10**5 if IS_SANITIZED else 10**6
    tree = "(" * depth + "t0" + "".join(f",t{i % 1000})" for i in range(1, depth + 1)) + ";\n"
    assert run("unfold", stdin=run("fold", stdin=tree).stdout).stdout == tree
    assert run("label", "--tidy", stdin=tree).stdout.endswith(f"){depth + 1000};\n")


def test_an_unfolding_that_is_too_large_is_refused_with_its_size():
    diamonds = "(" * 600 + "A" + "".join(f")#H{i},B),(#H{i},C))" for i in range(200)) + ";"
    message = error("unfold", stdin=diamonds)
    assert message.startswith(f"<stdin>:1:1: the unfolding would have {6 * 2**200 - 5} vertices")


def test_a_forest_shares_one_labeling():
    assert lines("label", "--forest", stdin="(A,B);((B,A),C);") == ["((A,B)4,((B,A)4,C)5)6;"]


def test_a_hint_is_given_once():
    done = run("fold", stdin="(A,B);\n" * 5)
    assert done.stderr.count("--species or --map") == 1
    assert "4 more times" in done.stderr
    assert run("fold", "--quiet", stdin="(A,B);").stderr == ""


def test_taxa_fix_the_numbering(tmp_path):
    taxa = tmp_path / "taxa.txt"
    taxa.write_text("D\nC\nB\nA\n")
    assert lines("label", "--taxa", taxa, stdin="((A,B),(C,D));") == ["((A,B)6,(C,D)5)7;"]
    assert error("label", "--taxa", taxa, stdin="(A,E);").startswith("<stdin>:1:4: the leaf 'E'")


def test_json_has_the_labels_and_a_version():
    record = json.loads(run("label", "--json", stdin="('a\"b':1,c:2);").stdout)
    assert (record["format"], record["version"]) == ("mulfold.network", 1)
    assert record["vertices"] == ['a"b', "c", ""]
    assert (record["arcs"], record["length"]) == ([[2, 0], [2, 1]], [1, 2])
    assert record["labels"] == [1, 2, 3]
