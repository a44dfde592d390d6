import json
import math

import mulfold
import pytest

from ..cli.harness import ROOT, run

EXAMPLE = ROOT / "examples/wheat_genes.nwk"


@pytest.mark.filterwarnings("ignore::mulfold.MulfoldWarning")
def test_it_gives_what_the_command_does(tmp_path):
    table, known = tmp_path / "ploidy.csv", tmp_path / "known.nwk"
    table.write_text("Triticum_turgidum,4x\n")
    known.write_text("((Aegilops_tauschii,Aegilops_speltoides),Triticum_urartu);")
    options = ["--seed", 5, "--replicates", 3, "--outgroup", "Hordeum_vulgare"]
    done = run("infer", EXAMPLE, "--json", "--ploidy", table, "--species-tree", known, *options)
    expected = json.loads(done.stdout)
    result = mulfold.infer_details(
        mulfold.read(EXAMPLE),
        seed=5,
        replicates=3,
        outgroup="Hordeum_vulgare",
        ploidy=table,
        species_tree=known.read_text(),
    )
    assert result.tree.newick() == expected["newick"]
    assert len(result.events) == 2
    for key, table in ("species", result.species_table), ("events", result.event_table):
        for own, row, other in zip(getattr(result, key), table, expected[key], strict=True):
            assert bool(own.doubt) == bool(row.pop("doubt")) == bool(other.pop("doubt"))
            assert json.loads(json.dumps(row), parse_constant=lambda _: None) == other
            assert own.support == row["support"] or math.isnan(row["support"])
    assert result.events[0].relatives == expected["events"][0]["relatives"]


def test_advice_is_spelled_for_python():
    with pytest.warns(mulfold.MulfoldWarning, match="give outgroup=NAME"):
        tree = mulfold.infer("(A,B,(C,D));" * 30, replicates=0, copies={"A": 1})
    assert tree.rooted is False


def test_replicates_of_other_genes_are_refused():
    other = mulfold.infer_replicate("((A,B),Z);" * 30, 0)
    with pytest.raises(mulfold.Error, match="no tree on the species"):
        mulfold.infer_with_replicates("((A,B),C);" * 30, [other])
