"""Getting a whole data set in: folders, bad records, and species in the names of genes."""

import gzip
import json
import re

import pytest

from .harness import error, lines, outside, own, run

GENES = "((g1_A,g2_B),(g3_B,g4_O));\n((g5_A,g6_O),g7_B);\n"


def fill(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)


def test_a_folder_stands_for_its_files(tmp_path):
    files = {
        "b.tre": "(b,1);(b,2);",
        "a.tre.gz": gzip.compress(b"(a,1);"),
        "Z.nex": "#NEXUS\nbegin trees; tree own = (z,1); end;",
        "c.tre": "",
        "d.tre": "\r\n",
        "b.tre~": "(old,1);",
        ".DS_Store": b"\0\0\0\1Bud1",
        "Thumbs.db": b"\xd0\xcf\x11\xe0",
        "more/e.tre": "(e,1);",
    }
    fill(tmp_path / "genes", files)
    done = run("convert", "--json", "genes/", "-", "genes/b.tre", stdin="(p,1);", cwd=tmp_path)
    records = [json.loads(line) for line in done.stdout.splitlines()]
    assert [(each["record"], each.get("name"), each["newick"]) for each in records] == [
        (1, "own", "(z,1);"),
        (2, "a.tre.gz", "(a,1);"),
        (3, "b.tre", "(b,1);"),
        (4, "b.tre.2", "(b,2);"),
        (5, None, "(p,1);"),
        (6, None, "(b,1);"),
        (7, None, "(b,2);"),
    ]
    assert done.stderr.splitlines() == [
        "genes/c.tre:1:1: warning: skipped a file without a tree or network",
        "genes/more:1:1: warning: skipped what is no plain file",
        "mulfold: warning: 1 more time: empty file skipped",
    ]


def test_a_folder_needs_a_record(tmp_path):
    assert "no file in this folder holds a tree" in error("fold", tmp_path)
    fill(tmp_path, {"a.tre": "", ".b.tre": "(a,b);"})
    assert "no file in this folder holds a tree" in error("fold", "-", tmp_path, stdin="(a,b);")


def test_a_folder_of_codes(tmp_path):
    fill(tmp_path, {"a": "{{1,2}}\n", "b": "", "c": "{{1,1}}\n"})
    assert lines("decode", "--from", "partition", tmp_path) == ["(1,2);", "(1,1);"]


def test_an_empty_file_that_is_named_is_a_bad_record(tmp_path):
    fill(tmp_path, {"a": "((A,B),C);", "b": ""})
    message = error("convert", "a", "b", cwd=tmp_path)
    assert message == "b:1:1: found no tree or network (--skip-invalid goes on without it)\n"
    done = run("convert", "--skip-invalid", "a", "b", "a", cwd=tmp_path)
    assert done.stdout == "((A,B),C);\n" * 2
    assert done.stderr == "b:1:1: found no tree or network (record skipped)\n"
    assert "--skip-invalid" not in error("convert", "b", cwd=tmp_path)


@pytest.mark.parametrize("threads", [1, 3])
def test_many_skipped_records_end_as_totals(threads):
    text = "".join(f"(g_A,g_O);\n(g_A,x{i});\n(g_A,y{i});\n(g_A,g_B);\n" for i in range(3000))
    options = ["--species", "suffix", "--outgroup", "O", "--threads", threads]
    done = run("convert", *options, "--skip-invalid", stdin=text)
    assert done.stdout.count(";") == 3000
    assert done.stderr.splitlines()[5:] == [
        "mulfold: warning: skipped 9000 records in all:",
        "  6000 like <stdin>:2:6: the leaf 'x0' has no species after a '_'",
        "  3000 like <stdin>:4:1: no leaf is in the outgroup, such as 'O'; "
        "--root midpoint or another rule roots such records",
    ]
    assert "--skip-invalid" in error("convert", *options, stdin=text)


def test_species_are_guessed_before_the_outgroup_is_looked_for(tmp_path):
    fill(tmp_path, dict(zip("ab", GENES.splitlines(), strict=True)))
    expected = run("convert", "--species", "suffix", "--outgroup", "O", stdin=GENES).stdout
    for source in ["-", tmp_path]:
        done = run("convert", "--species", "auto", "--outgroup", "O", source, stdin=GENES)
        assert done.stdout == expected
        assert done.stderr.splitlines()[0] == (
            "mulfold: note: took the part after the last '_' as the species, so 'g1_A' is 'A'; "
            "that gives 3 species, and --species suffix does the same"
        )


def test_a_guess_goes_with_other_options():
    auto = ["convert", "--species", "auto"]
    assert lines(*auto) == []
    assert run(*auto, "--quiet", stdin=GENES).stderr == ""
    assert lines(*auto, "--burnin", "34%", stdin="(x,y);" + GENES)[1] == "((A,O),B);"
    assert lines(*auto, "--skip-invalid", stdin="(x,;\n" + GENES)[1] == "((A,O),B);"
    assert error(*auto, "--quiet", stdin=GENES + "(x,;").startswith("<stdin>:3:")


def test_a_list_of_species(tmp_path):
    fill(tmp_path, {"list": "Poa_annua\nPoa_alpina\nZea\nZea_mays_ssp\n"})
    tree = "((Poa_annua_g_1,Zea_g2),(Poa_alpina_g3,Zea_mays_ssp_g4));"
    options = ["convert", "--species-list", tmp_path / "list"]
    assert lines(*options, stdin=tree) == ["((Poa_annua,Zea),(Poa_alpina,Zea_mays_ssp));"]
    assert "only one of" in error(*options, "--species", "auto")


def test_a_map_of_the_polyploids_only(tmp_path):
    fill(tmp_path, {"map": "X_A,X\nX_B,X\n"})
    options = ["convert", "--map", tmp_path / "map", "--keep-unmapped"]
    assert lines(*options, stdin="((X_A,P),(X_B,Q));") == ["((X,P),(X,Q));"]


@pytest.mark.parametrize(
    ("path", "rule"),
    [
        own("genetrees/tables/prefixed.nw", "prefix"),
        *(
            outside(f"data/genetrees/{path}", rule)
            for path, rule in {
                "allopolyploids/brachypodium.nwk": "suffix",
                "aster/multitree_genename.nw": "prefix",
                "fastmulrfs/g_trees_1.trees": "prefix",
                "fastmulrfs/g_trees_1-s2g.trees": "prefix",
                "grampa/gene_trees_3a.txt": "suffix",
                "grampa/gene_trees_18.txt": "suffix",
                "grampa/gene_trees_33.txt": "suffix",
                "grampa/wheat_test_trees.txt": "suffix",
                "grampa/yeast_ohno_trees.txt": "suffix",
                "nhx/notung.nhx": "before-at",
                "nhx/phyldog.nhx": "before-at",
                "pug": r"^(.*?)\.",
            }.items()
        ),
    ],
)
def test_the_guess_on_files_of_genes(path, rule):
    guessed, told = (
        lines("convert", "--skip-invalid", "--species", r, path) for r in ("auto", rule)
    )
    assert guessed == told


@pytest.mark.parametrize(
    "path",
    [
        own("multrees"),
        own("genetrees/posterior"),
        outside("data/multrees/gene2net"),
        outside("data/genetrees/posterior"),
        outside("data/genetrees/treeshrink"),
        outside("data/genetrees/aster/multitree.nw"),
        outside("data/genetrees/fastmulrfs/g_trees_1-mult.trees"),
    ],
)
def test_the_guess_on_files_of_species(path):
    for file in sorted(path.iterdir()) if path.is_dir() else [path]:
        plain, guessed = run("convert", file), run("convert", "--species", "auto", file)
        assert (guessed.stdout, guessed.stderr) == (plain.stdout, plain.stderr)


@pytest.mark.parametrize("folder", [own("multrees"), outside("data/multrees/gene2net")])
def test_the_guess_on_species_that_are_often_missing(folder):
    for file in sorted(folder.iterdir()):
        trees = run("sample", "genetrees", "--retention=0", "--missing=0.4", "-n20", file).stdout
        for text in (trees, re.sub(r"\n.*", "", trees) + "\n"):
            assert run("convert", "--species", "auto", stdin=text).stdout == text, file
