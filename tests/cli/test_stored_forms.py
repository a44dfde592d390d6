"""Files that release 0.1.0 wrote still open, and are still written. See tests/released."""

import json

import pytest

from .harness import ROOT, error, lines, run

FORMS = ROOT / "tests/released/forms"
COMMANDS = {
    name: args for name, *args in map(str.split, (FORMS / "commands.txt").read_text().splitlines())
}

# As canon writes them, since the order of children from decode is not frozen.
TREES = [
    "((A,B),(C,(A,B)));",
    "('e f',(B,C),(A,D),(A,D));",
    "((1,4),((2,2),(2,3)));",
    "('It''s',(gaps,é));",
    "gaps;",
]
NETWORKS = [
    "(((A,B))#H1,(C,#H1));",
    "((B,C),(A,D)#H1,#H1,('e f',#H1));",
    "(((2,3),(5)#H1),((1,4),#H1));",
    "A;",
]
BINARY = ["((A,D),('e f',(B,C)));", "((3,4),(2,(1,5)));", "A;"]
NUMBERED = ["(((2,3),(5)#H1),((1,4),#H1));", "(1,2,3);"]


def written_today(name, folder):
    status = 1 if "--class" in COMMANDS[name] else 0
    run(*COMMANDS[name], "-o", folder / name, cwd=FORMS, status=status)
    return (folder / name).read_bytes()


def objects(data):
    return [json.loads(line) for line in data.splitlines()]


def without_vertex_order(record):
    """A `mulfold.network` whose lists by vertex and by arc are one sorted list, in `graph`."""
    rest = dict(record)
    names, arcs = rest.pop("vertices"), rest.pop("arcs")
    labels = rest.pop("labels", [None] * len(names))
    columns = [rest.pop(key, [None] * len(arcs)) for key in ("length", "support", "gamma")]

    def below(vertex):
        rows = zip(arcs, *columns, strict=True)
        out = [f"{below(child)}:{values}" for (tail, child), *values in rows if tail == vertex]
        return f"({','.join(sorted(out))}){names[vertex]}={labels[vertex]}"

    return rest | {"graph": sorted(map(below, range(len(names))))}


def released_part(new, old):
    """`new` without the members that `old` lacks, at any depth."""
    if isinstance(new, dict) and isinstance(old, dict):
        return {key: released_part(new[key], old[key]) for key in old if key in new}
    if isinstance(new, list) and isinstance(old, list):
        return [*map(released_part, new, old), *new[len(old) :]]
    return new


def assert_keeps_members(new, old):
    for today, released in zip(objects(new), objects(old), strict=True):
        if released["format"] == "mulfold.network":
            today, released = without_vertex_order(today), without_vertex_order(released)
        if released["format"] == "mulfold.picture":
            assert "<svg" in today["picture"]
            del released["picture"]
        # As text, because in Python true equals 1.
        assert json.dumps(released_part(today, released)) == json.dumps(released)


@pytest.mark.parametrize("name", [name for name in COMMANDS if not name.endswith(".jsonl")])
def test_frozen_output_has_the_same_bytes(name, tmp_path):
    assert written_today(name, tmp_path) == (FORMS / name).read_bytes()


@pytest.mark.parametrize("name", [name for name in COMMANDS if name.endswith(".jsonl")])
def test_json_keeps_every_member(name, tmp_path):
    assert_keeps_members(written_today(name, tmp_path), (FORMS / name).read_bytes())


def test_networks_open_whole():
    path = FORMS / "network.jsonl"
    assert lines("convert", path) == [
        """((A:1,(B:2)x#H1:0.1:90:0.3)95:0,(#H1:::0.7,'é "c"':1e-300):0.5:80)top:5:70:1;""",
        "(((A,B)0.9:1.5,C),((A,B),'It''s'));",
        "((A)#H1,#H1,(#H1,B));",
        "A;",
    ]
    again = run("convert", "--json", path).stdout
    assert [(each["name"], each.get("weight", 1)) for each in objects(again)] == [
        ("rich one", 0.25),
        ("copies", 3),
        ("parallel", 1),
        ("lone", 1),
    ]
    assert_keeps_members(again, path.read_bytes())


def test_networks_with_labels_or_counts_open():
    assert lines("canon", FORMS / "labeled.jsonl") == NETWORKS
    assert lines("convert", FORMS / "unique.jsonl") == ["((A,X),(B,X));", "(((A,X),B),X);"]


@pytest.mark.parametrize(
    ("name", "kind", "expected"),
    [
        ("partition.txt", "partition", TREES),
        ("partition-lex.txt", "partition", TREES),
        ("partition-dict.txt", "partition", TREES),
        ("cover.txt", "cover", NETWORKS),
        ("cover-lex.txt", "cover", NETWORKS),
        ("vector.txt", "vector", NETWORKS),
        ("vector-dict.txt", "vector", NETWORKS),
        ("matching.txt", "matching", BINARY),
        ("matching-antilex.txt", "matching", BINARY),
        ("vectors-named.npy", "vector", NETWORKS),
        ("vectors-numbered.npy", "vector", NUMBERED),
        ("vectors-lex.npy", "vector", NUMBERED),
    ],
)
def test_codes_decode(name, kind, expected):
    assert lines("canon", stdin=run("decode", "--from", kind, FORMS / name).stdout) == expected


def test_a_code_with_gaps_is_still_refused():
    assert "gap-less" in error("decode", "--from", "partition", FORMS / "partition-gaps.txt")


def test_canonical_text_opens_and_has_its_fingerprint():
    path = FORMS / "canon.txt"
    assert run("canon", path).stdout == path.read_text("utf-8")
    fingerprints = run("canon", "--hash", path).stdout
    assert fingerprints.startswith("5c940f46d2552412ba692777822f604a\n")
    assert fingerprints == (FORMS / "fingerprints.txt").read_text()
