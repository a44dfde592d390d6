import io
import pickle

import mulfold
import pandas
import pytest

from ..cli.harness import ROOT, lines, run

GENES, TREE = ROOT / "examples/wheat_genes.nwk", ROOT / "examples/wheat.nwk"
SAMPLE = "((A,(B)#H1),(#H1,C)); ((A,(B)#H1),(#H1,C)); ((A,(B)#H1),(#H1,C)); ((A,B),C);"


def test_events_are_rows_and_a_data_frame():
    table = mulfold.events(next(mulfold.read(TREE)))
    assert table[0]["relatives"] == [["Aegilops_tauschii"], ["Triticum_turgidum"]]
    assert table.to_pandas()["copies"].tolist() == [3, 2]
    assert pickle.loads(pickle.dumps(table)).columns == table.columns
    assert "&lt;" in mulfold.events("(('<',A),('<',B));")._repr_html_()
    assert list(mulfold.events("(A,B);").to_pandas().columns) == table.columns
    species = pandas.DataFrame(mulfold.events(SAMPLE, by="species"))
    assert species.query("ploidy == 4")[["species", "support"]].values.tolist() == [["B", 0.75]]
    with pytest.raises(mulfold.Error, match="event or species"):
        mulfold.events(SAMPLE, by="gene")


def test_shares_go_on_a_network():
    network = mulfold.events(SAMPLE, on="((A,B),(B,C));")
    assert str(network) == "((A,(B::0.75)#H1::0.75),(#H1::0.75,C));"


def test_assign_is_that_of_the_command():
    tree = next(mulfold.read(TREE))
    text = run("assign", "--tree", TREE, GENES).stdout
    expected = pandas.read_csv(io.StringIO(text), sep="\t", keep_default_na=False)
    genes = list(mulfold.read(GENES, species="before-at", keep_genes=True))
    pandas.testing.assert_frame_equal(mulfold.assign(genes, tree).to_pandas(), expected)
    renamed = mulfold.assign(mulfold.read(GENES), tree, rename=True, min_probability=0.9)
    options = ["--rename", "--min-probability", 0.9]
    assert list(map(str, renamed)) == lines("assign", "--tree", TREE, GENES, *options)


def test_a_report_says_how_it_was_made(tmp_path):
    text = io.StringIO("".join(GENES.read_text().splitlines(True)[:40]) + "((A,B);\n")
    with pytest.warns(mulfold.MulfoldWarning):
        genes = mulfold.read(text, skip_invalid=True)
        result = mulfold.infer_details(genes, replicates=2, seed=5, report=tmp_path)
    page = (tmp_path / "index.html").read_text()
    assert "replicates=2, seed=5)" in page and "1 record was skipped" in page
    written = pandas.read_csv(tmp_path / "species.tsv", sep="\t")
    assert written["ploidy"].tolist() == [row["ploidy"] for row in result.species_table]
