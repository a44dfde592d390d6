"""Ploidy, auto and allo, chosen colours, stubs, and the values on arcs into hybrids."""

import math
import random
import re
from collections import Counter, defaultdict

import networkx as nx
import pytest

from .harness import IS_SANITIZED, ROOT, error, lines, outside, run
from .pictures import (
    drawn_network,
    ends,
    having,
    name_rows,
    numbers,
    outline,
    read_networks,
    svg,
    texts,
)

WHEAT = (ROOT / "examples/wheat.nwk").read_text()
BLUE, RED, GREEN, PLAIN = "#0072b2", "#d55e00", "#009e73", "#222222"


def panels(*args, **options):
    return having(svg("--keep-order", *args, **options), "panel")


def random_multree(seed):
    draw = random.Random(seed)
    trees = list("ABCDE")
    for _ in range(7):
        trees.append(f"({draw.choice(trees)},{draw.choice(trees)})")
    return f"({trees[-1]},({trees[-2]},{trees[-3]}));"


def ploidies(panel):
    rows = name_rows(panel)
    (column,) = having(panel, "ploidy")
    return {(rows[round(float(text.get("y")) - 4, 1)], text.text) for text in column}


@pytest.mark.parametrize("style", ["phylo", "quotient"])
def test_ploidy_is_twice_the_copies(style):
    trees = [WHEAT, *map(random_multree, range(8))]
    drawn = panels("--ploidy", "--both", "--style", style, stdin="".join(trees))
    folded = panels("--ploidy", stdin=run("fold", stdin="".join(trees)).stdout)
    for i, tree in enumerate(trees):
        copies = Counter(re.findall(r"\w+", tree.splitlines()[-1]))
        expected = {(name, f"{2 * count}x") for name, count in copies.items()}
        assert (
            ploidies(drawn[2 * i]) == ploidies(drawn[2 * i + 1]) == ploidies(folded[i]) == expected
        )


@pytest.mark.parametrize(
    ("doublings", "text"), [(18, "524288x"), (19, "1.05e6x"), (70, "2.36e21x")]
)
def test_vast_ploidy(doublings, text):
    newick = "A"
    for i in range(doublings):
        newick = f"(({newick})#H{i},#H{i})"
    assert texts(svg("--ploidy", "--keep-order", stdin=newick + ";"), "ploidy") == [text]


def test_gene_flow_is_not_silently_called_polyploidy():
    assert "gene flow" in run("draw", "--ploidy", stdin="((A,B#H1:::0.9),(#H1,C));").stderr
    assert run("draw", "--ploidy", stdin="((A,B#H1),(#H1,C));").stderr == ""


def test_leaves_without_names_are_not_copies():
    assert texts(svg("--ploidy", stdin="((,),);"), "ploidy") == ["2x"] * 3


@pytest.mark.parametrize(
    ("newick", "auto", "allo"),
    [
        ("(((A)#H1,#H1),B);", 1, 0),
        ("((((A)#H1),((#H1))),B);", 1, 0),
        ("(((A)#H1,#H1,C),B);", 1, 0),
        ("(((A)#H1,C),(#H1,B));", 0, 1),
        ("(((A)#H1,#H1),#H1);", 0, 1),
        ("((((A)#H1)#H2,#H2,#H1),B);", 2, 0),
        ("((((A)#H1)#H2,#H1),(#H2,B));", 0, 2),
        ("((A,A),B);", 2, 0),
        ("((A,B),A);", 0, 2),
        ("(((A,A),B),((A,A),C));", 4, 2),
        ("((A,B),C);", 0, 0),
    ],
)
def test_auto_and_allo(newick, auto, allo):
    (panel,) = panels("--ploidy", stdin=newick)
    assert len(having(panel, "ring")) == auto
    assert len(having(panel, "symbol")) == auto + allo
    assert texts(panel, "legend") == ["allopolyploid"] * (allo > 0) + ["autopolyploid"] * (auto > 0)
    text = run("draw", "--ploidy", "--keep-order", stdin=newick).stdout
    assert (text.count("auto"), text.count("allo")) == (auto, allo)
    assert not having(panels(stdin=newick)[0], "ring")


def colours_from_root(panel):
    """For each path to a leaf, its name and the colours of its arcs."""
    out = defaultdict(list)
    for path in having(panel, "arc"):
        out[ends(path)[0]].append((ends(path)[1], path.get("stroke")))
    rows, found, waiting = name_rows(panel), [], [(min(out), ())]
    while waiting:
        at, colours = waiting.pop()
        waiting += [
            (end, (*colours, colour)) for end, colour in sorted(out[at], key=lambda e: -e[0][1])
        ]
        found += [] if out[at] else [(rows[at[1]], colours)]
    return found


@pytest.mark.parametrize(
    ("choices", "expected"),
    [
        (["A"], "b.b...b"),
        (["A,B"], "bbbb..."),
        (["A_2"], "..b...."),
        (["A_2,B"], "..bb..."),
        (["A_2,C"], "..bbb.."),
        (["A_1,A_2"], "bbbbb.."),
        (["D_1"], ".....b."),
        (["X"], "..bbb.."),
        (["B_2", "X"], "..rbr.."),
        (["D", "C=blue"], "....br."),
        (["A,B=green", "A_1,B_1=red"], "rrgg..."),
        (["C,D=#009e73"], "ggggggg"),
    ],
)
def test_a_choice_colours_the_smallest_clades_with_its_names(choices, expected):
    (tree,) = panels(*(f"--color={c}" for c in choices), stdin="(((A,B),((A,B),C)X),(D,A));")
    letters = {BLUE: "b", RED: "r", GREEN: "g", PLAIN: "."}
    assert "".join(letters[colours[-1]] for _, colours in colours_from_root(tree)) == expected


def test_a_copy_is_one_parent_path_of_the_folding():
    sisters = ["Aegilops_speltoides", "Triticum_urartu", "Aegilops_tauschii"]
    folded = run("fold", stdin=WHEAT).stdout
    for copy, sister in enumerate(sisters, 1):
        choice = f"--color=Triticum_aestivum_{copy}"
        for panel in [panels(choice, "--both", stdin=WHEAT)[1], *panels(choice, stdin=folded)]:
            network = drawn_network(panel)
            path = nx.DiGraph(ends(a) for a in having(panel, "arc") if a.get("stroke") == BLUE)
            top, *_, leaf = nx.topological_sort(path)
            assert len(nx.shortest_path(path, top, leaf)) == len(path)
            assert network.nodes[leaf]["name"] == "Triticum_aestivum"
            assert sister in [network.nodes[child].get("name") for child in network[top]]


def test_copies_keep_their_numbers_where_the_folding_lists_them_otherwise():
    # The second (A,(A,B)) is turned round, so A_3 is the one beside B.
    newick = "(((A,(A,B)),C),(((A,B),A),D));"
    _, network = panels("--both", "--color", "A_3", stdin=newick)
    whole = [c for name, c in colours_from_root(network) if name == "A" and set(c[1:]) == {BLUE}]
    assert [len(colours) for colours in whole] == [6]


def test_what_two_subgenomes_share_stays_plain():
    (panel,) = panels("--color", "A_1", "--color", "A_2", stdin="(((A)#H1,B),(#H1,C));")
    found = {colours for name, colours in colours_from_root(panel) if name == "A"}
    assert found == {(PLAIN, BLUE, PLAIN), (PLAIN, RED, PLAIN)}


def test_odd_names_and_titles():
    newick = "(('a,b',A_1),(A,A),'x=y');"
    choices = ["a,b", "A_1", "x=y=green:2n=14 <b>"]
    (panel,) = panels(*(f"--color={choice}" for choice in choices), stdin=newick)
    assert [c[-1] for _, c in colours_from_root(panel)] == [BLUE, RED, PLAIN, PLAIN, GREEN]
    assert texts(panel, "legend") == ["2n=14 <b>"]


@pytest.mark.parametrize(
    ("choice", "message"),
    [
        (
            "Tritcum",
            "<stdin>:1:1: --color names 'Tritcum', which is not in the record; did you mean",
        ),
        ("Triticum_3", "'Triticum' has 2 copies"),
        ("Triticum_0", "numbered from 1"),
        ("Triticum_" + "9" * 30, "has 2 copies"),
        ("Triticum_", "not in the record"),
        ("B=mauve", "'mauve' is not a colour for --color; choose from blue"),
        ('B=#12"456', "is not a colour"),
        ("=blue", "needs names"),
        ("B,,Triticum", "empty"),
    ],
)
def test_bad_colours(choice, message):
    assert message in error(
        "draw", "--to", "svg", "--color", choice, stdin="((Triticum,B),Triticum);"
    )


def test_colours_are_never_dropped_or_used_twice():
    assert "does not apply to text" in error("draw", "--color", "A", stdin="(A,B);")
    assert "all seven colours" in error("draw", "--to=svg", *["--color=A"] * 8, stdin="(A,B);")


def network_with_stubs(panel):
    """Each stub leads to the symbol that is nearest to the same tag among the captions."""
    network = nx.MultiDiGraph(ends(path) for path in having(panel, "arc"))
    symbols = [tuple(numbers(symbol)[:2]) for symbol in having(panel, "symbol")]
    hybrids = {}
    for tag in having(having(panel, "captions")[0], "tag"):
        at = float(tag.get("x")) + 12, float(tag.get("y"))
        hybrids[tag.text] = min(symbols, key=lambda symbol: math.dist(symbol, at))
    tags = {
        round(float(t.get("y")) - 3.15): t.text for t in having(having(panel, "stubs")[0], "tag")
    }
    for start, (_, y) in map(ends, having(panel, "stub")):
        network.add_edge(start, hybrids[tags[min(tags, key=lambda row: abs(row - y))]])
    rows = name_rows(panel)
    for leaf in [v for v in network if network.out_degree(v) == 0]:
        network.nodes[leaf]["name"] = rows.pop(leaf[1])
    return network


def check_stubs(newick, *look):
    drawn = having(svg("--stubs", *look, stdin=newick), "panel")
    for panel, network in zip(drawn, read_networks(stdin=newick), strict=True):
        assert not having(panel, "curves")
        assert network.number_of_edges() < len(network) or outline(
            network_with_stubs(panel)
        ) == outline(network)


@pytest.mark.parametrize("look", [[], ["--labels", "--width", "60mm"]])
def test_stubs_give_the_whole_network(look):
    folded = run("fold", stdin="".join(map(random_multree, range(10)))).stdout
    check_stubs(
        folded + "((A#H1,B),((#H1)#H2,C),(#H2,((D))));", *look, *["--keep-order"] * IS_SANITIZED
    )


@pytest.mark.skipif(IS_SANITIZED, reason="too slow")
@pytest.mark.parametrize("file", [outside("data/multrees/gene2net/Morales-Briones_2021.tre")])
def test_stubs_of_a_dense_real_network(file):
    check_stubs(run("fold", file).stdout, "--keep-order")


def test_stubs_are_offered_only_for_many_crossings():
    def said(newick, *look):
        return run("draw", "--to", "svg", "--keep-order", *look, stdin=newick).stderr

    names = [f"t{i}" for i in range(20)]
    sides = [names, random.Random(1).sample(names, 20)]
    ladders = ["(" * 20 + "x" + "".join(f",{name})" for name in side) for side in sides]
    dense = run("fold", stdin="({},{});".format(*ladders)).stdout
    assert "--stubs" in said(dense)
    assert said(dense, "--stubs") == ""
    assert said("(" + ",".join(f"((t{i})#H{i},#H{i})" for i in range(99)) + ");") == ""


@pytest.mark.parametrize("look", [[], ["--stubs"]])
@pytest.mark.parametrize(
    "newick",
    [
        "((A,(B)#H1::0.9:0.6),(#H1::0.75:0.4,C));",
        "((A,B#H1::0.9:0.6),(#H1::0.75:0.4,C));",
        "(((B)#H1::0.9:0.6,#H1::0.75:0.4),C);",
    ],
)
def test_each_arc_into_a_hybrid_has_its_support_beside_its_gamma(newick, look):
    picture = svg("--support", "--gamma", *look, stdin=newick)
    supports = {text.get("y"): text.text for text in having(picture, "support")}
    pairs = {(supports[text.get("y")], text.text) for text in having(picture, "gamma")}
    assert pairs == {("0.9", "0.6"), ("0.75", "0.4")}
    text = "".join(lines("draw", "--support", "--gamma", stdin=newick))
    assert all(value in text for value in ["0.9", "γ=0.6", "0.75", "γ=0.4"])
