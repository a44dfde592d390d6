"""Every kind of table, as people, spreadsheets and other programs save it."""

import json
import re

import pytest

from .harness import error, lines, outside, run

GENES = "((a1,b1),(b2,c1));"


@pytest.fixture
def table(tmp_path):
    def write(text):
        (tmp_path / "table").write_text(text, encoding="utf-8")
        return tmp_path / "table"

    return write


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("A:a1\nB:b1;b2\nC:c1\n", ""),
        ("A 1 a1\nB 2 b1 b2\nC 1 c1\n", ""),
        ("A a1\nB b1\nB b2\nC c1\n", "column 2 holds the genes"),
        ("Art;Gen\nA;a1\nB;b1\nB;b2\nC;c1\n", "column 2 holds the genes"),
        ("Sample,Subgenome,APP\nA,a1,\nB,b1,x\nB,b2,\nC,c1,\n", ""),
        ("id,code,taxon\n1,a1,A\n2,b1,B\n3,b2,B\n4,c1,C\n", "column 2 holds the genes"),
        ("a1\t7\tA\nb1\t8\tB\nb2\t9\tB\nc1\t9\tC\n", "taken from column 3"),
        ('gene,note,species\na1,"two\nlines",A\nb1,,B\nb2,,B\nc1,,C\nd1,,NA\n', "1 row without"),
        ("Genes, by species\n\nspecies;gene\nA;a1\nB;b1\nB;b2\nC;c1\n", "title"),
    ],
)
def test_maps(table, text, note):
    done = run("convert", "--map", table(text), stdin=GENES)
    assert done.stdout == "((A,B),(B,C));\n"
    assert note in done.stderr if note else not done.stderr


def test_the_first_leaves_that_tell_decide_for_all_records(table):
    options = ["convert", "--map", table("P,P\nX,x1\nY,y1\n"), "--keep-unmapped"]
    assert lines(*options, stdin="(P,Q);(x1,Q);(y1,X);") == ["(P,Q);", "(X,Q);", "(Y,X);"]
    assert "more than one way" in run(*options, stdin="(x1,Y);").stderr
    assert lines("convert", "--map", table("c:1,A\nc:2,B\n"), stdin="('c:1','c:2');") == ["(A,B);"]
    assert ":2:1: the gene 'a' has two" in error(
        "convert", "--map", table("a X\na Y\n"), stdin="(a,a);"
    )


@pytest.mark.parametrize("path", [outside("data/programs/homologizer.csv")])
def test_the_table_of_homologizer(path):
    (tree,) = lines("convert", "--map", path, "--keep-unmapped", path.with_suffix(".tree"))
    assert (tree.count("xCystocarpium_7974:"), tree.count("C_tasmanica_6379:")) == (4, 2)


@pytest.mark.parametrize(
    "text",
    [
        "2,X y\n1,B\n",
        "2 X y\n1 B\n",
        '"X y" 2\n',
        "X y\t2\tgarden\nB\tNA\tfield\n",
        "Our plants\nX y,2\nB,1\n",
        "Copies, by species\n\nCopies (n),site,Species\n-,,\n2,a,X\u00a0y\n,b,B\n2,,Total\n",
        "```\nname;copies\nX y;2,0\nB;NaN\n```\n",
    ],
)
def test_numbers(table, text):
    done = run("consensus", "--json", "--copies", table(text), stdin="('X y',B);")
    assert json.loads(done.stdout)["copies"] == {"X y": 2, "B": 1}


@pytest.mark.parametrize("text", ["ploidy,site,species\n4x,a,X\n", "4x\tX\n2x\tA\n"])
def test_ploidy_in_any_column(table, text):
    options = ["infer", "--replicates", 0, "--outgroup", "O", "--ploidy", table(text)]
    assert run(*options, stdin="(((A,X),B),O);" * 5).stdout.count("X") == 2


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("species,ploidy\nB,4\n", "'copies'"),
        ("B,2,28\n", "a header can name"),
        ("species,copies\nB,2,5\n", "the header has 2 columns"),
        ("species;copies\nB;2,5\n", "whole number"),
    ],
)
def test_numbers_that_are_not_clear(table, text, cause):
    assert cause in error("consensus", "--copies", table(text), stdin="(A,B);")


@pytest.mark.parametrize(
    "text",
    [
        "species\nZea mays\nPoa\n",
        "Our taxa\n\nZea mays\nPoa\n",
        "Zea mays, Poa\n",
        '"","x"\n"1","Zea mays"\n"2","Poa"\n',
        "Plants;;\nheight;name;site\n1,5;Zea mays;a\n0,5;Poa;b\n",
    ],
)
def test_lists_keep_their_order(table, text):
    code = lines(
        "encode", "--as", "partition", "--taxa", table(text), stdin="('Zea mays',(Poa,Poa));"
    )
    assert code == ["{{2,2},{1,3}}\t'Zea mays',Poa"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("parent;child;length\nr;a;0,5\nr;b;1,250\n", "(a:0.5,b:1.25)r;"),
        ('length,to,from\nNaN,r,NA\n"0,5",a,r\nn/a,b,r\n', "(a:0.5,b)r;"),
        ("parent,child\nNA,a\nNA,b\n", "(a,b)NA;"),
        ("parent,child,length\n,,(my)\nr,a,1\nr,b,2\nTotal,,3\n", "(a:1,b:2)r;"),
        ("Arcs of our tree\n\nr a\nr b\n", "(a,b)r;"),
        ("Trees from A to B\n(a,b);\n", "(a,b);"),
        ("left right parent child\n0 4 2 0\n6 9 2 0\n0 9 2 1\n", "(0,1)2;"),
        (
            "left right parent child\n0 4 2 0\n4 9 3 0\n0 9 2 1\n0 4 3 2\n4 9 3 2\n",
            "(0#H1,(#H1,1)2)3;",
        ),
    ],
)
def test_edges(text, expected):
    assert lines("convert", stdin=text) == [expected]


@pytest.mark.parametrize(
    "pattern",
    [
        r"_(\w+)",
        r"^\w+_(.{2})",
        r"(?P<name>[^_\d\W]+)$",
        r"(?i)_(MÄ|ЖУ|ab|北京)",
        r"(\w)\b",
        r"_([а-яЖ]+|\S)",
        r"(?P<x>\w)(?P=x)|_",
        r"\W(\w+)",
    ],
)
def test_patterns_match_as_in_python(pattern):
    names = ["g1_Müller", "g2_mäder", "é_Жуук", "g_北京", "g_Abba", "g_Poa×Zea"]
    found = [re.search(pattern, name) for name in names]
    expected = [(match and match[1]) or name for match, name in zip(found, names, strict=True)]
    text = f"({','.join(names)});"
    assert lines("convert", "--species", pattern, "--keep-unmapped", stdin=text) == [
        f"({','.join(expected)});"
    ]


def test_a_group_called_species_goes_first():
    pattern = r"(?P<gene>\w+)@(?P<species>[[:upper:]]\w+)"
    assert lines("convert", "--species", pattern, stdin="(g@Zea,h@Ölbaum);") == ["(Zea,Ölbaum);"]
