import copy
import io
import pickle

import mulfold
import pytest

RICH = "((A:1,(B:2)x#LGT7:0.1:90:0.3)95:0,(#LGT7:::0.7,'é c'):1e-300):5;"


def test_equal_when_isomorphic():
    one, same = map(mulfold.parse, ["((A,B)#H1,(#H1,C:1));", "((C,(B,A)#H2)x,#H2);"])
    # These two have one unfolding.
    pair = list(map(mulfold.parse, ["((A#H1,A#H2),(#H1,#H2));", "((A#H1,#H1),(A#H2,#H2));"]))
    assert one == same and hash(one) == hash(same) and one != str(one)
    assert len({one, same, *pair}) == 3


def test_nothing_changes_it():
    network = mulfold.parse("(A,B);")
    for name in ("name", "arcs", "leaf_count", "other"):
        with pytest.raises(AttributeError):
            setattr(network, name, 1)
    network.names.clear()
    assert network.names == ["A", "B", ""]


@pytest.mark.parametrize("protocol", range(2, pickle.HIGHEST_PROTOCOL + 1))
def test_pickles_keep_everything(protocol):
    network = mulfold.parse(f"#NEXUS\nbegin trees; tree t = [&W 3] {RICH} end;")
    for again in (pickle.loads(pickle.dumps(network, protocol)), copy.deepcopy(network)):
        assert mulfold.convert(again, "json") == mulfold.convert(network, "json")
        assert "#LGT7" in mulfold.why_not(again, "tree").text
    code = mulfold.encode(network, "cover", order="lex")
    assert pickle.loads(pickle.dumps(code, protocol)) == code


def test_a_stored_pickle_opens():
    stored = bytes.fromhex(
        "8004959e000000000000008c0d6d756c666f6c642e5f636f7265948c074e6574776f726b949394298194284b"
        "015d94288c0141948c00946806655d94284b004b004b014b03655d94284b004b014b01655d94284740000000"
        "00000000477ff8000000000000477ff8000000000000655d945d94477ff8000000000000477ff80000000000"
        "00477ff80000000000007d944b018c02483194738c0174944740080000000000007494622e"
    )
    network = pickle.loads(stored)
    assert (network.newick(), network.name, network.weight) == ("((A:2)#H1,#H1);", "t", 3)


def test_built_from_arcs():
    network = mulfold.Network(["r", "A", ""], [(0, 2), (0, 2), (2, 1)], gammas=[0.25, 0.75, None])
    assert str(network) == "((A)#H1:::0.25,#H1:::0.75)r;"
    assert (network.arcs, network.gammas) == ([(1, 0), (2, 1), (2, 1)], [None, 0.25, 0.75])
    assert (network.leaf_names, network.hybrid_count, network.is_tree) == (["A"], 1, False)


def test_in_a_notebook():
    small = mulfold.parse("(A:1,B);")
    assert repr(small) == "<Network (A,B);>" and "<svg" in small._repr_svg_()
    (large,) = mulfold.sample("networks", leaves=9000, reticulations=2)
    assert repr(large) == "<Network with 9000 leaves and 2 reticulations>"
    assert large._repr_svg_() is None


def test_depth_costs_no_stack():
    n = 200_000
    deep = mulfold.parse("(" * n + "A" + ",B)" * n + ";")
    assert pickle.loads(pickle.dumps(deep)) == deep


TEXT = "((A,B)70%,((A,B)70%,C):2:9);"


@pytest.mark.parametrize(
    "call",
    [
        *(mulfold.fold, mulfold.unfold, mulfold.label, mulfold.labels, mulfold.canon),
        *(mulfold.check, mulfold.tidy, mulfold.unfolded_size, mulfold.convert, mulfold.draw),
        lambda x: mulfold.encode(x, "partition"),
        lambda x: mulfold.reroot(x, "C"),
        lambda x: mulfold.is_in(x, "tree"),
        lambda x: mulfold.why_not(x, "labelable"),
        lambda x: mulfold.distance(x, "(A,B);"),
        lambda x: mulfold.rename_leaves(x, str.lower),
        lambda x: mulfold.sample("genetrees", x, loss=0.2),
        lambda x: list(mulfold.to_networkx(x).edges(data=True)),
        lambda x: mulfold.fold([x, x]),
        lambda x: mulfold.consensus([x, x]),
        lambda x: mulfold.forest(iter([x, x])),
        lambda x: mulfold.unique([x, mulfold.parse(TEXT)], count=True),
        lambda x: mulfold.compare([x], [x, "(A,B,C);"]),
        lambda x: mulfold.features([x]).toarray(),
    ],
)
def test_newick_stands_for_a_network(call):
    assert repr(call(TEXT)) == repr(call(mulfold.parse(TEXT)))


def test_one_text_stands_for_all_its_records():
    assert mulfold.compare("((A,B),C); ((A,C),B);").tolist() == [4]


def test_support_in_any_spelling_is_a_value_of_the_arc():
    tree = mulfold.parse(TEXT)
    assert sorted(filter(None, tree.support_values)) == [9, 70, 70]
    assert sorted(filter(None, tree.supports)) == [9]


@pytest.mark.parametrize(
    ("text", "rooted", "looks_unrooted"),
    [("[&R] (A,B,C);", True, False), ("[&U] (A,B);", False, True), ("(A,B,C);", None, True)],
)
def test_rootedness_is_kept(text, rooted, looks_unrooted):
    tree = pickle.loads(pickle.dumps(mulfold.label(text)))
    assert (tree.rooted, tree.looks_unrooted) == (rooted, looks_unrooted)
    assert mulfold.reroot(tree, "A").rooted


def test_a_reader_goes_on_where_it_stood_and_numbers_its_records():
    reader = mulfold.read(io.StringIO("(A,B);\n(A,B;\n(A,C);\n(A,D);\n"), skip_invalid=True)
    assert next(reader).number == 1
    with pytest.warns(mulfold.MulfoldWarning, match="skipped <text>:2:5"):
        assert [tree.number for tree in mulfold.unfold(reader)] == [3, 4]
