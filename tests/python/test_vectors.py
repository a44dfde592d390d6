"""Sequences, steps, Phylo2Vec vectors and forests."""

import pickle

import mulfold
import numpy as np
import pytest

NETWORKS = ["(((A)#H1,(B)#H2),(#H1,#H2));", "(A,B);"]


def test_steps_go_to_an_array_and_back(tmp_path):
    array = mulfold.vectors(NETWORKS, "steps")
    codes = mulfold.encode(NETWORKS, "steps")
    assert array.tolist() == [codes[0].entries, [0, 0, -1, -1, -1, -1]]
    decoded = mulfold.decode(array, "steps", taxa=["A", "B"])
    assert mulfold.canon(decoded) == mulfold.canon(NETWORKS)
    mulfold.write_codes(codes, tmp_path / "a.npy")
    assert mulfold.read_codes(tmp_path / "a.npy") == codes == pickle.loads(pickle.dumps(codes))


@pytest.mark.parametrize("kind", ["steps", "phylo2vec"])
def test_each_vector_of_a_tree_comes_back(kind):
    least, greatest = mulfold.bounds(kind, leaves=30)
    array = np.random.default_rng(1).integers(least, greatest + 1, (50, len(least)))
    assert (mulfold.vectors(mulfold.decode(array, kind), kind) == array).all()


def test_a_missing_taxon_gives_a_warning():
    with pytest.warns(mulfold.MulfoldWarning, match="different names"):
        mulfold.vectors(["(A,B);", "(A,C);"], "steps", taxa=["A", "B", "C"])


def test_a_forest_comes_back_as_its_trees():
    code = mulfold.encode_forest("(A,B); ((B,A),C); (A,B);")
    assert (code.blocks, code.counts, code.roots) == ([(1, 2), (3, 4)], [3, 1], (4, 4, 5))
    for given in (code, str(code)):
        trees = [tree.newick() for tree in mulfold.decode_forest(given)]
        assert trees == ["(A,B);", "(A,B);", "(C,(A,B));"]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: mulfold.decode("{}\troots=1,2", "forest"), "use decode_forest"),
        (lambda: mulfold.encode_forest([]), "at least one"),
        (lambda: mulfold.vectors(NETWORKS, "sequence"), "only the kinds"),
        (lambda: mulfold.decode(np.array([0, 0]), "steps"), "records and entries"),
        (lambda: mulfold.decode(np.array([[0, -1, 0]]), "steps"), "record 1: entry 2 is -1"),
        (lambda: mulfold.bounds("cover", leaves=3), "only steps and phylo2vec"),
    ],
)
def test_misuse_is_explained(call, message):
    with pytest.raises(mulfold.Error, match=message):
        call()
