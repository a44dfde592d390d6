"""Inputs that neither real files nor random ones are likely to hold."""

import pytest

from .harness import error, run

NEXUS = "#NEXUS\n{}\ntree t = (1,2);\nend;"


@pytest.mark.parametrize(
    ("arguments", "text", "message"),
    [
        ("convert", "digraph { a -> b; b [label=x]; b [label=y] }", "'b' has two names"),
        ("convert", "digraph { a -> b [gamma=2] }", "1:11: a gamma is not a number from 0 to 1"),
        ("convert", "digraph { a -> ; }", "1:16: expected a name"),
        ("convert", "(A#,B);", "1:3: '#' starts a hybrid tag"),
        ("convert", "#NEXUS\nbegin trees;\n[open\n", "3:1: a comment or quote from here on"),
        ("convert", b"\xff\xfe\0\0(\0\0\0\xff\xff\xff\x7f", "1:2: the file starts as UTF-16"),
        ("convert --json --to nexus", "(A,B);", "--json contradicts --to nexus"),
        ("label --for phylonetworks", "((A#H1,B),(A#H1,C));", "vertices added"),
        ("decode --from partition", "{{1,2}}\t" + "x" * 70000 + ",B", "1:9: a name has more"),
        ("enumerate multrees --leaves 101 --labels 1", "", "up to 100 leaves"),
        ("consensus --threshold x", "(A,B);", "--threshold: 'x' is not a number"),
        ("draw --records 0", "(A,B);", "not a record's number"),
        ("help --as pdf", "", "'pdf' is not one of"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_refusals_name_their_cause(arguments, text, message):
    assert message in error(*arguments.split(), stdin=text)


@pytest.mark.parametrize(
    ("arguments", "text", "output", "note"),
    [
        ("--outgroup A,Z", "((A,B),C);", "(A,(B,C));", "'Z' is not a leaf here"),
        ("", "parent\tchild\tcolour\nr\tA\tred\nr\tB\tblue\n", "(A,B)r;", "skipped columns"),
        ("", NEXUS.format("begin trees; translate 1 a b, 2 c;"), "('a b',c);", "comma missing"),
        ("", NEXUS.format("stray words;\nbegin trees;"), "(1,2);", "'stray words;'"),
        ("", "(A,×);".encode("utf-32"), "(A,×);", ""),
        ("--tidy", "((A:1e-20):2e-20,(B:1e20):2e20);", "(A:3e-20,B:3e+20);", ""),
        ("--outgroup A", "((A,B)'[q1=0.5]',C,D);", "(A,(B,(C,D)'[q1=0.5]'));", ""),
    ],
)
def test_what_is_read(arguments, text, output, note):
    done = run("convert", *arguments.split(), stdin=text)
    assert done.stdout == output + "\n"
    assert note in done.stderr if note else not done.stderr


def test_a_table_of_species_keeps_to_its_form(tmp_path):
    (tmp_path / "map").write_text("A:a1,a2\nB:b1\nC c\n")
    assert "3:1: expected species:" in error("convert", "--map", tmp_path / "map", stdin="(a1,b1);")


def test_text_pictures_have_captions_and_support():
    text = run("draw", "--support", stdin="((A,B):1:0.75,C); (A,C);").stdout
    assert "Record 2" in text and "0.75" in text
