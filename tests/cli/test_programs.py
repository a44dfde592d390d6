"""The rules of the programs that the tests cannot run, on the text that they would get."""

import re

import pytest

from .harness import lines, run

SIGNS = " \t!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~×"
HOSTILE = [f"a{sign}b" for sign in SIGNS] + ["a_b_2", "it's 'x'", 'q""q', "T.aestivum", "é" * 400]
PROGRAMS = ["phylonetworks", "phylonet", "dendroscope", "icytree", "ape"]


def quoted(name):
    return "'" + name.replace("'", "''") + "'"


def star(names):
    return "(" + ",".join(map(quoted, names)) + ");"


def words(text):
    """The leaves of a star, as they are written."""
    return re.findall(r"'(?:[^']|'')*'|[^,]+", text[text.index("(") + 1 : text.rindex(")")])


def unquoted(word):
    return word[1:-1].replace("''", "'") if word[0] == "'" else word


def is_misread(word, program, to):
    name, is_nexus = unquoted(word), to == "nexus"
    has_bracket = is_nexus and re.search(r"[][]", name)
    return {
        "phylonet": re.search(r'[\s;"]', name) or has_bracket or ("." in word and word == name),
        "phylonetworks": re.search(r"[][\s'(),:;#]", word),
        "dendroscope": "'" in name or has_bracket or (is_nexus and re.search("[:;]", name)),
        "icytree": has_bracket or name.count("'") > 1 or '""' in name,
    }[program]


@pytest.mark.parametrize("to", ["newick", "nexus"])
@pytest.mark.parametrize("program", PROGRAMS[:-1])
def test_names(program, to):
    done = run("convert", "--for", program, "--to", to, stdin=star(HOSTILE))
    written = words(done.stdout)
    assert not [word for word in written if is_misread(word, program, to)]
    assert len(set(map(unquoted, written))) == len(HOSTILE)
    for old, new in zip(HOSTILE, map(unquoted, written), strict=True):
        assert new == old or f"to '{new}'" in done.stderr
        if program != "phylonetworks" and not is_misread(quoted(old), program, to):
            assert new == old


@pytest.mark.parametrize("threads", [1, 3])
def test_a_name_has_one_substitute_in_all_records(threads):
    text = "('a b',c);\n" + "(x,y);\n" * 20000 + "(a_b,c);\n('a;b',a_b,'a b');\n"
    done = run("convert", "--for", "ape", "--threads", threads, stdin=text)
    first, *_, second, third = done.stdout.splitlines()
    assert (first, second, third) == ("(a_b,c);", "(a_b_2,c);", "(a_b_3,a_b_2,a_b);")
    assert (
        "3 names had to change: 'a b' to 'a_b', 'a_b' to 'a_b_2', 'a;b' to 'a_b_3'" in done.stderr
    )


def record_names(program, names):
    text = "".join(
        f"#NEXUS\nbegin trees; tree {quoted(name)} = (A,B); end;\n" if name else "(A,B);"
        for name in names
    )
    written = run("convert", "--for", program, "--to", "nexus", stdin=text).stdout
    return re.findall(r"(?m)^  (?:TREE|NETWORK) (.*) = ", written)


@pytest.mark.parametrize(
    ("program", "pattern"),
    [("phylonet", r"\w+"), ("icytree", r"[\w.]+"), ("dendroscope", r"'?[^][':;]+'?")],
)
def test_record_names(program, pattern):
    written = record_names(program, HOSTILE)
    assert len(set(written)) == len(HOSTILE)
    assert all(re.fullmatch(pattern, name, re.ASCII) for name in written)


def test_phylonet_gets_no_record_name_twice(tmp_path):
    assert record_names("phylonet", ["t", "t", "t_2", "t"]) == ["t", "t_2", "t_2_2", "t_3"]
    named = tmp_path / "named.nex"
    named.write_text("#NEXUS\nbegin trees; tree record1 = (A,B); tree record4 = (A,B); end;")
    (tmp_path / "plain").write_text("(A,B);")
    files = [tmp_path / "plain", named, tmp_path / "plain"]
    text = run("convert", "--for=phylonet", "--to=nexus", *files).stdout
    assert len(set(re.findall(r"NETWORK (\w+) =", text))) == 4


@pytest.mark.parametrize("program", ["phylonetworks", "ape"])
def test_a_hybrid_has_its_name_at_each_occurrence(program):
    text = "((A,(B)'I 1'#H1),(#H1,C));"
    assert lines("convert", "--for", program, stdin=text) == ["((A,(B)I_1#H1),(I_1#H1,C));"]
    assert lines("label", "--for", program, stdin=text) == ["((A,(B)4#H1)5,(4#H1,C)6)7;"]


def test_an_added_leaf_has_a_name_of_its_own():
    text = "(((unsampled_1)#H1),(#H1));"
    assert "unsampled_2" in run("convert", "--for", "ape", stdin=text).stdout


@pytest.mark.parametrize("program", PROGRAMS)
def test_marks_and_blocks(program):
    text = "[&R] [&W 2] ((1,(2)#H1),(#H1,3));"
    assert "[" not in run("convert", "--for", program, stdin=text).stdout
    nexus = run("convert", "--for", program, "--to", "nexus", stdin=text).stdout
    assert re.findall(r"\[.*?\]", nexus) == ["[&R]"] * (program in ("icytree", "ape"))
    assert re.findall(r"BEGIN (\w+)", nexus) == ["NETWORKS" if program == "phylonet" else "TREES"]
