"""`count`, `enumerate` and `sample`."""

import hashlib
import itertools
import json
import math
import subprocess

import pytest

from .harness import IS_SANITIZED, PROGRAM, error, lines, run

MOST_ENUMERATED = 1000 if IS_SANITIZED else 2_000_000


def rows(text):
    return [[int(number) for number in row.split()] for row in text.split("|")]


def count(arguments):
    return int(run("count", *arguments.split()).stdout)


def check_both_ways(arguments, expected):
    assert count(arguments) == expected, arguments
    if expected <= MOST_ENUMERATED:
        assert count(arguments + " --by-enumeration") == expected, arguments


@pytest.mark.parametrize(
    ("flag", "table"),
    [
        ("--binary", "1|1 1|1 4 3|2 14 27 15|3 48 180 240 105|6 171 1089 2604 2625 945"),
        ("", "1|1 1|2 6 4|5 30 51 26|12 146 474 576 236|33 719 3950 8572 8060 2752"),
    ],
    ids=["A319541", "A319376"],
)
def test_multrees_with_every_label(flag, table):
    for leaves, row in enumerate(rows(table), 1):
        for labels, expected in enumerate(row, 1):
            sizes = f"--leaves {leaves} --labels {labels}"
            check_both_ways(f"multrees {sizes} --all-labels {flag}", expected)


@pytest.mark.parametrize(
    ("flag", "row"),
    [("--binary", "2 3 6 18 54 183 636 2316 8610"), ("", "2 3 10 40 170 785 3770 18805")],
    ids=["A319539", "A319254"],
)
def test_multrees_with_two_labels(flag, row):
    for leaves, expected in enumerate(rows(row)[0], 1):
        check_both_ways(f"multrees --leaves {leaves} --labels 2 {flag}", expected)


def test_labelable_networks():
    table = (
        "1 1 2 8 68 1248 48640|1 3 11 68 784 17820|1 7 44 399 6148 174272|"
        "1 15 155 2010 40817 1439164"
    )
    for leaves, row in enumerate(rows(table), 1):
        for interior, expected in enumerate(row, 1):
            check_both_ways(f"networks --leaves {leaves} --interior {interior}", expected)


def test_counts_are_exact_beyond_64_bits():
    binary_trees = math.prod(range(1, 2 * 30 - 2, 2))
    assert count("multrees --leaves 30 --labels 30 --all-labels --binary") == binary_trees
    answer = json.loads(run("count", "networks", "--leaves", 99, "--interior", 2, "--json").stdout)
    assert answer["count"] == str(2**99 - 1)


def test_trees_number_as_erdos_and_szekely_found():
    def stirling(n, k):
        terms = ((-1) ** (k - j) * math.comb(k, j) * j**n for j in range(k + 1))
        return sum(terms) // math.factorial(k)

    for leaves, interior in [(1, 3), (2, 4), (3, 3), (4, 2), (5, 4)]:
        expected = stirling(leaves + interior - 1, interior)
        assert count(f"networks --leaves {leaves} --interior {interior} --class tree") == expected


@pytest.mark.parametrize(
    ("classes", "leaves", "by_reticulations"),
    [
        ("tree-child", 2, {0: 1, 1: 2, 2: 0}),
        ("tree-child", 3, dict(enumerate([3, 21, 42]))),
        ("tree-child", 4, dict(enumerate([15, 228, 1272, 2544]))),
        ("tree-child", 5, dict(enumerate([105, 2805, 30300, 154500, 309000]))),
        ("orchard", 3, dict(enumerate([3, 21, 132, 804, 4848]))),
        ("orchard", 4, dict(enumerate([15, 228, 2832, 32880]))),
        ("orchard,stack-free", 3, dict(enumerate([3, 21, 90, 294, 834]))),
        ("orchard,stack-free", 4, dict(enumerate([15, 228, 2118, 15138]))),
        ("orchard,stable", 3, {2: 132}),
        ("orchard,fu-stable", 3, {2: 90}),
        ("normal", 2, {2: 0, 3: 0}),
        ("normal", 3, {1: 3, 2: 0}),
        ("normal", 4, {1: 54}),
    ],
)
def test_binary_networks_by_class(classes, leaves, by_reticulations):
    for hybrids, expected in by_reticulations.items():
        sizes = f"--leaves {leaves} --reticulations {hybrids}"
        check_both_ways(f"networks --binary {sizes} --class {classes}", expected)


def test_tree_child_networks_need_no_number_of_reticulations():
    for leaves, expected in enumerate([1, 3, 66, 4059, 496710], 1):
        check_both_ways(f"networks --binary --leaves {leaves} --class tree-child", expected)


def test_the_listing_is_the_same_on_any_number_of_threads():
    listing = ["enumerate", "networks", "--leaves", 2, "--interior", 5, "--class", "tree-based"]
    one = lines(*listing, "--threads", 1)
    assert lines(*listing, "--threads", 3) == one == lines("unique", stdin="".join(one))
    numbers = [json.loads(line)["record"] for line in lines(*listing, "--json", "--threads", 3)]
    assert numbers == list(range(1, len(one) + 1))


@pytest.mark.skipif(IS_SANITIZED, reason="too large")
@pytest.mark.parametrize(
    "family",
    [
        "networks --leaves 5 --binary --class tree-child",
        "networks --leaves 4 --interior 6",
        "multrees --leaves 9 --labels 3",
    ],
)
def test_large_shards_are_even(family):
    sizes = [count(f"{family} --shard {index}/5") for index in range(1, 6)]
    assert sum(sizes) == count(family)
    assert max(sizes) < 1.05 * min(sizes)


def test_a_forced_run_streams():
    command = "enumerate networks --leaves 9 --interior 12 --force"
    with subprocess.Popen([PROGRAM, *command.split()], stdout=subprocess.PIPE) as process:
        first = process.stdout.readline()
        process.kill()
    assert lines("check", stdin=first)[1].startswith("1\t9\t9\t21\t")


@pytest.mark.parametrize(
    ("arguments", "part"),
    [
        ("enumerate networks --leaves 8 --interior 12", "would not finish"),
        ("enumerate multrees --leaves 30 --labels 3", "would not finish"),
        ("count networks --leaves 12 --binary --class normal", "would not finish"),
        ("count multrees --leaves 1e5 --labels 1e5 --all-labels", "would not finish"),
        ("enumerate networks --leaves 60 --interior 4 --force", "up to 63 vertices"),
        ("count networks --leaves 0 --interior 1", "leaves must be from 1 to"),
        ("count networks --leaves 2 --interior 0", "interior vertices must be from 1 to"),
        ("count networks --leaves 3", "need --interior K, or --binary with --reticulations"),
        ("count networks --leaves 3 --reticulations 1", "need --interior K, or --binary"),
        ("count networks --leaves 3 --binary --interior 4 --reticulations 1", "not both"),
        ("count networks --leaves 3 --interior 2 --labels 2", "for multrees only"),
        ("count multrees --leaves 3", "--labels is needed"),
        ("count multrees --leaves 3 --labels 2 --class tree", "for networks only"),
        ("count trees --leaves 3", "is not one of multrees, networks"),
        ("enumerate multrees --leaves 3 --labels 2 --shard 0/2", "must be from 1 to 2, not 0"),
        ("enumerate multrees --leaves 3 --labels 2 --shard 2", "write I/N"),
        ("sample multrees", "--leaves is needed"),
        ("sample multrees --leaves 5 --loss 0.1", "--loss is for genetrees, not for multrees"),
        ("sample multrees --leaves 5 --allopolyploidy -1", "must be from 0 to 10"),
        ("sample networks --leaves 3 --reticulations 3 --class tree-child", "from 0 to 2, not 3"),
        ("sample networks --leaves 3 --class normal", "tree-child, orchard or general"),
        ("sample genetrees --loss 1.5", "must be from 0 to 1"),
        ("sample genetrees --retention 2", "retention must be from 0 to 1"),
        ("sample genetrees --coalescent-unit 1", "--coalescent-unit needs a length"),
        ("sample genetrees --loss-rate -1", "--loss-rate must be from 0"),
        ("sample genetrees --loss 1", "make loss less likely"),
    ],
)
def test_bad_requests(arguments, part):
    assert part in error(*arguments.split(), stdin="(A,B);")


@pytest.mark.parametrize(
    ("arguments", "digest"),
    [
        ("multrees --leaves 200", "6d9b15cabcae2f57"),
        ("networks --leaves 100 --reticulations 50", "c1498837107abd8d"),
        ("networks --leaves 100 --reticulations 50 --class tree-child", "a63ffd0b1c22c777"),
        ("genetrees --loss 0.1 --duplication 0.1 --rearrangement 0.1", "83d4b0a71fdb9cdc"),
    ],
)
def test_a_seed_fixes_the_sample(arguments, digest):
    def sample(*more):
        return lines("sample", *arguments.split(), *more, stdin="((A,B),((A,B),(C,D)));")

    many = sample("--seed", 9, "--count", 120, "--threads", 3)
    assert hashlib.sha256("".join(many).encode()).hexdigest()[:16] == digest
    assert sample("--seed", 9, "--count", 70, "--threads", 1) == many[:70]
    assert sample("--seed", 10, "--count", 5) != many[:5]


def test_a_seed_fixes_every_stage_of_a_gene_tree():
    species = "((A:2,(X:1,Y:1):1):1,((B:1.5,(X:1,Y:1):0.5):1,C:2.5):0.5);"
    model = (
        "--coalescent-unit 0.5 --duplication-rate 0.1 --loss-rate 0.1 --retention 0.6 --bias 0.5 "
        "--missing 0.1 --error-length 0.2 --misroot 0.3 --count 200"
    )
    trees = run("sample", "genetrees", *model.split(), stdin=species).stdout
    assert hashlib.sha256(trees.encode()).hexdigest()[:16] == "f66c1c7eeed12e4c"
    assert "over 100" in error("sample", "genetrees", "--loss-rate", 99, stdin=species)


@pytest.mark.parametrize(("leaves", "reticulations"), [(3, 1), (3, 2)])
def test_a_note_comes_whenever_networks_are_left_out(leaves, reticulations):
    sizes = ["--leaves", leaves, "--reticulations", reticulations]
    least, greatest = map(json.loads, lines("bounds", "steps", *sizes))
    vectors = itertools.product(*(range(a, b + 1) for a, b in zip(least, greatest, strict=True)))
    text = run("decode", "--from", "steps", stdin="\n".join(str(list(v)) for v in vectors)).stdout
    every = run("filter", "--class", "phylogenetic", stdin=run("unique", stdin=text).stdout).stdout
    for name in ["binary", "galled", "tree-based", "tree-sibling", "orchard", "normal", "stable"]:
        members = len(lines("filter", "--class", name, stdin=every))
        options = ["networks", "--binary", *sizes, "--class", name]
        is_short = int(run("count", *options).stdout) < members
        for verb in ("count", "enumerate"):
            assert ("not labelable" in run(verb, *options).stderr) == is_short, (verb, name)


def test_a_missing_kind_is_answered_with_the_kinds():
    assert "one of multrees, networks, forests" in error("count", "--leaves", 3)
