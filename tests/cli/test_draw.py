import json
import math
import re
import subprocess
from collections import Counter

import pytest

from .graphs import graph, isomorphic
from .harness import IS_SANITIZED, ROOT, error, lines, run, sources
from .pictures import (
    FOLDERS_TO_DRAW,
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

WHEAT = ROOT / "examples/wheat.nwk"
# Annealing is slow under the sanitizers, and these tests do not depend on the order.
QUICK = ["--keep-order"] if IS_SANITIZED else []
GAMMA = "((A:1,(B:1)#H1:1::0.3)90:1,(#H1:1::0.7,C:2)X:1);"


def check_arcs(panel, network):
    assert outline(drawn_network(panel)) == outline(network)
    curves = [path for path in having(panel, "arc") if "C" in path.get("d")]
    assert len(curves) == network.number_of_edges() - len(network) + 1
    for curve, arrowhead in zip(curves, having(panel, "arrowhead"), strict=True):
        assert math.dist(numbers(arrowhead)[:2], ends(curve)[1]) < 5
    assert all(start[0] < end[0] for start, end in map(ends, having(panel, "arc")))


@pytest.mark.parametrize(
    "newick",
    [
        "(((A,B))#H1,(#H1,C));",
        "(((A)#H1,#H1,#H1,#H1),B);",
        "(((A)#H1,B),(#H1,C),(#H1,D),(#H1,E),(#H1,F));",
        "((((t4)#H1,t2),t1),(((t5)#H2,t3),(#H1,#H2)));",
        "((A#H1,B),((#H1)#H2,C),(#H2,((D))));",
    ],
)
def test_every_arc_is_there_and_ends_at_its_vertices(newick):
    picture = svg(*QUICK, stdin=newick)
    assert isomorphic(drawn_network(picture), newick)
    check_arcs(picture, graph(newick))
    paths = [path.get("d") for path in having(picture, "arc")]
    assert len(set(paths)) == len(paths)


@pytest.mark.skipif(IS_SANITIZED, reason="too slow")
@pytest.mark.parametrize("folder", FOLDERS_TO_DRAW)
def test_every_arc_of_a_file_is_there(folder):
    for source in sources(folder):
        text = run("fold" if "multrees" in source["file"] else "convert", source["path"]).stdout
        text = "\n".join(text.splitlines()[:3])
        panels = having(svg(stdin=text), "panel")
        for panel, network in zip(panels, read_networks(stdin=text), strict=True):
            check_arcs(panel, network)


def test_the_readmes_picture_is_current(tmp_path):
    run("draw", "--both", "--italic", "--width", 230, WHEAT, "-o", tmp_path / "wheat.svg")
    assert (tmp_path / "wheat.svg").read_text() == (ROOT / "docs/wheat.svg").read_text(), (
        "mulfold draw --both --italic --width 230 examples/wheat.nwk -o docs/wheat.svg"
    )


def test_a_white_sheet_lies_under_the_whole_picture():
    picture = svg(stdin="(A,B);")
    sheet = picture[0]
    assert sheet.get("fill") == "#ffffff"
    assert [sheet.get(key) for key in ("width", "height")] == picture.get("viewBox").split()[2:]


def leaf_colours(panel):
    rows, network = name_rows(panel), drawn_network(panel)
    arcs = [(ends(path)[1], path.get("stroke")) for path in having(panel, "arc")]
    return {(rows[end[1]], colour) for end, colour in arcs if network.out_degree(end) == 0}


def symbols(panel):
    return Counter(
        (path.get("stroke"), path.get("d").split("m")[1]) for path in having(panel, "symbol")
    )


def test_copies_share_colour_and_symbol_with_their_hybrid():
    tree = svg(stdin="((A,B),(((B,A),C),(D,B)),E);")
    network = svg(*QUICK, stdin="(E,(((B)#H2,D),(C,((#H2,A))#H1)),#H1);")
    colours = dict(leaf_colours(tree))
    assert leaf_colours(tree) == leaf_colours(network) == set(colours.items())
    assert colours["C"] == colours["D"] == colours["E"]
    assert len({colours["A"], colours["B"], colours["C"]}) == 3
    assert sorted(symbols(tree).values()) == [2, 3]
    assert symbols(network) == Counter(set(symbols(tree)))
    assert len({shape for _, shape in symbols(tree)}) == 2


@pytest.mark.parametrize("style", ["phylo", "quotient"])
def test_both_gives_the_tree_then_the_network(style):
    newick = "((A,B),((A,B),(C,C)));"
    folded = run("fold", "--style", style, stdin=newick).stdout
    tree, network = having(svg("--both", "--style", style, *QUICK, stdin=newick), "panel")
    assert isomorphic(drawn_network(tree), newick)
    assert isomorphic(drawn_network(network), folded)
    assert leaf_colours(tree) == leaf_colours(network)
    tree, network = having(svg("--both", "--style", style, *QUICK, stdin=folded), "panel")
    assert isomorphic(drawn_network(tree), run("unfold", "--style", style, stdin=folded).stdout)
    assert isomorphic(drawn_network(network), folded)


def test_lengths_are_to_the_scale_of_the_bar():
    picture = svg("--scale", stdin="((A:0.1,B:0.25):0.05,(C:0,D:0.4):0.2);")
    (bar,) = having(picture, "scale")
    unit = numbers(bar[0])[2] / float(bar[1].text)
    rows = name_rows(picture)
    tips = {rows[y]: x for _, (x, y) in map(ends, having(picture, "arc")) if y in rows}
    depths = {name: x / unit for name, x in tips.items()}
    assert depths == pytest.approx({"A": 0.15, "B": 0.3, "C": 0.2, "D": 0.6}, abs=1e-3)


@pytest.mark.parametrize(
    ("newick", "warning", "dashes"),
    [
        ("(((A:1)#H1:1,B:2):1,(#H1:0.5,C:2):1.5);", "", 0),
        ("(((A:1)#H1:1,B:2):1,(#H1:3,C:2):1);", "to #H1 measure 2 and 4", 0),
        ("(((A:1)#H1:1::0.9,B:2):1,(#H1:3,C:2):1);", "to #H1 measure 2 and 4", 1),
        ("((A:1,B):1,C:2);", "1 arc has no length", 1),
        ("((A:1,B:-3):1,C:2);", "1 arc has a negative length", 0),
        ("((A:0,B:0):0,C:0);", "nothing is drawn to scale", 0),
        ("((A,B),C);", "nothing is drawn to scale", 0),
        ("((A:1e308,B:1e308):1e308,C:1e-300);", "", 0),
        ("((A:5e-324,B:5e-324):5e-324,C:0);", "", 0),
        ("(((A:0)#H1:0,#H1:0):1,B:1);", "", 0),
    ],
)
def test_odd_lengths(newick, warning, dashes):
    said = run("draw", "--scale", *QUICK, stdin=newick).stderr
    assert warning in said if warning else said == ""
    picture = svg("--scale", *QUICK, stdin=newick)
    assert len(having(picture, "slack")) == dashes
    assert len(having(picture, "arc")) == graph(newick).number_of_edges()
    assert all(0 <= ends(a)[0][0] <= ends(a)[1][0] <= 420 for a in having(picture, "arc"))


def test_values_show_only_when_asked_for():
    assert texts(svg(*QUICK, stdin=GAMMA), "captions") == []
    picture = svg("--support", "--gamma", "--interior-names", *QUICK, stdin=GAMMA)
    assert texts(picture, "support") == ["90"]
    assert texts(picture, "gamma") == ["0.7", "0.3"]
    assert texts(picture, "interior") == ["X"]
    values = svg("--support", stdin="((A,B):1:0.98765,(C,D)80.55/99,(E,1)nan);")
    assert texts(values, "support") == ["0.988", "80.5/99"]
    assert "no support values" in run("draw", "--support", stdin="((1,2),3);").stderr


def test_the_arc_with_the_larger_gamma_is_straight():
    picture = svg(stdin=GAMMA)
    (curve,) = (path for path in having(picture, "arc") if "C" in path.get("d"))
    assert name_rows(picture)[ends(curve)[0][1]] == "A"


@pytest.mark.parametrize("order", ["antilex", "lex"])
def test_labels_are_those_of_the_label_verb(order):
    newick = "(((1,1),2),((2,3)),(1,1));"
    expected = re.findall(r"\)(\d+)", run("label", "--order", order, stdin=newick).stdout)
    assert texts(svg("--labels", "--order", order, stdin=newick), "label") == expected


def test_names_stay_names():
    names = ["<script>", "a&b", "&amp;", '"]]>', "小麦", "قمح", "two  spaces", "a_b", "9" * 30]
    newick = "(" + ",".join(f"'{name}'" for name in names) + ");"
    assert texts(svg(stdin=newick), "names") == names
    assert [line.split("─ ")[1] for line in lines("draw", stdin=newick)] == names
    assert "a b" in texts(svg("--italic", stdin=newick), "names")
    assert texts(svg(stdin="('a\x1bb','\uffff');"), "names") == [r"a\x1bb", "\ufffd"]
    assert "\x1b" not in run("draw", stdin="('a\x1bb',c);").stdout


def test_a_lone_leaf_and_leaves_without_names():
    assert texts(svg("--scale", "--labels", "--width", 50, stdin="A;"), "names") == ["A"]
    unnamed = svg("--both", stdin="((,),(,));")
    assert len(having(unnamed, "arc")) == 6
    assert not having(unnamed, "symbol")


def test_graphviz_reads_the_dot_file(tmp_path):
    run("draw", "--both", "--labels", WHEAT, "-o", tmp_path / "wheat.gv")
    plain = subprocess.run(
        ["dot", "-Tplain", tmp_path / "wheat.gv"], capture_output=True, text=True, check=True
    )
    edges = [re.findall(r"^edge .* (\S+)$", g, re.M) for g in plain.stdout.split("stop\n")[:2]]
    assert [len(colours) for colours in edges] == [18, 18]
    assert set(edges[0]) == set(edges[1]) == {"black", "#0072b2", "#d55e00"}


def test_the_outputs_name_sets_the_format(tmp_path):
    starts = {"a.SVG": "<svg", "a.html": "<!DOCTYPE", "a.dot": "digraph", "a.txt": "─┬─── A"}
    for name, start in starts.items():
        run("draw", "-o", tmp_path / name, stdin="(A,B);")
        assert (tmp_path / name).read_text().startswith(start)
    assert ".pdf, .png" in error("draw", "-o", tmp_path / "a.eps", stdin="(A,B);")
    assert not (tmp_path / "a.eps").exists()
    assert "--scale does not apply to DOT" in error("draw", "--to", "dot", "--scale", stdin="A;")
    assert "--width must be" in error("draw", "--width", 10**9, stdin="A;")


def test_several_records():
    three = "(A,B);(C,D);(E,F);"
    assert texts(svg(stdin=three), "heading") == ["Record 1", "Record 2", "Record 3"]
    assert texts(svg("--records", "2-3", stdin=three), "names") == list("CDEF")
    assert "the input has no record" in error("draw", stdin="")
    assert "there is no record 4" in error("draw", "--records", 4, stdin=three)
    assert "--max-records" in error("draw", "--max-records", 2, stdin=three)
    second = json.loads(lines("draw", "--json", stdin=three)[1])
    assert second["picture"] == run("draw", "--to", "svg", stdin="(C,D);").stdout


def test_a_large_record_is_refused_with_the_option_that_lifts_the_limit():
    deep = "(" * 2600 + "t" + "".join(f",t{i})" for i in range(2600)) + ";"
    assert "<stdin>:1:1: 5201 vertices" in error("draw", stdin=deep)
    assert "--max-size 5201" in error("draw", stdin=deep)
    assert len(texts(svg("--max-size", 5201, stdin=deep), "names")) == 2601
