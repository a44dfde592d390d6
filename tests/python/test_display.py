"""Displayed trees, Brauer products, and every class from a code."""

import mulfold
import pytest

NETWORK = "((A,(B)#H1:::0.3),(#H1:::0.7,C));"


def test_display():
    assert [tree.newick() for tree in mulfold.display(NETWORK)] == ["(A,(B,C));", "((A,B),C);"]
    assert [len(trees) for trees in mulfold.display([NETWORK, "A;"], major=True)] == [1, 1]
    with pytest.warns(mulfold.MulfoldWarning, match="missing or tied"):
        mulfold.display("((A,(B)#H1),(#H1,C));", major=True)
    with pytest.raises(mulfold.Error, match="max_size=3"):
        mulfold.display(NETWORK, max_size=3)


def test_the_metrics():
    assert mulfold.distance(NETWORK, "((A,B),C);", metric="softwired") == 1
    assert mulfold.distance("((A)#H1,#H1);", "((A),(A));", metric="extended-mu") == 6


def test_brauer():
    tree = "(((A,C),B),D);"
    assert mulfold.canon(mulfold.brauer(tree, tree, sandwich=tree)) == mulfold.canon(tree)
    with pytest.raises(mulfold.Error, match="the same leaves"):
        mulfold.brauer(tree, "(A,B);", tree)


def test_every_class_from_a_code():
    code = mulfold.encode("((A,(B)#H1),#H1);", "cover")
    assert mulfold.check(code, classes="normal,galled") == {"normal": False, "galled": True}
    assert mulfold.why_not(code, "orchard,tree").condition == "tree"
    assert "galled" not in mulfold.check(code) | mulfold.check(NETWORK)
