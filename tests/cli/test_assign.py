import csv
import re
from statistics import mean

import pytest

from .harness import IS_SANITIZED, error, lines, outside, run

# A leaf's name is its species, and then its copy.
HISTORY = (
    "((((A@1:2,(X@1:1,Y@1:1):1):0.5,B@1:2.5):0.5,((C@1:1,Z@1:1):1.5,(X@2:1,Y@2:1):1.5):0.5):1,"
    "(O@1:3,(D@1:0.5,Z@2:0.5):2.5):1);"
)


@pytest.fixture
def tree(tmp_path):
    (tmp_path / "tree").write_text(re.sub(r"@\d", "", HISTORY))
    return tmp_path / "tree"


def genes(noise="", count=60):
    arguments = ["-n", count, "--no-lengths", *noise.split()]
    return run("sample", "genetrees", *arguments, stdin=HISTORY).stdout


def rows(tree, *args, **options):
    return list(csv.DictReader(lines("assign", "--tree", tree, *args, **options), delimiter="\t"))


def test_genes_that_follow_the_tree_get_their_copies(tree):
    found = rows(tree, stdin=genes("--misroot 0.5", 20))
    assert list(found[0])[:5] == ["record", "gene", "species", "copy", "probability"]
    assert len(found) == 20 * 11 and found[-1]["record"] == "20"
    assert all(row["gene"] == f"{row['species']}@{row['copy']}" for row in found)
    assert min(float(row["probability"]) for row in found) > 0.9


@pytest.mark.skipif(IS_SANITIZED, reason="slow under sanitizers")
@pytest.mark.parametrize(
    "noise",
    [
        "--coalescent-unit 3",
        "--coalescent-unit 2 --missing 0.4",
        "--coalescent-unit 2 --duplication-rate 0.15 --loss-rate 0.15 --misroot 1",
    ],
)
def test_probabilities_are_calibrated(tree, noise):
    found = rows(tree, "--species", "before-at", stdin=genes(noise, 800))
    calls = [
        (float(row["probability"]), row["gene"][-1] == row["copy"])
        for row in found
        if row["species"] in "XYZ"
    ]
    for low, high in (0, 0.7), (0.7, 0.9), (0.9, 1):
        stated, right = zip(*(call for call in calls if low <= call[0] < high), strict=True)
        assert len(stated) > 100
        assert mean(right) == pytest.approx(mean(stated), abs=0.07)


def test_sister_copies_are_a_coin_toss_but_stay_in_phase(tmp_path):
    (tmp_path / "tree").write_text("((((X,Y),(X,Y)),A),O);")
    text = "((((X,Y),(Y,X)),A),O);" * 10
    found = rows(tmp_path / "tree", stdin=text)
    assert {row["probability"] for row in found if row["species"] in "XY"} == {"0.5"}
    renamed = run("assign", "--tree", tmp_path / "tree", "--rename", stdin=text).stdout
    assert lines("unique", "--count", stdin=renamed)[0].startswith("10\t")
    assert run("canon", stdin=renamed).stdout.count("(X_1,Y_1)") == 10


def test_renamed_trees_keep_their_lengths_and_can_lose_unsure_genes(tree):
    text = genes(count=20) + "((A@1:1,X@1:2)90:3,(C@1:1,B@1:1):1,Q@1:1);(X@9,O@1);"
    renamed = lines("assign", "--tree", tree, "--rename", "--species", "before-at", stdin=text)
    assert renamed[20] == "((A:1,X_1:2)90:3,(C:1,B:1):1,Q:1);"
    sure = ["--rename", "--min-probability", 0.9, "--species", "before-at"]
    assert lines("assign", "--tree", tree, *sure, stdin=text)[-1] == "O;"


def test_threads_change_nothing_and_a_network_stands_for_its_tree(tree):
    text = genes("--coalescent-unit 2", 40)
    expected = rows(tree, "--threads", 1, stdin=text)
    tree.write_text(run("fold", tree).stdout)
    assert rows(tree, "--threads", 3, stdin=text) == expected


def test_copies_have_relatives(tree):
    found = rows(tree, "--by", "copy", stdin=genes(count=5))
    assert [(r["name"], r["relatives"], r["genes"]) for r in found if r["species"] == "X"] == [
        ("X_1", "A", "5"),
        ("X_2", "C", "5"),
    ]


def test_reading_options_keep_the_genes_names(tree):
    text = "((g1[&&NHX:S=A],g2[&&NHX:S=X]),(g3[&&NHX:S=B],(g4[&&NHX:S=C],g5[&&NHX:S=Q])));"
    done = run("assign", "--tree", tree, "--species", "nhx", "--drop", "B", stdin=text)
    assert [line.split("\t")[1:4] for line in done.stdout.splitlines()[1:]] == [
        ["g1", "A", "1"],
        ["g2", "X", "1"],
        ["g4", "C", "1"],
        ["g5", "Q", "NA"],
    ]
    assert "the tree lacks 1 species, such as 'Q'" in done.stderr


def test_bad_input(tree):
    assert "--tree" in error("assign", stdin="(A,B);")
    assert "no gene has a species of the tree" in error("assign", "--tree", tree, stdin="(p,q);")
    hybrid = "(A,B);\n((X)#H1,(#H1,A));"
    assert "<stdin>:2:1: a gene tree cannot" in error("assign", "--tree", tree, stdin=hybrid)
    assert "--rename" in error("assign", "--tree", tree, "--min-probability", 0.5, stdin="(A,B);")


@pytest.mark.skipif(IS_SANITIZED, reason="slow under sanitizers")
@pytest.mark.parametrize("path", [outside("data/genetrees/grampa/wheat_test_trees.txt")])
def test_wheat_genes_get_the_genome_in_their_names(path, tmp_path):
    (tmp_path / "tree").write_text(
        "((((((ATAU,(TAES,TURA)),TAES),HVUL),BDIS),(LPER,OSAT)),((SBIC,ZMAY),SITA));"
    )
    calls = [
        (float(row["probability"]), "AB"[int(row["copy"]) - 1] == genome[1])
        for row in rows(tmp_path / "tree", path)
        if (genome := re.match(r"(?i)traes_?\d([AB])", row["gene"]))
    ]
    assert len(calls) == 3924
    assert mean(right for _, right in calls) > 0.69
    assert mean(right for stated, right in calls if stated >= 0.9) > 0.9
