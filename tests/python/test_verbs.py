"""Each function gives what its verb prints."""

import io
import json
import re

import mulfold
import numpy as np
import pytest

from ..cli.harness import ROOT, error, lines, run

TREES = "((A:1,B:2):1,((A:3,B:2):1,C:1):2); ((A,A),(B,(A,C))); (((A,B),C),((A,C),B));"
NETWORKS = "(((A,B))#H1,(#H1,C)); ((A,(B)#H1),((#H1,(C)#H2),(#H2,D))); ((C,#H9),((B,A))#H9);"

pytestmark = pytest.mark.filterwarnings("ignore::mulfold.MulfoldWarning")


def records(text, **options):
    return mulfold.read(io.StringIO(text), **options)


def test_every_verb_is_a_function_with_a_docstring():
    verbs = re.findall(r"^  ([a-z]+)  ", run("--help").stdout, re.MULTILINE)
    assert len(verbs) > 10 and set(verbs) <= set(mulfold.__all__)
    assert all(getattr(mulfold, name).__doc__ for name in mulfold.__all__)
    assert run("--version").stdout == f"mulfold {mulfold.__version__}\n"


@pytest.mark.parametrize(
    ("command", "options", "text"),
    [
        ("fold", {}, TREES),
        ("fold --style quotient", {"style": "quotient"}, TREES),
        ("fold --binary", {"binary": True}, TREES),
        ("fold --merge-siblings", {"merge_siblings": True}, TREES),
        ("fold --relaxed 0.5", {"relaxed": 0.5}, TREES),
        ("unfold --style quotient", {"style": "quotient"}, NETWORKS),
        ("label --order lex", {"order": "lex"}, NETWORKS),
        ("label --renumber", {"renumber": True}, "((2,9),5);"),
        ("encode --as partition", {"kind": "partition"}, TREES),
        ("encode --as cover --order dict", {"kind": "cover", "order": "dict"}, NETWORKS),
        ("canon", {}, NETWORKS),
        ("canon --hash", {"hash": True}, NETWORKS),
    ],
)
def test_one_record_a_list_and_a_stream(command, options, text):
    expected = lines(*command.split(), stdin=text)
    function = getattr(mulfold, command.split()[0])
    assert [str(function(each, **options)) for each in records(text)] == expected
    assert list(map(str, function(list(records(text)), **options))) == expected
    assert list(map(str, function(records(text), **options))) == expected


@pytest.mark.parametrize("threads", [1, 3])
def test_many_records_keep_their_order(threads):
    text = run("sample", "multrees", "--leaves", 150, "-n", 4000).stdout
    expected = run("fold", stdin=text).stdout
    stream = records(text)
    folded = [mulfold.fold(next(stream)), *mulfold.fold(stream, threads=threads)]
    assert mulfold.convert(folded, threads=threads) == expected
    assert list(stream) == []


@pytest.mark.parametrize("to", ["newick", "nexus", "edges", "json", "dot"])
def test_convert_and_write(to, tmp_path):
    text = "#NEXUS\nbegin trees; tree a = [&W 2] (A:1,'b c');\ntree b = ((A)#H1,#H1); end;"
    expected = run("convert", "--to", to, stdin=text).stdout
    assert mulfold.convert(records(text), to) == expected
    mulfold.write(list(records(text)), tmp_path / "out", to)
    assert (tmp_path / "out").read_text() == expected


def test_options_for_reading(tmp_path):
    text = "(x_A,y_B,z_C); ((x_A),(y_B,z_C)); (x_A,); ((x_A,y_B),z_C);"
    flags = ["--species", "suffix", "--outgroup", "A", "--tidy", "--burnin", 1, "--skip-invalid"]
    options = {"outgroup": "A", "tidy": True, "skip_invalid": True}
    expected = lines("convert", *flags, stdin=text)
    assert len(expected) == 2
    (tmp_path / "map").write_text("x_A,A\ny_B,B\nz_C,C\n")
    for more in [
        {"species": "suffix", "burnin": 1},
        {"map": tmp_path / "map", "burnin": 0.25},
        {"map": {"x_A": "A", "y_B": "B", "z_C": "C"}, "burnin": "25%"},
    ]:
        with pytest.warns(mulfold.MulfoldWarning, match="skipped <text>:1:"):
            assert list(map(str, records(text, **options, **more))) == expected
    paths = sorted((ROOT / "examples").glob("*.nwk"))
    assert [str(mulfold.forest(mulfold.read(paths)))] == lines("convert", "--forest", *paths)


def test_options_for_a_data_set(tmp_path):
    (tmp_path / "a").write_text("((g1_A,g2_B),g3_B);")
    (tmp_path / "b").write_text("(g4_A,g5_B);")
    genes = list(mulfold.read(tmp_path, species="auto"))
    assert [(each.name, str(each)) for each in genes] == [("a", "((A,B),B);"), ("b", "(A,B);")]
    (tmp_path / "list").write_text("A\n")
    for species in (["A"], tmp_path / "list"):
        assert (
            str(mulfold.parse("(g_A,g_B);", species_list=species, keep_unmapped=True)) == "(A,g_B);"
        )
    with pytest.raises(mulfold.Error, match="goes without"):
        mulfold.parse("(A,B);", species="auto", species_list=["A"])


@pytest.mark.parametrize("take", [list, mulfold.fold])
def test_many_skipped_records_end_as_totals(take):
    with pytest.warns(mulfold.MulfoldWarning) as caught:
        assert len(take(records("(A,B);\n(A,);\n" * 50, skip_invalid=True))) == 50
    assert len(caught) == 6
    assert str(caught[-1].message).startswith("skipped 50 records in all:\n  50 like <text>:2:4")
    with pytest.raises(mulfold.InputError, match="skip_invalid=True"):
        take(records("(A,B);\n(A,);\n"))


def test_each_option_of_gene_trees_is_that_of_the_command():
    names = "loss_rate duplication_rate coalescent_unit retention bias missing error_length misroot"
    model = {name: (i + 1) / 20 for i, name in enumerate(names.split())}
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in model.items()]
    species = "((A:1,X:1):1,((B:1,X:1):0.5,C:1.5):0.5);"
    expected = lines("sample", "genetrees", "-n50", *flags, stdin=species)
    assert list(map(str, mulfold.sample("genetrees", species, count=50, **model))) == expected


def test_edits():
    tree = mulfold.parse("((a_X),(b_Y,c_X));")
    assert str(mulfold.tidy(tree)) == "(a_X,(b_Y,c_X));"
    assert mulfold.reroot(mulfold.tidy(tree), ["b_Y"]) == mulfold.parse("(b_Y,(a_X,c_X));")
    assert str(mulfold.rename_leaves(tree, lambda name: name[-1])) == "((X),(Y,X));"
    star = mulfold.fold(mulfold.parse("(A,A,A);"))
    assert [star.newick(for_program="ape")] == lines("convert", "--for", "ape", stdin=str(star))


def test_classes():
    rows = [json.loads(line) for line in lines("check", "--json", stdin=NETWORKS)]
    assert mulfold.check(records(NETWORKS)) == [dict(list(row.items())[3:]) for row in rows]
    good, bad, _ = records(NETWORKS)
    assert mulfold.is_in(good, ["tree-child", "binary"]) and mulfold.why_not(good, "binary") is None
    witness = mulfold.why_not(bad, "binary,tree-child")
    assert witness.text == "every child of (#H1,#H2) is a hybrid"
    assert len(bad.children(witness.vertices[0])) == 2
    assert mulfold.filter(records(NETWORKS), "tree-child", invert=True) == [bad]
    assert mulfold.unique(records(NETWORKS), count=True) == [(2, good), (1, bad)]
    assert list(map(str, mulfold.unique(records(NETWORKS)))) == lines("unique", stdin=NETWORKS)


def test_codes(tmp_path):
    tree = mulfold.parse("((A,B),((A,B),C));")
    code = mulfold.encode(tree, "partition")
    assert (code.blocks, code.counts) == ([(1, 2), (3, 4), (4, 5)], [2, 1, 1])
    assert code.leaf_names == ["A", "B", "C"]
    assert mulfold.decode(code) == mulfold.decode(str(code), "partition") == tree
    assert mulfold.decode(code, folded=True) == mulfold.fold(tree, style="quotient")
    assert mulfold.check(code, classes="expanding,non-degenerate") == {
        "expanding": True,
        "non-degenerate": False,
    }
    assert mulfold.why_not(mulfold.Code("{{1,2},{1,3}}", "cover"), "expanding").condition == "EC3"
    codes = mulfold.encode(records(NETWORKS), "vector")
    assert mulfold.decode(codes) == list(records(NETWORKS))
    for path in (tmp_path / "codes.txt", tmp_path / "codes.npy"):
        run("encode", "--as", "vector", "-o", path, stdin=NETWORKS)
        expected = path.read_bytes()
        assert mulfold.read_codes(path, "vector") == codes
        mulfold.write_codes(codes, path)
        assert path.read_bytes() == expected


def test_numbers_beyond_pythons_limit_on_digits():
    n = 15_000
    diamonds = mulfold.Network([""] * n + ["A"], [(v, v + 1) for v in range(n) for _ in "ab"])
    assert mulfold.unfolded_size(diamonds) == 2 ** (n + 1) - 1


def test_a_key_function_is_an_ordering():
    networks = mulfold.sample("networks", leaves=12, reticulations=4, count=20, classes="orchard")
    assert mulfold.labels(networks, order=lambda b: b) == mulfold.labels(networks, order="dict")
    assert mulfold.labels(networks, order=lambda b: b[::-1]) == mulfold.labels(networks)
    assert mulfold.labels(networks, order=sum) != mulfold.labels(networks)
    code = mulfold.encode(networks[0], "cover", order=sum)
    assert mulfold.decode(code) == mulfold.decode(str(code), "cover", order=sum) == networks[0]


@pytest.mark.parametrize("metric", ["nested", "mu", "cluster"])
def test_distances(metric):
    table = lines("compare", "--metric", metric, "--normalize", stdin=TREES + NETWORKS)
    square = np.array([row.split("\t")[1:] for row in table[1:]], dtype=float)
    options = {"metric": metric, "normalize": True}
    both = list(records(TREES + NETWORKS))
    assert np.array_equal(mulfold.compare(both, **options), square[np.triu_indices(6, 1)])
    assert np.array_equal(mulfold.compare(both[:2], both, **options), square[:2])
    assert mulfold.distance(both[0], both[4], **options) == square[0, 4]
    positions, distances = mulfold.nearest(both, 99, **options)
    assert np.array_equal(distances, np.sort(square)[:, 1:])
    assert np.array_equal(np.take_along_axis(square, positions, 1), distances)


def test_consensus_and_samples():
    (species,) = mulfold.sample("multrees", leaves=12, seed=3)
    assert [str(species)] == lines("sample", "multrees", "--leaves", 12, "--seed", 3)
    genes = mulfold.sample("genetrees", species, loss=0.05, rearrangement=0.1, count=200)
    flags = ["--loss", 0.05, "--rearrangement", 0.1, "-n", 200]
    text = run("sample", "genetrees", *flags, stdin=str(species)).stdout
    assert mulfold.convert(genes) == text
    assert mulfold.consensus(genes) == species
    expected = run("consensus", "--json", "--threshold", 0.8, "--copies", "t1=2", stdin=text)
    expected = json.loads(expected.stdout)
    details = mulfold.consensus_details(genes, threshold=0.8, copies={"t1": 2})
    assert (str(details.tree), details.copies) == (expected["newick"], expected["copies"])
    assert [c.support for c in details.clusters] == [c["support"] for c in expected["clusters"]]


def test_count_and_enumerate():
    assert mulfold.count("networks", leaves=4, interior=6) == 1439164
    assert mulfold.count("networks", leaves=4, binary=True, classes="tree-child") == 4059
    expected = lines("enumerate", "multrees", "--leaves", 5, "--labels", 2, "--shard", "2/3")
    members = mulfold.enumerate("multrees", leaves=5, labels=2, shard=(2, 3))
    assert list(map(str, members)) == expected


def test_draw(tmp_path):
    source = ROOT / "examples/wheat.nwk"
    (tree,) = mulfold.read(source)
    flags = ["--both", "--scale", "--labels", "--italic", "--width", 99]
    options = {"both": True, "scale": True, "labels": True, "italic": True, "width": 99}
    for suffix in ("svg", "html", "txt"):
        path = tmp_path / f"picture.{suffix}"
        run("draw", *flags, "-o", path, source)
        expected = path.read_text()
        path.unlink()
        picture = mulfold.draw(tree, path, **options)
        assert picture == path.read_text() == expected
        assert (picture._repr_svg_() is not None) == (suffix == "svg")
        assert (picture._repr_html_() is not None) == (suffix == "html")


def test_errors_have_the_text_of_the_command_line(tmp_path):
    path = tmp_path / "trees"
    for text in ["(A,B);\n((A,B);", "(A,B);\n(A,A);"]:
        path.write_text(text)
        with pytest.raises(mulfold.InputError) as caught:
            mulfold.encode(mulfold.read(path), "cover")
        said = error("encode", "--as", "cover", path)
        said = said.replace("--skip-invalid", "skip_invalid=True")
        assert f"{caught.value}\n" == said.replace("--as partition", "kind='partition'")
    with pytest.raises(FileNotFoundError) as caught:
        next(mulfold.read(tmp_path / "none"))
    assert f"mulfold: {caught.value}\n" == error("fold", tmp_path / "none")
