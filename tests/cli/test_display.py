"""display, brauer, the class galled, and the metrics extended-mu and softwired."""

import pytest

from .harness import error, lines, outside, read_cases, run, sources

NETWORK = "((A:1,(B:1)#H1:1::0.3):1,(#H1:2::0.7,C:1):1);"
PEERS = outside("cases/peer_values.jsonl")


def distances(metric, pairs):
    """For each pair, from one matrix."""
    rows = lines("compare", "--metric", metric, stdin="\n".join(map("\n".join, pairs)))[1:]
    return [int(row.split("\t")[2 * i + 2]) for i, row in enumerate(rows[::2])]


def peer_cases(path, what):
    cases = [case for case in read_cases(path) if case["what"].startswith(what)]
    assert cases
    return cases


def test_display_writes_each_tree_and_the_major_one():
    assert lines("display", stdin=NETWORK) == ["(A:2,(B:3,C:1):1);", "((A:1,B:2):1,C:2);"]
    done = run("display", "--major", "--no-lengths", stdin=NETWORK)
    assert (done.stdout, done.stderr) == ("(A,(B,C));\n", "")
    assert "missing or tied at #H7" in run("display", "--major", stdin="((A)#H7,(#H7,B));").stderr
    assert "--max-size 9 " in error("display", "--max-size", 9, stdin=NETWORK)


def test_displayed_trees_have_names_of_their_own():
    nexus = run("display", "--to", "nexus", stdin=f"#NEXUS\nbegin trees; tree n = {NETWORK} end;")
    assert lines("compare", stdin=nexus.stdout)[0] == "record\tn.1\tn.2"


@pytest.mark.parametrize("folder", [outside("data/networks")])
def test_the_major_tree_of_a_real_network_has_its_leaves(folder):
    for source in sources(folder):
        trees = run("display", "--major", "--skip-invalid", source["path"]).stdout
        before = [row.split("\t")[1:3] for row in lines("check", "--skip-invalid", source["path"])]
        after = [row.split("\t") for row in lines("check", stdin=trees)]
        assert [row[1:3] for row in after] == before
        assert {row[5] for row in after[1:]} <= {"0"}


@pytest.mark.parametrize("path", [PEERS])
def test_softwired_is_twice_that_of_dendroscope(path):
    cases = peer_cases(path, "softwired")
    assert distances("softwired", [c["input"] for c in cases]) == [c["softwired"] for c in cases]


@pytest.mark.parametrize("path", [PEERS])
def test_extended_mu_is_that_of_phylonetworks_and_the_leaves(path):
    for case in peer_cases(path, "extended mu"):
        a, b = (int(row.split("\t")[1]) for row in lines("check", stdin="".join(case["input"]))[1:])
        assert distances("extended-mu", [case["input"]]) == [case["distance"] + abs(a - b)]


@pytest.mark.parametrize("path", [PEERS])
def test_galled_agrees_with_peers(path):
    for case in peer_cases(path, "galled"):
        run("check", "--class", "galled", stdin=case["input"], status=0 if case["galled"] else 1)


def test_extended_mu_tells_all_small_binary_orchard_networks_apart():
    family = ["networks", "--leaves", 3, "--binary", "--reticulations", 3, "--class", "orchard"]
    networks = run("enumerate", *family).stdout
    for metric, has_zero in [("mu", True), ("extended-mu", False)]:
        rows = lines("compare", "--metric", metric, "--nearest", 1, stdin=networks)
        assert any(row.endswith("\t0") for row in rows) == has_zero


def test_galled_is_counted_listed_and_filtered_but_is_no_default_column():
    family = ["networks", "--leaves", 3, "--binary", "--reticulations", 2]
    galled = lines("filter", "--class", "galled", stdin=run("enumerate", *family).stdout)
    assert 0 < len(galled) < int(run("count", *family).stdout)
    assert lines("count", *family, "--class", "galled") == [str(len(galled))]
    assert len(lines("enumerate", *family, "--class", "galled")) == len(galled)
    assert "galled" not in run("check", stdin=NETWORK).stdout


def test_check_from_takes_every_class():
    networks = run("enumerate", "networks", "--leaves", 2, "--interior", 4).stdout
    names = ",".join([*lines("check", stdin="A;")[0].split("\t")[8:], "galled"])
    expected = lines("check", "--class", names, stdin=networks, status=1)
    for kind in ["partition", "cover", "vector", "sequence"]:
        codes = run("encode", "--as", kind, stdin=networks).stdout
        found = lines("check", "--from", kind, "--class", names, stdin=codes, status=1)
        assert [row.split("\t")[1:-1] for row in found] == [r.split("\t")[8:-1] for r in expected]


def test_check_from_decodes_what_is_not_labelable():
    twins = "(((A)#H1,(B)#H2),(#H1,#H2));"
    for kind in ["sequence", "steps"]:
        check = ["check", "--from", kind, "--class", "labelable,tree-based"]
        code = run("encode", "--as", kind, stdin=twins).stdout
        assert lines(*check, stdin=code, status=1)[1].startswith("1\tno\tyes\t")
    assert "\tno\tno\t" in run(*check, stdin="[0,99]", status=1).stdout


def test_brauer_multiplies_from_left_to_right(tmp_path):
    sandwich = tmp_path / "sandwich.nwk"
    sandwich.write_text("(((A,B),C),(D,E));")
    a, b, c = "((((A,C),B),D),E);", "((A,(D,B)),(C,E));", "(((E,B),(C,A)),D);"
    verb = ["brauer", "--sandwich", sandwich]
    assert lines(*verb, stdin=a + b + c) == lines(*verb, stdin=a + run(*verb, stdin=b + c).stdout)
    assert "two trees or more" in error(*verb, stdin=a)
    assert "<stdin>:2:1: cannot multiply" in error(*verb, stdin=a + "\n(A,B);")
    sandwich.write_text(a + b)
    assert "takes one tree" in error(*verb, stdin=a + b)
