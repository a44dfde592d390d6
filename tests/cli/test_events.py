import csv
import json
import random
from collections import Counter

import networkx as nx
import pytest

from .harness import error, lines, outside, run

WHEAT = "(((B,(W,T)),((D,W),((W,T),A))),O);"
SNAQ = ["((A,(B)#H1:::0.7),(#H1:::0.3,C),O);", "((A,(B)#H1:::0.9),(#H1:::0.1,C),O);"]


def rows(*args, **options):
    return list(csv.DictReader(lines("events", *args, **options), delimiter="\t"))


def objects(*args, **options):
    return [json.loads(line) for line in lines("events", "--json", *args, **options)]


def brief(tree, *columns):
    return [" ".join(row[name] for name in columns) for row in rows(stdin=tree)]


@pytest.mark.parametrize(
    ("tree", "expected"),
    [
        (WHEAT, ["T,W allo 2 A;B no;no", "W allo 3 D;T no;no"]),
        ("((A,B),C);", []),
        ("(((X,X),A),B);", ["X auto 2 A;A no;no"]),
        ("(((X,X),X),A);", ["X auto 3 A;A;A no;no;no"]),
        ("((X,X,A),B);", ["X auto 2 A;A no;no"]),
        ("((((X,Y),(Y,X)),A),B);", ["X,Y auto 2 A;A no;no"]),
        # The second parent split off before the first.
        ("((((X,A),B),X),O);", ["X allo 2 A;A,B no;yes"]),
        # One lineage is known only from the two hybrids that it gave.
        ("(((A,X),(B,Y)),(X,Y));", ["X allo 2 A;Y no;yes", "Y allo 2 B;X no;yes"]),
        ("(((X,X),A),((X,X),B));", ["X allo 2 A;B no;no", "X auto 4 ; no;no"]),
    ],
)
def test_each_hybrid(tree, expected):
    columns = "taxa", "kind", "copies", "relatives", "unsampled"
    assert brief(tree, *columns) == expected
    for style in [], ["--binary"]:
        assert brief(run("fold", *style, stdin=tree).stdout, *columns) == expected


def literal_events(record):
    graph = nx.MultiDiGraph([tuple(arc) for arc in record["arcs"]])
    root = len(record["vertices"]) - 1
    for v in graph:
        if graph.in_degree(v) > 1:
            below = nx.descendants(graph, v) | {v}
            taxa = sorted(record["vertices"][w] for w in below if not graph.out_degree(w))
            yield taxa, len(list(nx.all_simple_edge_paths(graph, root, v))), graph.in_degree(v)


def test_taxa_and_copies_are_those_of_the_folding():
    for tree in lines("sample", "multrees", "--leaves", 25, "-n", 15, "--autopolyploidy", 0.1):
        expected = sorted(literal_events(json.loads(run("fold", "--json", stdin=tree).stdout)))
        found = [(e["taxa"], e["copies"], len(e["relatives"])) for e in objects(stdin=tree)]
        assert sorted(found) == expected


def test_species_have_copies_and_ploidy():
    found = {r["species"]: (r["copies"], r["ploidy"]) for r in rows("--by", "species", stdin=WHEAT)}
    assert (found["W"], found["T"], found["A"]) == (("3", "6"), ("2", "4"), ("1", "2"))


def test_copies_do_not_overflow():
    network = "A"
    for i in range(200):
        network = f"(({network})#H{i},#H{i})"
    [row] = objects("--by", "species", stdin=network + ";")
    assert row["ploidy"] == 2**201


def test_support_is_the_least_around_a_hybrid_before_and_after_folding():
    tree = "(((A,(X,Y)0.9)0.8,(B,(X,Y)0.9)0.95)1,O);"
    for text in tree, run("fold", stdin=tree).stdout:
        assert brief(text, "support", "relatives_support") == ["0.9 0.8"]
    assert brief(tree.replace("0.9)0.95", "0.6)0.95"), "support") == ["0.6"]


def test_many_records_give_shares_and_mean_gamma():
    text = "".join([*SNAQ, "((A,(B)#H1),C,(#H1,O));", "((A,B),C,O);"])
    assert brief(text, "taxa", "relatives", "gamma", "support", "relatives_support") == [
        "B A;C 0.8;0.2 0.75 0.5",
        "B A;O NA 0.75 0.25",
    ]
    assert brief(f"[&W 3]{SNAQ[0]}\n[&W 1]((A,B),C,O);", "support") == ["0.75"]
    by_species = rows("--by", "species", stdin=text)
    assert [(r["copies"], r["support"]) for r in by_species if r["species"] == "B"] == [
        ("2", "0.75"),
        ("1", "0.25"),
    ]
    assert "gene flow" in run("events", stdin=text).stderr


def test_shares_go_on_a_network_and_into_its_picture(tmp_path):
    text = "".join([*SNAQ, "((A,(B)#H1),C,(#H1,O));", "((A,B),C,O);"])
    (tmp_path / "best").write_text("((A,B#H1:::0.7)99,(#H1:::0.3,C),O);")
    done = run("events", "--on", tmp_path / "best", stdin=text)
    assert done.stdout == "((A,(B::0.75)#H1::0.75:0.7),(#H1::0.5:0.3,C),O);\n"
    assert "dropped the network's own support" in done.stderr
    picture = run("draw", "--support", "--to", "svg", stdin=done.stdout).stdout
    assert ">0.75<" in picture and ">0.5<" in picture
    assert brief(done.stdout, "support", "relatives_support") == ["0.75 0.5"]
    (tmp_path / "best").write_text(text)
    assert "must hold one" in error("events", "--on", tmp_path / "best", stdin=text)


def test_names_stay_text():
    tree = "(('=a,b','x;y'),('c\td','x;y'));"
    [row] = rows(stdin=tree)
    assert (row["taxa"], row["relatives"]) == ("x\\x3By", "'=a\\x2Cb;c\\x09d")
    assert objects(stdin=tree)[0]["relatives"] == [["=a,b"], ["c\td"]]


def test_gene_trees_get_advice():
    assert "infer" in run("events", stdin="((A,B),C);((A,B),D);").stderr


@pytest.mark.parametrize("path", [outside("data/networks/phylonetworks/bootsnaq.out")])
def test_bootstrap_networks_of_snaq(path):
    records = map(json.loads, lines("convert", "--json", path))
    counts = Counter(",".join(taxa) for each in records for taxa, *_ in literal_events(each))
    found = rows(path, "--outgroup", "C")
    assert {r["taxa"]: round(100 * float(r["support"])) for r in found} == counts
    assert sum(round(100 * float(r["relatives_support"])) for r in found) == counts.total()
    shuffled = path.read_text().split()
    random.Random(1).shuffle(shuffled)
    assert rows("--outgroup", "C", stdin="\n".join(shuffled)) == found


def test_a_table_is_not_passed_off_as_a_spreadsheet(tmp_path):
    for name, warns in {"a.csv": True, "a.xlsx": True, "a.tsv": False}.items():
        done = run("events", "-o", tmp_path / name, stdin="((A,X),(B,X));")
        assert ("ends in .tsv" in done.stderr) == warns
