"""Support belongs to an arc, in any spelling, and rootedness to a record."""

import json
import re

import pytest

from .harness import lines, run

SPELLINGS = [
    ("70", "90"),
    ("70%", "90%"),
    ("70/95", "90/NA"),
    ("0.7/-", "0.9/*"),
    ("'[q1=0.5;pp1=0.7;pp2=0.2]'", "'[q1=0.4;pp1=0.9;pp2=0.1]'"),
]


@pytest.mark.parametrize(("low", "high"), [*SPELLINGS, ("NA/70", "NA/90")])
def test_rooting_keeps_support_with_its_split(low, high):
    tree = f"(a,b,(c,(d,e){low}){high});"
    assert lines("convert", "--outgroup", "e", stdin=tree) == [f"(e,(d,(c,(a,b){high}){low}));"]


@pytest.mark.parametrize("name", ["E1", "NA", "1-2", "Poaceae"])
def test_rooting_leaves_a_name_at_its_vertex(name):
    tree = f"(a,b,(c,(d,e){name}));"
    assert lines("convert", "--outgroup", "e", stdin=tree) == [f"(e,(d,(c,(a,b))){name});"]


def test_support_that_comes_to_a_named_vertex_becomes_a_field():
    tree = "(a,b,(c,(d,e)70%)Poaceae);"
    assert lines("convert", "--outgroup", "e", stdin=tree) == ["(e,(d,(c,(a,b))Poaceae::70));"]


@pytest.mark.parametrize(("low", "high"), SPELLINGS)
def test_relaxed_folding_keeps_the_better_supported(low, high):
    tree = f"((((a,c){low},b),X),(((a,b){high},c),Y));"
    done = run("fold", "--relaxed", 0.2, stdin=tree)
    assert "merged ((a,c),b) [support" in done.stderr
    assert f"(a,b){high}" in done.stdout


@pytest.mark.parametrize(
    ("spelling", "shown"),
    [("70%", "70%"), ("99.123/NA", "99.1/NA"), ("NA/7", "NA/7"), ("'[pp1=0.91234;q1=1]'", "0.912")],
)
def test_drawing_shows_it(spelling, shown):
    done = run("draw", "--support", "--to", "svg", stdin=f"((a,b){spelling},c);")
    assert f">{shown}<" in done.stdout
    assert done.stderr == ""


@pytest.mark.parametrize("wrap", ["{}", "#NEXUS\nbegin trees; translate 1 a; tree t = {} end;"])
@pytest.mark.parametrize(
    "form",
    [
        "[&posterior={}]:2",
        ":2[&index=4,posterior={}]",
        ":[&rate=1,range={{1,2}},prob={}]2",
        ":2[&&NHX:D=N:B={}]",
        "n1:2[&&NHX:B={}]",
        "[pp1={};q1=1]:2",
        ":2[{}]",
        "[{}]:2",
    ],
)
def test_annotated_support_reaches_every_use(form, wrap):
    low, high = form.format(0.25), form.format(0.75)
    tree = wrap.format(f"((((a,c){low},b),X),(((a,b){high},c),Y));")
    assert "((a,c),b) [support 0.25] into" in run("fold", "--relaxed", 0.2, stdin=tree).stderr
    tree = wrap.format(f"(a,b,(c,(d,e){low}){high});")
    assert ">0.75<" in run("draw", "--support", "--to", "svg", stdin=tree).stdout
    rooted = run("convert", "--outgroup", "e", "--no-lengths", stdin=tree).stdout
    assert re.sub("n1|:", "", rooted) == "(e,(d,(c,(a,b)0.75)0.25));\n"


@pytest.mark.parametrize(
    ("text", "rooted"),
    [
        ("[&R] (a,b,c);", True),
        ("[&u] ((a,b),c);", False),
        ("#NEXUS\nbegin trees; utree t = ((a,b),c); end;", False),
        ("(a,b,c);", False),
        ("((a,b),c);", True),
    ],
)
def test_the_mark_survives_nexus_and_json(text, rooted):
    for to in ("nexus", "json", "nexus", "json"):
        text = run("convert", "--to", to, stdin=text).stdout
    assert json.loads(text).get("rooted") is rooted
    for verb in ("fold", "consensus"):
        assert ("--outgroup" in run(verb, stdin=text).stderr) == (not rooted)


def test_an_outgroup_roots_the_record():
    done = run("fold", "--outgroup", "a", "--json", stdin="[&U] (a,b,b);")
    assert (json.loads(done.stdout)["rooted"], done.stderr) == (True, "")


def test_newick_says_when_it_hides_that_a_tree_is_unrooted():
    assert "[&U] is dropped" in run("convert", stdin="[&U] ((a,b),c);").stderr
    assert run("convert", stdin="[&U] (a,b,c);").stderr == ""
