import gzip
import json
import resource
import subprocess

import pytest

from .graphs import isomorphic
from .harness import (
    IS_SANITIZED,
    PROGRAM,
    error,
    lines,
    not_emulated,
    outside,
    own,
    read_cases,
    run,
    sources,
)

FORMATS = ["newick", "nexus", "edges", "json", "dot"]
FOLDERS = ["multrees", "genetrees", "networks", "format-tests"]
# DendroPy also counts 720 leaves in the first. The others have bad records.
CORRECTED = {
    "GEBA.tree.newick": {"leaves": "720"},
    "test_reticulatetreeblock.nex": {"records": "3"},
    "yeast_ohno_trees.txt": {"records": "658"},
}
DAMAGED = {"test_reticulatetreeblock.nex", "yeast_ohno_trees.txt"}
# Our own fast path for Newick is covered elsewhere, and these take long under the sanitizers.
LARGEST_WHEN_SANITIZED = 50_000


@pytest.mark.parametrize("path", [own("cases/inputs.jsonl"), outside("cases/inputs.jsonl")])
def test_the_small_cases(path):
    for case in read_cases(path):
        if "error" in case:
            assert case["error"] in error("convert", *case["options"], stdin=case["input"])
            continue
        records = lines("convert", *case["options"], stdin=case["input"])
        for record, expected in zip(records, case["reads_as"], strict=True):
            assert isomorphic(record, expected), case["kind"]


@pytest.mark.parametrize("folder", [*map(own, FOLDERS), *(outside(f"data/{f}") for f in FOLDERS)])
def test_files_read_and_survive_every_format(folder):
    for row in sources(folder):
        files = sorted(row["path"].iterdir()) if row["path"].is_dir() else [row["path"]]
        too_large = IS_SANITIZED and sum(f.stat().st_size for f in files) > LARGEST_WHEN_SANITIZED
        if row["records"] == "NA" or too_large:
            continue
        row |= CORRECTED.get(row["path"].name, {})
        options = [*files, *(["--skip-invalid"] if row["path"].name in DAMAGED else [])]
        records = [json.loads(line) for line in lines("convert", "--json", *options)]
        leaves = sorted({record["leaves"] for record in records})
        assert len(records) == int(row["records"]), row["file"]
        if row["leaves"]:
            assert "-".join(map(str, sorted({leaves[0], leaves[-1]}))) == row["leaves"], row["file"]
        for name in FORMATS:
            text = run("convert", "--to", name, *options).stdout
            again = lines("convert", stdin=text)
            assert again == [record["newick"] for record in records], (row["file"], name)


@pytest.mark.parametrize(
    ("folder", "table", "genes", "species"),
    [
        own("genetrees/tables", "by_species.txt", "genes.trees", "species.trees"),
        outside(
            "data/genetrees/fastmulrfs",
            "g_trees_1-s2g-map.txt",
            "g_trees_1-s2g.trees",
            "g_trees_1-mult.trees",
        ),
    ],
)
def test_a_table_with_a_line_for_each_species(folder, table, genes, species):
    expected = lines("convert", "--no-lengths", folder / species)
    assert expected
    assert lines("convert", "--no-lengths", "--map", folder / table, folder / genes) == expected


@pytest.mark.parametrize(
    "genes",
    [own("genetrees/tables/prefixed.nw"), outside("data/genetrees/aster/multitree_genename.nw")],
)
def test_a_table_with_a_line_for_each_gene(genes):
    mapped = run("convert", "--map", genes.with_suffix(".map"), genes)
    by_prefix = run("convert", "--species", "prefix", genes)
    assert "species_" in mapped.stdout
    assert mapped.stdout.replace("species_", "") == by_prefix.stdout


def test_gzip_whole_and_cut_off():
    text = "".join(f"(a{i},b);\n" for i in range(20000))
    packed = gzip.compress(text.encode("utf-16"))
    assert run("convert", stdin=packed).stdout == text
    assert lines("convert", stdin=gzip.compress(b"(a,b);") * 2) == ["(a,b);"] * 2
    for size in (len(packed) // 2, len(packed) - 1):
        assert "gzip data is cut off" in error("convert", stdin=packed[:size])
    assert "damaged" in error("convert", stdin=packed[:-8] + bytes(8))


def test_skipping_invalid_records():
    done = run("convert", "--skip-invalid", stdin="(a,b);\n(c,'d);\n(e,f);\n(g,(h);\n(i,j);")
    assert done.stdout == "(a,b);\n(e,f);\n(i,j);\n"
    assert [line[:10] for line in done.stderr.splitlines()] == ["<stdin>:2:", "<stdin>:4:"]
    assert "every record" in error("convert", "--skip-invalid", stdin="(a,(b);")


def test_a_share_of_a_pipe_and_of_each_file_is_burnt(tmp_path):
    chain = tmp_path / "chain.t"
    chain.write_text("(a,1);(a,2);(a,3);(a,4);")
    records = lines("convert", "--burnin", "75%", chain, "-", stdin="(b,1);(b,2);")
    assert records == ["(a,4);", "(b,2);"]


def test_a_single_leaf_among_the_trees_of_a_line():
    assert lines("convert", stdin="A; (A);") == ["A;", "(A);"]
    assert lines("convert", stdin="(A,B);C;'d e':1;(B,A);") == [
        "(A,B);",
        "C;",
        "'d e':1;",
        "(B,A);",
    ]


@pytest.mark.parametrize("name", ["BZh9", "<?xml", "digraph", "Begin", "%PDF", "//", "é"])
def test_a_lone_leaf_does_not_pass_for_another_format(name):
    assert lines("convert", stdin=f"'{name}';") == [f"'{name}';"]


def test_an_unrooted_tree_gets_one_hint():
    assert run("fold", stdin="(a,a,b);(a,a,c);").stderr.count("--outgroup") == 1
    assert run("fold", "--outgroup", "b", stdin="(a,a,b);").stderr == ""
    assert run("fold", stdin="[&R] (a,a,b);").stderr == ""


def capped(megabytes, seconds):
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (seconds,) * 2)

    return limit


@pytest.mark.skipif(IS_SANITIZED, reason="the sanitizers need unlimited address space")
@not_emulated("the emulator needs more address space")
def test_limits_hold_under_a_cap_on_memory_and_time():
    bomb = gzip.compress(b"(") + gzip.compress(b"a" * 2**20) * 4000
    small = error("fold", "--max-record-size", "1e7", stdin=bomb, preexec_fn=capped(200, 5))
    assert small.startswith("<stdin>:1:1: this record is larger than the limit")
    assert "limit of 1073741824 bytes" in error("fold", stdin=bomb, preexec_fn=capped(2000, 60))
    name = f"({'a' * 10**7},b);"
    assert "the limit is 65536" in error("fold", stdin=name, preexec_fn=capped(300, 5))
    for pattern in ["(a*)*c", "^((a|b)*)c", "(a+a+)+c"]:
        tree = f"({'a' * 65000},b);"
        assert "pattern" in error(
            "fold", "--species", pattern, stdin=tree, preexec_fn=capped(300, 20)
        )


def test_names_stay_text():
    tree = "('=cmd|x','a\tb','\x1b[2J','\"];x[\"');"
    rows = [
        row.split("\t") for row in run("convert", "--to", "edges", stdin=tree).stdout.splitlines()
    ]
    assert [len(row) for row in rows] == [8] * 5
    assert not any(field.startswith(("=", '"')) for row in rows for field in row)
    assert "\x1b" not in error("fold", "--species", "suffix", stdin="('\x1b[2J',b);")
    dot = run("convert", "--to", "dot", stdin=tree.replace("\x1b", "")).stdout
    drawn = subprocess.run(
        ["dot", "-Tjson0"], input=dot, capture_output=True, text=True, check=True
    )
    labels = {vertex.get("label") for vertex in json.loads(drawn.stdout)["objects"]}
    assert {"=cmd|x", '"];x["'} <= labels


def test_a_failed_write_to_standard_output_is_a_failure():
    with open("/dev/full", "w") as full:
        done = subprocess.run(
            [PROGRAM, "convert"], input=b"(a,b);", stdout=full, stderr=subprocess.PIPE
        )
    assert (done.returncode, b"No space left" in done.stderr) == (2, True)
