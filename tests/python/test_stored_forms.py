"""Files that release 0.1.0 wrote still open, and are still written. See tests/released."""

import json
import pickle

import mulfold
import numpy
import pytest

from ..cli.test_stored_forms import BINARY, FORMS, NETWORKS, NUMBERED, TREES, released_part

RICH = """((A:1,(B:2)x#H1:0.1:90:0.3)95:0,(#H1:::0.7,'é "c"':1e-300):0.5:80)top:5:70:1;"""
RECORDS = [
    ("rich one", 0.25, RICH),
    ("copies", 3, "(((A,B)0.9:1.5,C),((A,B),'It''s'));"),
    ("parallel", 1, "((A)#H1,#H1,(#H1,B));"),
    ("lone", 1, "A;"),
]


@pytest.fixture(params=[2, 5])
def pickled(request):
    return pickle.loads((FORMS / f"protocol-{request.param}.pickle").read_bytes())


def check_records(records):
    assert [(each.name, each.weight, each.newick()) for each in records] == RECORDS
    rich = records[0]
    values = zip(rich.arcs, rich.lengths, rich.supports, rich.gammas, strict=True)
    assert {(rich.names[tail], rich.names[head]): rest for (tail, head), *rest in values} == {
        ("top", "95"): [0, None, None],
        ("top", ""): [0.5, 80, None],
        ("95", "A"): [1, None, None],
        ("95", "x"): [0.1, 90, 0.3],
        ("", "x"): [None, None, 0.7],
        ("", 'é "c"'): [1e-300, None, None],
        ("x", "B"): [2, None, None],
    }
    assert rich.root_length == 5


def check_vocabulary(vocabulary):
    records = [mulfold.parse(text) for *_, text in RECORDS] + [mulfold.parse("(A,Z);")]
    assert mulfold.features(records, vocabulary).toarray().tolist() == [
        [1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
        [2, 2, 0, 0, 0, 0, 0, 1, 1, 2, 1, 1, 1, 0, 0, 0, 0],
        [1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 0],
        [1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
        [1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2],
    ]
    assert len(vocabulary) == 17
    assert vocabulary.network(11) == mulfold.parse("((A,B),'It''s');")


def test_json_networks():
    check_records(list(mulfold.read(FORMS / "network.jsonl")))


def test_pickled_networks(pickled):
    check_records(pickled["networks"])
    assert "#LGT7" in mulfold.why_not(pickled["networks"][0], "tree").text


def test_pickled_codes(pickled):
    codes = pickled["codes"]
    assert [(code.kind, code.order, str(code)) for code in codes] == [
        ("partition", "antilex", "{{1,2}^2,{3,5},{4,5},{6,7}}\tA,B,C,'It''s'"),
        ("cover", "lex", "{{2},{3,4},{1,4},{5,6}}\tA,B,'é \"c\"'\torder=lex"),
        ("vector", "antilex", "[[1,0,0],[2,3,0],[3,3,4]]\tA,B"),
        ("matching", "dict", "(1,3)(2,4)"),
        ("partition", "antilex", "{{1,1,3},{1,2}}\tgaps"),
    ]
    texts = [RECORDS[1][2], RICH, RECORDS[2][2], "((1,3),2);"]
    assert mulfold.decode(codes[:4]) == list(map(mulfold.parse, texts))


def test_a_pickled_vocabulary(pickled):
    check_vocabulary(pickled["vocabulary"])
    assert pickled["vocabulary"] == mulfold.Vocabulary.load(FORMS / "vocabulary.json")


def test_a_pickled_picture(pickled):
    picture = pickled["picture"]
    assert picture.startswith("<svg ") and picture.endswith("</svg>\n") and ">A</text>" in picture
    assert picture._repr_svg_() == picture


def test_pickled_errors(pickled):
    assert [(type(each), str(each)) for each in pickled["errors"]] == [
        (mulfold.Error, "bad request"),
        (mulfold.InputError, "a.nwk:1:2: bad input"),
        (mulfold.FileError, "a.nwk: cannot write"),
        (mulfold.MissingFileError, "a.nwk: cannot open"),
        (mulfold.MulfoldWarning, "take care"),
    ]


def test_a_saved_vocabulary(tmp_path):
    vocabulary = mulfold.Vocabulary.load(FORMS / "vocabulary.json")
    check_vocabulary(vocabulary)
    vocabulary.save(tmp_path / "again")
    released = json.loads((FORMS / "vocabulary.json").read_bytes())
    assert released_part(json.loads((tmp_path / "again").read_bytes()), released) == released


@pytest.mark.parametrize(
    ("name", "kind", "order", "expected"),
    [
        ("partition.txt", "partition", None, TREES),
        ("cover-lex.txt", "cover", "lex", NETWORKS),
        ("vector-dict.txt", "vector", "dict", NETWORKS),
        ("matching.txt", "matching", None, BINARY),
        ("vectors-named.npy", "vector", None, NETWORKS),
        ("vectors-numbered.npy", "vector", None, NUMBERED),
        ("vectors-lex.npy", "vector", "lex", NUMBERED),
    ],
)
def test_codes_open_and_are_written_with_the_same_bytes(name, kind, order, expected, tmp_path):
    records = mulfold.decode(mulfold.read_codes(FORMS / name, kind))
    assert mulfold.canon(records) == expected
    mulfold.write_codes(mulfold.encode(records, kind, order=order), tmp_path / name)
    assert (tmp_path / name).read_bytes() == (FORMS / name).read_bytes()


def test_an_array_that_numpy_loads_decodes():
    assert mulfold.canon(mulfold.decode(numpy.load(FORMS / "vectors-numbered.npy"))) == NUMBERED


def test_canonical_text_and_fingerprints():
    records = list(mulfold.read(FORMS / "canon.txt"))
    assert mulfold.canon(records) == (FORMS / "canon.txt").read_text("utf-8").splitlines()
    assert mulfold.canon(records, hash=True) == (FORMS / "fingerprints.txt").read_text().split()


def test_a_matrix_of_distances():
    genes = list(mulfold.read(FORMS / "genes.nwk"))
    expected = [[0, 0, 1 / 7], [0, 0, 1 / 7], [1 / 7, 1 / 7, 0]]
    assert numpy.load(FORMS / "distances-normal.npy").tolist() == expected
    assert mulfold.compare(genes, genes, metric="cluster", normalize=True).tolist() == expected
