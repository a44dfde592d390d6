import mulfold
import numpy as np
import pytest
from scipy.spatial.distance import cdist, pdist

NETWORKS = [
    network
    for reticulations in range(4)
    for network in mulfold.sample(
        "networks", leaves=6, reticulations=reticulations, classes="orchard", count=30
    )
]
TAXA = sorted(NETWORKS[0].leaf_names)


def test_vectors_decode_back():
    array = mulfold.vectors(NETWORKS)
    assert (array.shape, array.dtype) == ((120, 11, 2), np.int32)
    for same in (array, array.astype("uint8"), np.asfortranarray(array)):
        assert mulfold.decode(same, taxa=TAXA) == NETWORKS
    options = {"order": "lex", "taxa": TAXA[::-1]}
    assert mulfold.decode(mulfold.vectors(NETWORKS, **options), **options) == NETWORKS
    assert mulfold.vectors([]).shape == (0, 1, 1) and mulfold.decode(array[:0]) == []


def test_vectors_warn_if_labels_mean_different_taxa():
    with pytest.warns(mulfold.MulfoldWarning, match="different names"):
        mulfold.vectors([mulfold.parse("(A,B);"), mulfold.parse("(A,C);")])


def test_the_l1_distance_of_features_is_nested():
    records = NETWORKS + mulfold.unfold(NETWORKS)
    matrix = mulfold.features(records)
    assert matrix.indices.dtype == np.int32
    assert matrix.sum(axis=1).tolist() == [record.vertex_count for record in records]
    assert np.array_equal(pdist(matrix.toarray(), "cityblock"), mulfold.compare(records))


def test_a_saved_vocabulary_applies_to_new_records(tmp_path):
    old, new = NETWORKS[::2], NETWORKS[1::2]
    mulfold.Vocabulary(old).save(tmp_path / "words")
    vocabulary = mulfold.Vocabulary.load(tmp_path / "words")
    known, unseen = (mulfold.features(each, vocabulary).toarray() for each in (old, new))
    assert np.array_equal(known, mulfold.features(old).toarray())
    assert unseen.shape[1] == len(vocabulary) and unseen[:, -1].any()
    assert np.array_equal(cdist(unseen, known, "cityblock"), mulfold.compare(new, old))
    assert vocabulary.network(old[0].vertex_count - 1) == old[0]


def test_the_stored_form_of_a_vocabulary(tmp_path):
    path = tmp_path / "words"
    start = '{"format": "mulfold.vocabulary", "version": 1, "classes": '
    mulfold.Vocabulary([mulfold.parse("((A,B),A);")]).save(path)
    assert path.read_text() == start + '["A", "B", [0, 1], [0, 2]]}\n'
    damaged = [start + classes + "}" for classes in ('["A", "A"]', "[[0]]", '["A", []]', "[1]")]
    for text in ["", "[]", "{}", start.replace("1", "2") + "[]}", *damaged]:
        path.write_text(text)
        with pytest.raises(mulfold.Error, match="not a vocabulary"):
            mulfold.Vocabulary.load(path)
