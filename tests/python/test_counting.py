"""Forests, uniform samples, and the warning of a long count."""

import warnings

import mulfold
import pytest


def test_forests_are_lists_of_trees():
    forests = mulfold.enumerate("forests", leaves=2, labels=1)
    assert [list(map(str, forest)) for forest in forests] == [["1;", "1;"], ["(1,1);"]]
    family = {"leaves": 4, "labels": 2, "binary": True}
    listed = [sorted(mulfold.canon(forest)) for forest in mulfold.enumerate("forests", **family)]
    assert len(listed) == mulfold.count("forests", **family)
    drawn = mulfold.sample("forests", uniform=True, count=1000, **family)
    assert {tuple(sorted(mulfold.canon(forest))) for forest in drawn} == set(map(tuple, listed))


@pytest.mark.parametrize(
    ("kind", "family"),
    [
        ("multrees", {"leaves": 4, "labels": 3, "all_labels": True}),
        ("networks", {"leaves": 2, "interior": 4}),
        ("networks", {"leaves": 3, "binary": True, "classes": ["tree-child"]}),
    ],
)
def test_a_uniform_sample_finds_every_member(kind, family):
    drawn = mulfold.sample(kind, uniform=True, count=1000, **family)
    assert set(mulfold.canon(drawn)) == set(mulfold.canon(mulfold.enumerate(kind, **family)))


def test_uniform_chooses_between_the_samplers():
    sizes = {"leaves": 4, "reticulations": 2, "classes": "orchard"}
    (default,) = mulfold.sample("networks", **sizes)
    assert str(mulfold.sample("networks", uniform=False, **sizes)[0]) == str(default)
    assert "t" in str(default)
    assert "t" not in str(mulfold.sample("networks", uniform=True, **sizes)[0])
    with pytest.raises(ValueError, match="uniform=True"):
        mulfold.sample("multrees", leaves=4, labels=2, uniform=False)
    with pytest.raises(ValueError, match="uniform=True"):
        mulfold.sample("forests", leaves=4)


def test_the_warning_comes_before_a_long_run():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        with pytest.raises(mulfold.MulfoldWarning, match="may take some"):
            mulfold.count("multrees", leaves=6000, labels=5)
        with pytest.raises(mulfold.MulfoldWarning, match="may take some"):
            mulfold.sample("multrees", uniform=True, leaves=6000, labels=5)
