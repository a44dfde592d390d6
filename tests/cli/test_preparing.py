"""Rooting, pruning and collapsing on the command line."""

import random

import dendropy
import pytest

from .harness import error, lines, outside, own, run


@pytest.mark.parametrize(
    ("options", "text", "expected"),
    [
        ("--outgroup O --drop O", "(A:1,O:1,(B:1,C:1):2);", "(A:1,(B:1,C:1):2);"),
        ("--outgroup O --keep A,B --keep C", "(A,B,(C,(D,O)));", "(C,(A,B));"),
        ("--outgroup O,P --drop X", "(A,B,(O,(X,P)));", "((O,P),(A,B));"),
        ("--root midpoint --drop X", "(A:1,B:1,(C:3,X:50):2);", "(C:3,(A:1,B:1):2);"),
        ("--outgroup O,P --collapse-below 50", "(A,(B,C)9,(O,P)8);", "((O,P)8,(A,B,C)8);"),
        ("--drop C --collapse-below 50", "(((A,B)9,C)90,D,E);", "((A,B)90,D,E);"),
        ("--collapse-shorter 1", "((A:1,B:1):0.5,C:1,D:1);", "(A:1.5,B:1.5,C:1,D:1);"),
        ("--species suffix --keep A,B --drop B", "((1_A,2_B),(3_A,4_C));", "(A,A);"),
    ],
)
def test_the_order_of_the_steps(options, text, expected):
    assert lines("convert", *options.split(), stdin=text) == [expected]


@pytest.mark.parametrize("threads", [1, 3])
def test_names_that_no_record_has_are_reported_once(threads, tmp_path):
    (tmp_path / "names").write_text("species\nA\nZ\nlate\n")
    text = "((A,B),C);\n((B,D),C);\n" * 4000 + "(late,B);"
    done = run("convert", "--drop", tmp_path / "names", "--threads", threads, stdin=text)
    assert done.stdout == "(B,C);\n((B,D),C);\n" * 4000 + "B;\n"
    assert (
        done.stderr == "mulfold: warning: no record has a leaf with 1 name to keep or drop: 'Z'\n"
    )


def test_bad_requests():
    assert "--skip-invalid" in error("convert", "--keep", "A", stdin="(A,B);(B,C);")
    assert lines("convert", "--keep", "A", "--skip-invalid", stdin="(A,B);(B,C);") == ["A;"]
    assert "cannot open" in error("convert", "--drop", "absent.txt")
    assert "needs --outgroup" in error("convert", "--root", "ranked")
    assert "choose from ranked" in error("convert", "--root", "middle")
    assert "--root" in error("convert", "--outgroup", "A,C", stdin="(A,B,(C,D));")


def test_taxa_need_not_list_what_is_dropped(tmp_path):
    (tmp_path / "taxa").write_text("B\nA\n")
    options = ["label", "--taxa", tmp_path / "taxa", "--drop", "C"]
    assert lines(*options, stdin="((A,C),B);") == ["(A,B)3;"]
    assert "'D' is not in the list" in error(*options, stdin="((A,C),D);")


def test_draw_takes_support_with_or_without_a_key(tmp_path):
    (tmp_path / "trees").write_text("((A,B)0.75[&prob=0.75],C);")
    for options in [
        "--support trees",
        "trees --support",
        "--support=prob trees",
        "--support prob trees",
        "--support -o - trees",
    ]:
        assert "0.75" in run("draw", *options.split(), cwd=tmp_path).stdout
    assert "cannot open" in error("draw", "--support", "absent.nwk")
    assert "needs a value" in error("draw", "--support=")
    assert "needs a value" in error("convert", "--support")


@pytest.mark.parametrize("verb", ["compare", "canon"])
def test_work_that_depends_on_the_root_says_so(verb):
    assert "unrooted" in run(verb, stdin="(A,B,(C,D));").stderr
    assert run(verb, "--outgroup", "A", stdin="(A,B,(C,D));").stderr == ""
    assert "unrooted" in run(verb, stdin="(A,(B)#H1,(#H1,D));").stderr


def depths(tree):
    return {leaf.taxon.label: leaf.distance_from_root() for leaf in tree.leaf_node_iter()}


def test_midpoint_and_pruning_agree_with_dendropy():
    chance = random.Random(14)
    texts = []
    for size in range(4, 30):
        parts = [f"t{i}:{chance.random():.6f}" for i in range(size)]
        while len(parts) > 3:
            chance.shuffle(parts)
            parts.append(f"({parts.pop()},{parts.pop()}):{chance.random():.6f}")
        texts.append(f"({','.join(parts)});")
    rooted = lines("convert", "--root", "midpoint", "--drop", "t1", stdin="".join(texts))
    for text, ours in zip(texts, rooted, strict=True):
        tree = dendropy.Tree.get(data=text, schema="newick")
        tree.prune_taxa_with_labels(["t1"])
        tree.reroot_at_midpoint()
        tree.seed_node.edge.length = None
        assert depths(dendropy.Tree.get(data=ours, schema="newick")) == pytest.approx(depths(tree))


@pytest.mark.parametrize("rule", ["ranked", "midpoint", "duplications"])
@pytest.mark.parametrize(
    ("path", "outgroup"),
    [
        own("genetrees/tables/prefixed.nw", "1,2"),
        outside("data/genetrees/pug", "Setaria-italica,Panicum-virgatum"),
    ],
)
def test_every_gene_family_gets_a_root(path, outgroup, rule):
    plain = lines("convert", "--species", "auto", path)
    options = ["--species", "auto", "--outgroup", outgroup, "--root", rule]
    rooted = lines("convert", *options, path)
    assert [text.count(",") for text in rooted] == [text.count(",") for text in plain]
    assert "unrooted" not in run("canon", stdin="\n".join(rooted)).stderr
