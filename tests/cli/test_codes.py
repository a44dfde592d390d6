import itertools
import json
import random
import shutil
import subprocess

import numpy as np
import pytest

from .graphs import isomorphic
from .harness import IS_SANITIZED, IS_WINDOWS, error, lines, outside, own, read_cases, run

ORDERS = ["antilex", "lex", "dict"]


def encoded(kind, newick, *options):
    return run("encode", "--as", kind, *options, stdin=newick).stdout


def decoded(kind, code, *options):
    return run("decode", "--from", kind, *options, stdin=code).stdout


def canon(newick):
    return lines("canon", stdin=newick)


@pytest.mark.parametrize(
    ("kind", "newick", "options", "code"),
    [
        ("partition", "((1,2),((1,2),3));", [], "{{1,2}^2,{3,4},{4,5}}"),
        ("cover", "((1,2)#H1,(#H1,3));", [], "{{1,2},{3,4},{4,5}}"),
        ("matching", "((1,2),3);", [], "(1,2)(3,4)"),
        ("vector", "(((1,2))#H1,(#H1,3));", [], "[[1,2],[4,0],[3,5],[5,6]]"),
        ("matching", "((1,4),(2,3));", [], "(1,4)(2,3)(5,6)"),
        ("matching", "((1,4),(2,3));", ["--order=antilex"], "(2,3)(1,4)(5,6)\torder=antilex"),
        ("cover", "((b,a),(B,c));", ["--order=lex"], "{{2,3},{1,4},{5,6}}\tB,a,b,c\torder=lex"),
        ("partition", "((10,9),9);", ["--renumber"], "{{1,2},{1,3}}\t9,10"),
        ("partition", "A;", [], "{}\tA"),
        ("matching", "1;", [], "()"),
    ],
)
def test_frozen_codes_there_and_back(kind, newick, options, code):
    assert encoded(kind, newick, *options) == code + "\n"
    assert isomorphic(decoded(kind, code), newick)


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("path", [own("cases/labelings.jsonl"), outside("cases/paper.jsonl")])
def test_the_partitions_of_worked_examples(path, order):
    cases = read_cases(path)
    codes = encoded("partition", "".join(c["tree"] for c in cases), "--order", order).splitlines()
    assert [code.split("\t")[0] for code in codes] == [c["partition"][order] for c in cases]


@pytest.mark.parametrize(
    ("folder", "accepted", "refused"),
    [own("networks/admixture", 3, 2), outside("data/networks/pgbp", 4, 3)],
)
def test_networks_come_back_or_are_refused(folder, accepted, refused):
    files = sorted(folder.iterdir())
    done = run("encode", "--as", "cover", "--skip-invalid", *files)
    labelable = [f for f in files if f.name not in done.stderr]
    assert len(labelable) == accepted and done.stderr.count("have the same children") == refused
    expected = lines("canon", *labelable)
    for order in ORDERS:
        for kind, options in [("cover", []), ("vector", []), ("partition", ["--folded"])]:
            codes = run("encode", "--as", kind, "--order", order, *labelable).stdout
            assert canon(decoded(kind, codes, *options)) == expected


@pytest.mark.skipif(IS_SANITIZED or not shutil.which("Rscript"), reason="needs R with ape")
def test_ape_reads_our_matchings(tmp_path):
    trees = run("sample", "networks", "--leaves", 15, "--count", 30).stdout
    script = r"""for (line in strsplit(readLines("stdin"), "\t")) {
        labels <- as.integer(regmatches(line[1], gregexpr("[0-9]+", line[1]))[[1]])
        pairs <- list(matching = matrix(labels, ncol = 2, byrow = TRUE),
                      tip.label = strsplit(line[2], ",")[[1]])
        cat(ape::write.tree(ape::as.phylo(structure(pairs, class = "matching"))), "\n") }"""
    (tmp_path / "read.R").write_text(script)
    codes = encoded("matching", trees).encode()
    done = subprocess.run(
        ["Rscript", tmp_path / "read.R"], input=codes, capture_output=True, check=True
    )
    assert canon(done.stdout) == canon(trees)


def test_gaps_are_marked_and_never_decoded(tmp_path):
    done = run("encode", "--as", "partition", "--order", "lex", stdin="(1,(1,1,3));")
    assert done.stdout == "{{1,1,3},{1,2}}\torder=lex\tgaps\n" and "warning" in done.stderr
    assert "--renumber" in error("decode", "--from", "partition", stdin=done.stdout)
    (tmp_path / "taxa").write_text("3\n1\n")
    code = encoded("partition", "(1,(1,1,3));", "--taxa", tmp_path / "taxa")
    assert code == "{{1,2,2},{2,3}}\t3,1\n"
    assert decoded("partition", code) == "(1,(3,1,1));\n"


def test_the_order_of_a_line_is_obeyed():
    code = "{{1,4},{2,3},{1,5},{6,7}}"
    by_dict = decoded("cover", code + "\torder=dict")
    assert by_dict == decoded("cover", code, "--order", "dict") != decoded("cover", code)
    assert "contradicts" in error(
        "decode", "--from=cover", "--order=lex", stdin=code + "\torder=dict"
    )


def test_stacked_diamonds_are_never_unfolded():
    count = 300 if IS_SANITIZED else 10_000
    tail = "".join(f")#H{i},B{i}),(#H{i},C{i}))" for i in range(1, count + 1))
    network = "(" * 3 * count + "A" + tail + ";"
    code = encoded("partition", network)
    assert code.startswith(f"{{{{1}}^{2**count},")
    assert canon(decoded("partition", code, "--folded")) == canon(network)
    assert "digits) vertices" in error("decode", "--from", "partition", stdin=code)


def test_a_huge_count_is_not_copied_to_each_label_of_its_block():
    size = 2_000 if IS_SANITIZED else 200_000
    singles = "".join(f"{{{leaf}}}," for leaf in range(1, size + 1))
    wide = ",".join(str(size + leaf) for leaf in range(1, size + 1))
    code = f"{{{singles}{{{wide}}}^{'9' * 5 * size},{{{2 * size + 1}}}}}"
    assert "condition count fails at block {1}" in error("decode", "--from=partition", stdin=code)


def test_a_bad_code_is_placed_at_its_block_and_can_be_skipped():
    codes = "{{1,2}}\n\n{{1,2}, {1,999999999999}}\n{{1,1}}\n"
    done = run("decode", "--from", "partition", "--skip-invalid", stdin=codes)
    assert done.stdout == "(1,2);\n(1,1);\n"
    assert done.stderr.startswith("<stdin>:3:9: ") and "no block holds 3" in done.stderr


def test_deep_trees_need_no_recursion():
    size = 5_000 if IS_SANITIZED else 200_000
    tree = "(" * size + "0" + "".join(f",t{i})" for i in range(size)) + ";"
    assert canon(decoded("matching", encoded("matching", tree))) == canon(tree)


def test_json_holds_the_line_and_its_parts():
    row = json.loads(encoded("partition", "((A,B),((A,B),'c d'));", "--json"))
    assert row["code"] == "{{1,2}^2,{3,4},{4,5}}\tA,B,'c d'"
    assert (row["blocks"], row["counts"]) == ([[1, 2], [3, 4], [4, 5]], ["2", "1", "1"])
    assert (row["names"], row["order"], row["gaps"]) == (["A", "B", "c d"], "antilex", False)


def test_numpy_reads_the_array_and_the_names(tmp_path):
    path = tmp_path / "codes.npy"
    networks = "(((A,B))#H1,(#H1,'c d')); (1,2,3); 1;"
    encoded("vector", networks, "-o", path)
    expected = np.zeros((3, 4, 3), dtype=np.int32)
    expected[0, :, :2] = [[1, 2], [4, 0], [3, 5], [5, 6]]
    expected[1, 0] = [1, 2, 3]
    for array in np.load(path), np.load(path, mmap_mode="r"):
        assert array.dtype == np.int32 and np.array_equal(array, expected)
    with path.open("rb") as file:
        np.load(file)
        assert np.load(file).tobytes() == b"A,B,'c d'\n\n\n"
    assert canon(run("decode", path).stdout) == canon(networks)


def test_decode_reads_what_numpy_writes(tmp_path):
    array = np.array([[[1, 2], [4, 0], [3, 5], [5, 6]], [[0, 0], [3, 4], [2, 1], [0, 0]]])
    variants = [array.astype(t) for t in ("i1", "u1", ">i2", "<u4", ">u8", "<i8")]
    variants += [np.asfortranarray(array), array[0], np.asfortranarray(array[1])]
    paths = [tmp_path / f"{i}.npy" for i in range(len(variants))]
    for path, variant in zip(paths, variants, strict=True):
        np.save(path, variant)
    assert lines("decode", *paths) == ["(((1,2))#H1,(3,#H1));", "(3,(1,2));"] * 8
    np.save(paths[0], array.astype(float))
    assert "0.npy: the array's type is '<f8'" in error("decode", paths[0])


def test_many_records_of_an_array_keep_their_order_and_numbers(tmp_path):
    rng = random.Random(1)
    sizes = [rng.randint(1, 40) for _ in range(1500)]
    array = np.array([[[i + 1 if i < size else 0 for i in range(40)]] for size in sizes])
    array[700, 0, 0] = 77
    np.save(tmp_path / "a.npy", array)
    assert "a.npy: record 701: this vector belongs to no" in error("decode", tmp_path / "a.npy")
    trees = lines("decode", "--skip-invalid", "--threads", 3, tmp_path / "a.npy")
    assert [tree.count(",") + 1 for tree in trees] == sizes[:700] + sizes[701:]


def test_misuse_is_explained(tmp_path):
    path = tmp_path / "a.npy"
    assert "--as vector" in error("encode", "--as", "cover", "-o", path, stdin="(1,2);")
    assert "<stdin>:1:7: " in error("encode", "--as", "vector", "-o", path, stdin="(1,2);(1,3);")
    assert "--max-size 3" in error(
        "encode", "--as=vector", "--max-size=3", "-o", path, stdin="(1,2);" * 2
    )
    assert not path.exists()
    assert "--from" in error("decode", stdin="{{1,2}}")
    assert "--from partition" in error("decode", "--from=cover", "--folded", stdin="{{1,2}}")
    assert "holds vectors" in error("decode", "--from=cover", path)
    assert "not both" in error("decode", path, "codes.txt")


def test_a_name_does_not_pass_for_a_count():
    code = run("encode", "--as", "matching", stdin="(^2,a);").stdout
    assert lines("decode", "--from", "matching", stdin=code) == ["(^2,a);"]


@pytest.mark.parametrize("text", ["", "(('a b',C),D);\n(A,B);\n"], ids=["empty", "two"])
@pytest.mark.parametrize("packing", ["", ".gz"])
@pytest.mark.parametrize(
    ("kind", "form"),
    [
        *itertools.product(["partition", "cover", "matching", "vector"], ["txt", "json"]),
        ("vector", "npy"),
    ],
)
def test_whatever_encode_writes_decode_reads(tmp_path, kind, form, packing, text):
    expected = decoded(kind, encoded(kind, text))
    assert lines("canon", stdin=expected) == lines("canon", stdin=text)
    path = tmp_path / f"codes.{form}{packing}"
    encoded(kind, text, "-o", path, *["--json"] * (form == "json"))
    options = ["--from", kind] * (form == "txt")
    unnamed = shutil.copy(path, tmp_path / "unnamed")
    assert run("decode", *options, path, path).stdout == expected * 2
    assert run("decode", *options, unnamed).stdout == expected
    if not IS_WINDOWS:
        assert run("decode", *options, "/dev/stdin", stdin=path.read_bytes()).stdout == expected
    assert run("decode", *options, stdin=path.read_bytes()).stdout == expected
    assert decoded(kind, path.read_bytes()) == expected


def test_codes_that_are_not_what_they_should_be(tmp_path):
    line = encoded("cover", "(A,B);", "--json")
    assert "is a cover, which contradicts" in error("decode", "--from=vector", stdin=line)
    assert "needs a partition" in error("decode", "--folded", stdin=line)
    assert "<stdin>:2:1: " in error("decode", stdin=line + line.replace("{1,2}", "{1,"))
    assert '"mulfold.code"' in error(
        "decode", stdin=run("convert", "--json", stdin="(A,B);").stdout
    )
    encoded("vector", "(A,B);", "-o", tmp_path / "a.npy.gz")
    packed = (tmp_path / "a.npy.gz").read_bytes()
    assert "<stdin>: the gzip data is cut off" in error("decode", stdin=packed[:-1])
    assert "damaged" in error("decode", stdin=packed[:-8] + bytes(8))
    (tmp_path / "empty").touch()
    assert "empty is empty" in run("decode", tmp_path / "empty").stderr
