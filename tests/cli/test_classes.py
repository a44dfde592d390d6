"""`check` and `filter`."""

import csv
import json
import re

import networkx as nx
import pytest

from .graphs import graph
from .harness import IS_SANITIZED, error, lines, outside, own, run, sources

TREE = "((A,B),C);"
GALL = "((A,(B)#H1),(#H1,C));"
LADDER = "((A,(B)#H1),((#H1,(C)#H2),(#H2,D)));"


def check(*args, **options):
    return list(csv.DictReader(lines("check", *args, **options), delimiter="\t"))


def test_the_table_has_sizes_and_then_every_class():
    header, row = lines("check", stdin="((A,(B)#H1),(#H1,A));")
    assert header.replace("\t", " ") == (
        "record leaves taxa vertices arcs hybrids reticulations level tree binary phylogenetic "
        "labelable stable fu-stable non-degenerate tree-child tree-sibling stack-free normal "
        "tree-based reticulation-visible orchard time-consistent"
    )
    assert row.replace("\t", " ") == "1 3 2 7 7 1 1 1 no yes no no no no" + " yes" * 9


def test_a_class_that_fails_gives_a_witness_and_status_1():
    assert check("--class", "normal", stdin=TREE + GALL)[1]["witness"] == ""
    rows = check("--class", "tree", "--class", "orchard,tree-child", stdin=TREE + LADDER, status=1)
    assert list(rows[0])[-4:] == ["tree", "orchard", "tree-child", "witness"]
    assert [row["witness"] for row in rows] == [
        "",
        "tree: #H1 has 2 parents; tree-child: every child of (#H1,#H2) is a hybrid",
    ]


def test_json_says_the_same():
    (line,) = lines("check", "--json", "--class", "tree,orchard,normal", stdin=LADDER, status=1)
    answer = json.loads(line)
    assert (answer["format"], answer["level"], answer["orchard"]) == ("mulfold.check", 2, True)
    assert answer["witnesses"] == {
        "tree": "#H1 has 2 parents",
        "normal": "every child of (#H1,#H2) is a hybrid",
    }


def test_a_name_cannot_break_the_table():
    (row,) = check("--class", "labelable", stdin="('a\tb','a\tb');", status=1)
    assert None not in row
    assert "x09" in row["witness"]


def test_filter_splits_the_records():
    text = TREE + LADDER + GALL
    assert lines("filter", "--class", "binary,tree-child", stdin=text) == [TREE, GALL]
    assert lines("filter", "--class", "binary,tree-child", "--not", stdin=text) == [LADDER]


@pytest.mark.parametrize("kind", ["partition", "cover"])
def test_codes_get_the_answers_of_their_networks(kind):
    networks = run("enumerate", "networks", "--leaves", 3, "--interior", 4).stdout
    of_codes = check("--from", kind, stdin=run("encode", "--as", kind, stdin=networks).stdout)
    assert ("tree-generated" in of_codes[0]) == (kind == "partition")
    for code, network in zip(of_codes, check(stdin=networks), strict=True):
        assert code["expanding"] == "yes"
        for name in ["record", "non-degenerate", "tree-child", "tree-sibling", "tree-based"]:
            assert code[name] == network[name]


@pytest.mark.parametrize(
    ("arguments", "part"),
    [
        ("check --class treechild", "'treechild' is not a class; choose from tree, binary"),
        ("filter --class tree,x", "'x' is not a class"),
        ("filter", "--class is required"),
        ("check --from cover --class tree-generated", "choose from expanding, non-degenerate"),
        ("check --from cover --tidy", "--tidy does not go with --from"),
        ("check --order lex", "needs --from"),
        ("check --from cover", "<stdin>:1:1"),
    ],
)
def test_bad_requests(arguments, part):
    assert part in error(*arguments.split(), stdin="A;")


@pytest.mark.parametrize(("folder", "count"), [own("networks", 7), outside("data/networks", 17)])
def test_known_answers(folder, count):
    known = [row for row in sources(folder) if "tree-child=" in row["expected"]]
    assert len(known) == count
    for source in known:
        expected = dict(pair.split("=") for pair in source["expected"].split())
        if source["file"].endswith("lipson_2020b.phy"):
            # The table gives no level. The file has 11 tags, each with two parents.
            tags = re.findall(r"#H\d+", source["path"].read_text())
            assert (len(set(tags)), len(tags)) == (11, 22)
            expected |= {"reticulations": "11", "level": "11"}
        (row,) = check(source["path"])
        assert {key: row[key] for key in expected} == expected, source["file"]


def random_networks():
    for within in [[], ["--class", "orchard"], ["--class", "tree-child"]]:
        for leaves, hybrids in [(6, 3), (25, 4), (25, 10)]:
            sizes = ["--leaves", leaves, "--reticulations", hybrids]
            yield from lines("sample", "networks", *sizes, *within, "-n", 3 if IS_SANITIZED else 25)


def test_phylox_and_networkx_agree_on_random_networks():
    phylox = pytest.importorskip("phylox")
    peer = pytest.importorskip("phylox.classes.dinetwork")
    networks = list(random_networks())
    for text, row in zip(networks, check(stdin="".join(networks)), strict=True):
        network = phylox.DiNetwork.from_newick(text)
        for name in ["binary", "tree-child", "stack-free", "tree-based", "orchard"]:
            holds = getattr(peer, "is_" + name.replace("-", "_"))(network)
            assert (row[name] == "yes") == holds, (name, text)
        plain = nx.DiGraph(graph(text))
        blocks = nx.biconnected_component_edges(plain.to_undirected())
        assert int(row["level"]) == max(len(b) - len(nx.Graph(b)) + 1 for b in blocks)
        is_reduced = nx.transitive_reduction(plain).size() == plain.size()
        assert (row["normal"] == "yes") == (is_reduced and row["tree-child"] == "yes")
