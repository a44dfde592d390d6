"""Counts by recurrences, forests, and `sample --uniform`."""

import hashlib
import itertools
import math
import re
import subprocess
import sys
from collections import Counter
from functools import cache

import pytest

from .harness import IS_SANITIZED, PROGRAM, error, lines, outside, read_cases, run

LARGE = 12 if IS_SANITIZED else 50


def count(arguments):
    return int(run("count", *arguments.split()).stdout)


def binary(leaves, hybrids, classes):
    return count(f"networks --binary --leaves {leaves} --reticulations {hybrids} --class {classes}")


def sample(arguments):
    return lines("sample", *arguments.split(), "--uniform")


@pytest.mark.parametrize(
    ("classes", "leaves", "hybrids", "expected"),
    [
        ("orchard", 3, 10, 226747392),
        ("orchard", 4, 7, 495183360),
        ("orchard", 5, 5, 316583280),
        ("orchard", 7, 2, 26001360),
        ("orchard", 11, 0, 654729075),
        ("orchard,stack-free", 3, 10, 153618),
        ("orchard,stack-free", 4, 7, 10757418),
        ("orchard,stack-free", 5, 5, 51282870),
        ("orchard,stack-free", 6, 3, 17937450),
        ("orchard,stack-free", 7, 2, 21649950),
        ("tree-child", 6, 4, 31534200),
        ("tree-child", 7, 3, 241204950),
        ("tree-child", 7, 6, 19474761600),
    ],
)
def test_numbers_published_with_orchard_generator(classes, leaves, hybrids, expected):
    assert binary(leaves, hybrids, classes) == expected


@pytest.mark.parametrize("path", [outside("cases/peer_values.jsonl")])
def test_counts_of_peers(path):
    cases = [case for case in read_cases(path) if case["what"] == "count of binary networks"]
    assert cases
    for case in cases:
        assert binary(case["leaves"], case["reticulations"], case["classes"]) == case["count"]


def test_binary_trees_with_thousands_of_digits():
    expected = math.prod(range(1, 2 * 2000 - 2, 2))
    digits = run("count", "networks", "--leaves", 2000, "--binary", "--class", "tree").stdout
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        assert digits == f"{expected}\n"
    finally:
        sys.set_int_max_str_digits(limit)
    assert binary(20, 0, "normal") == math.prod(range(1, 38, 2))


def test_tree_child_networks_number_as_pons_and_batle_conjectured():
    @cache
    def words(n, k):
        if not 0 <= k <= n:
            return 0
        return 1 if n == 0 else words(n, k - 1) + (2 * n + k - 1) * words(n - 1, k)

    n = 2 * LARGE
    expected = [math.perm(n, k) * words(n - 1, k) for k in range(n)]
    assert count(f"networks --binary --leaves {n} --class tree-child") == sum(expected)
    for k in (1, n // 3, n - 1):
        assert binary(n, k, "tree-child") == expected[k]


def test_orchard_networks_by_inclusion_and_exclusion_over_their_cherries():
    @cache
    def orchard(n, r):
        if r < 0 or n == 1:
            return int(r == 0)
        total = 0
        for a, b, c in itertools.product(range(n // 2 + 1), repeat=3):
            if 0 < (used := 2 * a + 2 * b + 3 * c) <= n:
                symmetries = math.prod(map(math.factorial, (a, b, c))) * 2 ** (a + c)
                ways = (-1) ** (a + b + 1) * math.perm(n, used) // symmetries
                total += ways * orchard(n - a - c, r - b - c)
        return total

    assert binary(20, 15, "orchard") == orchard(20, 15)


@pytest.mark.skipif(IS_SANITIZED, reason="too large")
@pytest.mark.parametrize("classes", ["binary", "stack-free"])
def test_binary_networks_number_as_the_search_finds(classes):
    for leaves, hybrids in [(1, 5), (2, 4), (3, 4), (4, 3), (5, 2)]:
        family = f"networks --binary --leaves {leaves} --reticulations {hybrids} --class {classes}"
        assert count(family) == count(family + " --by-enumeration")


def literal_forests(leaves, options):
    """Each multiset of the listed trees that has so many leaves."""
    if leaves == 0:
        return {()}
    return {
        tuple(sorted((tree, *rest)))
        for size in range(1, leaves + 1)
        for rest in literal_forests(leaves - size, options)
        for tree in canonical_trees(size, options)
    }


@cache
def canonical_trees(leaves, options):
    listing = run("enumerate", "multrees", "--leaves", leaves, *options.split()).stdout
    return run("canon", stdin=listing).stdout.split()


def as_multisets(listing):
    trees = iter(run("canon", stdin="".join(listing)).stdout.split())
    return [tuple(sorted(next(trees) for _ in line.split())) for line in listing]


@pytest.mark.parametrize("options", ["--labels 3", "--labels 3 --binary"])
@pytest.mark.parametrize("leaves", [1, 3, 5])
def test_forests_are_the_multisets_of_trees(leaves, options):
    every = literal_forests(leaves, options)
    with_all = {forest for forest in every if set("123") <= set("".join(forest))}
    for flag, expected in [("", every), ("--all-labels", with_all)]:
        family = f"forests --leaves {leaves} {options} {flag}"
        assert count(family) == len(expected)
        assert sorted(as_multisets(lines("enumerate", *family.split()))) == sorted(expected)


def test_forests_with_distinct_labels_are_set_partitions_into_trees():
    for n in (4, 15):
        by_trees = [
            math.factorial(2 * n - k - 1)
            // (math.factorial(n - k) * math.factorial(k - 1) * 2 ** (n - k))
            for k in range(1, n + 1)
        ]
        assert count(f"forests --leaves {n} --labels {n} --all-labels --binary") == sum(by_trees)


def test_how_forests_are_written():
    family = ["forests", "--leaves", 2, "--labels", 1]
    assert lines("enumerate", *family) == ["1; 1;", "(1,1);"]
    nexus = run("enumerate", *family, "--to", "nexus").stdout
    assert re.findall(r"forest\w+", nexus) == ["forest1_tree1", "forest1_tree2", "forest2_tree1"]
    larger = ["enumerate", "forests", "--leaves", 5, "--labels", 2]
    shards = [line for i in (1, 2, 3) for line in lines(*larger, "--shard", f"{i}/3")]
    assert sorted(shards) == sorted(lines(*larger))
    codes = lines("encode", "--as", "forest", stdin="\n".join(shards))
    assert len(set(codes)) == len(codes) == len(shards)


@pytest.mark.parametrize(
    "family",
    [
        "multrees --leaves 5 --labels 2",
        "multrees --leaves 5 --labels 4 --all-labels --binary",
        "forests --leaves 4 --labels 3 --all-labels",
        "networks --leaves 3 --interior 4",
        "networks --leaves 3 --binary --reticulations 2",
        "networks --leaves 3 --binary --reticulations 3 --class orchard --class stack-free",
    ],
)
def test_uniform_samples_pass_a_chi_square_test(family):
    members = as_multisets(lines("enumerate", *family.split()))
    seen = Counter(as_multisets(sample(f"{family} --count {15 * len(members)}")))
    assert set(seen) == set(members)
    chi_square = sum((times - 15) ** 2 / 15 for times in seen.values())
    assert abs(chi_square - len(members)) < 5 * math.sqrt(2 * len(members))


@pytest.mark.parametrize(
    ("family", "classes", "columns"),
    [
        ("multrees --labels 9", "tree,non-degenerate", {}),
        (f"multrees --labels {LARGE - 2} --all-labels", "tree", {"taxa": LARGE - 2}),
        ("multrees --labels 3 --all-labels --binary", "tree,binary", {"taxa": 3}),
        ("networks --interior 20", "labelable,phylogenetic", {"vertices": LARGE + 20}),
        ("networks --reticulations 0", "tree,binary,phylogenetic", {}),
        ("networks --reticulations 5", "binary,labelable,phylogenetic", {"hybrids": 5}),
        ("networks --class tree-child", "binary,tree-child,phylogenetic", {}),
        ("networks --reticulations 20 --class orchard", "binary,orchard", {"hybrids": 20}),
    ],
)
def test_large_uniform_samples_are_members(family, classes, columns):
    drawn = sample(f"{family} --leaves {LARGE} --count 5")
    assert len(set(drawn)) == 5
    header, *rows = map(str.split, lines("check", "--class", classes, stdin="".join(drawn)))
    assert all(row.count("yes") == len(classes.split(",")) for row in rows)
    for name, value in (columns | {"leaves": LARGE}).items():
        assert {int(row[header.index(name)]) for row in rows} == {value}


@pytest.mark.parametrize(
    ("family", "digest"),
    [
        ("multrees --labels 7", "1acd8cedb698d0d5"),
        ("forests --labels 20 --all-labels --binary", "91a4ef983f44d792"),
        ("networks --interior 12", "6c9ceafcb42a7db3"),
        ("networks --reticulations 0", "d2d95c46956946c6"),
        ("networks --reticulations 3", "5a1d74850bd27790"),
        ("networks --class tree-child", "09c990ed64f211f1"),
        ("networks --reticulations 6 --class orchard", "1e0aaabd241b3371"),
    ],
)
def test_a_seed_fixes_the_uniform_sample(family, digest):
    many = sample(f"{family} --leaves 25 --seed 9 --count 420 --threads 3")
    assert hashlib.sha256("".join(many).encode()).hexdigest()[:16] == digest
    assert sample(f"{family} --leaves 25 --seed 9 --count 5 --threads 1") == many[:5]
    assert sample(f"{family} --leaves 25 --seed 10 --count 5") != many[:5]


@pytest.mark.parametrize(
    "command",
    [
        "count networks --leaves 5 --binary --reticulations 4 --class tree-based",
        "count networks --leaves 7 --binary --class tree-child --by-enumeration",
        "count networks --leaves 800 --binary --class tree-child",
        "count networks --leaves 200 --interior 200",
        "count multrees --leaves 6000 --labels 5",
        "enumerate multrees --leaves 12 --labels 4",
        "sample multrees --uniform --leaves 300 --labels 300 --all-labels",
    ],
)
def test_a_long_run_says_so_first(command):
    arguments = [PROGRAM, *command.split(), "--threads", "1"]
    with subprocess.Popen(arguments, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        first = process.stderr.readline()
        is_running = process.poll() is None
        process.kill()
    assert b"warning: this may take some" in first
    assert is_running


@pytest.mark.parametrize(
    ("arguments", "part"),
    [
        ("count networks --leaves 1e5 --binary --class tree-child", "would not finish"),
        ("count networks --leaves 1e5 --binary --reticulations 300", "would not finish"),
        ("count forests --leaves 3", "--labels is needed for forests"),
        ("sample forests --leaves 3 --labels 2", "forests need --uniform"),
        ("sample multrees --leaves 3 --labels 2", "--labels needs --uniform"),
        ("sample genetrees --uniform", "not for genetrees"),
        ("sample multrees --uniform --leaves 3", "--labels is needed"),
        ("sample multrees --uniform --leaves 3 --labels 2 --allopolyploidy 1", "has no rates"),
        ("sample multrees --uniform --leaves 3 --labels 4 --all-labels", "nothing to draw"),
        ("sample networks --uniform --leaves 1 --reticulations 1", "nothing to draw"),
        ("sample networks --uniform --leaves 3 --labels 2", "for multrees only"),
        ("sample networks --uniform --leaves 3 --class orchard", "--reticulations R"),
        ("sample networks --uniform --leaves 4 --class normal", "keep your class with"),
        ("sample networks --uniform --leaves 900 --class tree-child", "GB of memory"),
    ],
)
def test_bad_requests(arguments, part):
    assert part in error(*arguments.split(), stdin="(A,B);")
