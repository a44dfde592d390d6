"""Rooting, pruning and collapsing give what the command line gives."""

import io
import logging

import mulfold
import pytest

from ..cli.harness import lines

TREES = "(A:1,B:2,((C:1,A:4)40:1,(O:3,D:1)90:0.1)80:1);\n(O:1,C:1,(D:1,(A:1,B:5)30:1)95:2);\n"


def newick(records):
    return [record.newick() for record in records]


@pytest.mark.parametrize(
    ("options", "edit"),
    [
        ({"root": "duplications"}, lambda x: mulfold.root(x, "duplications")),
        (
            {"root": "ranked", "outgroup": "O,B"},
            lambda x: mulfold.root(x, "ranked", outgroup=["O", "B"]),
        ),
        ({"keep": "A,B,D"}, lambda x: mulfold.prune(x, keep={"A", "B", "D"})),
        ({"drop": "D"}, lambda x: mulfold.prune(x, drop=["D"])),
        ({"collapse_below": 50}, lambda x: mulfold.collapse(x, below=50)),
        ({"collapse_shorter": 0.5}, lambda x: mulfold.collapse(x, shorter=0.5)),
    ],
)
@pytest.mark.filterwarnings("ignore::mulfold.MulfoldWarning")
def test_options_and_functions(options, edit):
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in options.items()]
    expected = lines("convert", *flags, stdin=TREES)
    assert expected != TREES.split()
    assert newick(mulfold.read(io.StringIO(TREES), **options)) == expected
    assert newick(mulfold.parse(text, **options) for text in TREES.split()) == expected
    assert newick(edit(TREES.split())) == newick(map(edit, TREES.split())) == expected


def test_names_that_no_record_has(tmp_path):
    (tmp_path / "names").write_text("A\nC\nZ\n")
    trees = ["(A,B);", "(B,C);"]
    with pytest.warns(mulfold.MulfoldWarning, match="1 name to keep or drop: 'Z'"):
        assert newick(mulfold.prune(trees, drop=tmp_path / "names")) == ["B;", "B;"]
    with pytest.warns(mulfold.MulfoldWarning, match="'C', 'Z'"):
        mulfold.parse(trees[0], drop=tmp_path / "names")
    with pytest.raises(mulfold.Error, match="no leaf"):
        mulfold.prune(trees, keep=[])


def test_messages_name_keywords(caplog):
    with pytest.raises(mulfold.Error, match="root='midpoint'"):
        mulfold.parse("(A,B);", outgroup="O")
    with caplog.at_level(logging.INFO, "mulfold"):
        mulfold.compare(TREES)
    assert "unrooted" in caplog.text
