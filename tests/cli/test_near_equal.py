"""Deep trees that differ in a few leaves: the right result, in time that follows their size."""

import json
import random
import resource
from collections import Counter

import pytest

from .harness import lines, run


def ladder(names):
    return "(" * (len(names) - 1) + names[0] + "".join(f",{name})" for name in names[1:])


def moved(names, moves, rng):
    names = names.copy()
    for _ in range(moves):
        name = names.pop(rng.randrange(len(names)))
        names.insert(rng.randrange(len(names) + 1), name)
    return names


def taxa(count):
    return [f"t{i}" for i in range(count)]


def sample(names, count, moves=5):
    rng = random.Random(1)
    return [moved(names, moves, rng) for _ in range(count)]


def newick(orders):
    return "".join(ladder(order) + ";\n" for order in orders)


def clusters(order):
    return Counter(tuple(sorted(order[:size])) for size in range(2, len(order)))


@pytest.mark.parametrize("repeats", [False, True])
def test_greedy_leaves_out_only_what_clashes_with_as_good_a_cluster(repeats):
    # A name that fills the top of each ladder twice makes the search run, and changes no choice.
    orders = [order + ["x", "x"] * repeats for order in sample(taxa(150), 12)]
    support = sum(map(clusters, orders), Counter())
    result = json.loads(run("consensus", "--json", stdin=newick(orders)).stdout)
    chosen = {tuple(sorted(each["names"])): each["support"][0] for each in result["clusters"]}
    assert chosen == pytest.approx({names: support[names] / 12 for names in chosen}, abs=1e-3)
    rivals = [(set(names), support[names]) for names in chosen]
    for names in support.keys() - chosen.keys():
        own = set(names)
        assert any(
            count >= support[names] and own & other and own - other and other - own
            for other, count in rivals
        )


@pytest.mark.parametrize("count", [2, 10])
def test_relaxed_folding_merges_at_the_first_size_within_the_tolerance(count):
    # They differ only among their 40 lowest leaves.
    rng = random.Random(1)
    low = [f"a{i}" for i in range(40)]
    orders = [rng.sample(low, len(low)) + taxa(300) for _ in range(count)]
    sets = [clusters(order).keys() for order in orders]
    gaps = [len(a ^ b) for i, a in enumerate(sets) for b in sets[:i]]
    forest = f"({','.join(map(ladder, orders))});"
    tolerance = min(gaps) / (2 * (2 * 340 - 1))
    assert "merged" not in run("fold", "--relaxed", tolerance * 0.9999, stdin=forest).stderr
    notes = run("fold", "--relaxed", tolerance * 1.0001, stdin=forest).stderr
    assert float(notes.splitlines()[0].split()[-1]) == pytest.approx(tolerance, rel=1e-2)


def swapped_pair(size):
    names = taxa(size)
    return f"({ladder(names)},{ladder([names[2], *names[:2], *names[3:]])});"


def seconds(*args, stdin):
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    assert lines(*args, "--threads", 1, stdin=stdin)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


@pytest.mark.parametrize(
    ("args", "make"),
    [
        (["consensus"], lambda: newick(sample(taxa(2000), 10))),
        (["fold", "--relaxed", 0], lambda: swapped_pair(10_000)),
        (["fold", "--relaxed", 0.00003], lambda: swapped_pair(10_000)),
        (["fold", "--forest", "--relaxed", 0], lambda: newick(sample(taxa(20), 2000))),
        (["events"], lambda: ladder(taxa(3) * 7000) + ";"),
        (["events"], lambda: ladder(["a", *(f"({t},{t})" for t in taxa(7000))]) + ";"),
    ],
)
def test_time_stays_near_that_of_folding(args, make):
    text = make()
    assert seconds(*args, stdin=text) < 40 * seconds("fold", stdin=text) + 0.5
