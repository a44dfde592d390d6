import hashlib
import itertools
import json
import random

import pytest

from .graphs import graph, isomorphic
from .harness import IS_SANITIZED, lines, run

RING = "((A#H1,A#H2),(#H2,A#H3),(#H3,#H1));"


def shuffled(items, rng):
    """Python promises the same numbers in every version only for `random()`."""
    return sorted(items, key=lambda _: rng.random())


def layered(rng, widths):
    """Children by vertex. Each vertex has two children in the next layer, and the leaves are A."""
    children = {"root": [(0, i) for i in range(widths[0])]}
    for layer, (width, below) in enumerate(itertools.pairwise(widths)):
        heads = shuffled([(layer + 1, i % below) for i in range(2 * width)], rng)
        children |= {(layer, i): heads[2 * i : 2 * i + 2] for i in range(width)}
    return children


def newick(children, rng):
    heads = [child for below in children.values() for child in below]
    hybrids = shuffled(sorted({v for v in heads if heads.count(v) > 1}), rng)
    seen = set()

    def text(v):
        tag = f"#H{hybrids.index(v) + 1}" if v in hybrids else ""
        if v in seen:
            return tag
        seen.add(v)
        below = shuffled(children.get(v, []), rng)
        return (f"({','.join(map(text, below))})" if below else "A") + tag

    return text("root") + ";"


def test_agrees_with_networkx_on_networks_with_one_unfolding():
    rng = random.Random(1)
    shapes = [[4, 4], [3, 3, 3], [3, 4, 3], [2, 3, 4]]
    texts = [newick(layered(rng, s), rng) for s in shapes for _ in range(8 if IS_SANITIZED else 32)]
    forms = lines("canon", "--quiet", stdin="".join(texts))
    graphs = list(map(graph, texts))
    answers = []
    for (a, form_a), (b, form_b) in itertools.combinations(zip(graphs, forms, strict=True), 2):
        answers.append(len(a) == len(b) and isomorphic(a, b))
        assert (form_a == form_b) == answers[-1]
    assert 0 < sum(answers) < len(answers) / 4
    assert all(map(isomorphic, forms, graphs))
    firsts = [texts[forms.index(form)] for form in dict.fromkeys(forms)]
    kept = [line.split("\t") for line in lines("unique", "--count", stdin="".join(texts))]
    assert [int(count) for count, _ in kept] == [forms.count(f) for f in dict.fromkeys(forms)]
    assert all(isomorphic(text, first) for (_, text), first in zip(kept, firsts, strict=True))


@pytest.mark.parametrize(
    ("network", "text", "fingerprint"),
    [
        ("(b,(10,9),(B,é));", "(b,(10,9),(B,é));", "a067ca63b10d06f5f50a568f9203ad14"),
        ("((B,A),((A,B),C));", "((A,B),(C,(A,B)));", "04ecf53bf5bf2dc3f5953408ec2478b7"),
        (
            "((C,#H7),((B,A)#H7,D):0.5);",
            "((C,(A,B)#H1),(D,#H1));",
            "6967a0a2755002b5a123bc438969d644",
        ),
        (
            "(((A)#H1,(B)#H2),(#H2,#H1));",
            "(((A)#H1,(B)#H2),(#H1,#H2));",
            "990146cd3cb9ee13017cacb51ffeea1a",
        ),
        (
            "((((A)#H1,B),#H1),((A),B));",
            "((B,(A)),((A)#H1,(B,#H1)));",
            "ef87e629809a2fe677e3f288c5f790fd",
        ),
        (
            "((A#H1,#H1),(A#H2,A),(A,#H2),(A,A));",
            "((A,A),(A#H1,#H1),(A,A#H2),(A,#H2));",
            "3709a41ddeff3659968622bd29b7de27",
        ),
        ("('x y',z);", "('x y',z);", "218cbe46bce8aea13cea45fe9d3c7d89"),
    ],
)
def test_frozen_texts_and_fingerprints(network, text, fingerprint):
    assert lines("canon", stdin=network) == [text]
    assert lines("canon", "--hash", stdin=network) == [fingerprint]


def test_frozen_texts_of_networks_with_ties():
    rng = random.Random(2)
    shapes = [[2, 3, 4], [3, 4, 6, 5], [4, 7, 9, 8], [3, 5, 9, 14, 9]] * 75
    networks = "".join(newick(layered(rng, shape), rng) for shape in shapes)
    rows = map(json.loads, lines("canon", "--json", "--quiet", stdin=networks))
    frozen = [row["canon"] for row in rows if row["frozen"]]
    digest = hashlib.sha256("".join(frozen).encode()).hexdigest()
    assert (len(frozen), digest[:32]) == (300, "6a7488ad46399c5c71f91b91ae3d0d1e")


def test_says_when_the_text_depends_on_nauty():
    done = run("canon", "--json", stdin=RING)
    assert json.loads(done.stdout)["frozen"] is False and "nauty" in done.stderr
    assert run("unique", stdin="[&R] " + RING).stderr == ""


def test_the_numbering_of_taxa_does_not_change_the_text(tmp_path):
    (tmp_path / "taxa").write_text("B\nA\n")
    assert lines("canon", "--taxa", tmp_path / "taxa", stdin="(B,A);") == ["(A,B);"]


def test_unique_keeps_first_records_whole_on_any_number_of_threads():
    trees = "".join(f"((t{i % 7}:{i},x),y);(y,(x,t{i % 7}));" for i in range(4000))
    expected = [f"((t{i}:{i},x),y);" for i in range(7)]
    for threads in 1, 3:
        assert lines("unique", "--threads", threads, stdin=trees) == expected
    rows = map(json.loads, lines("unique", "--count", "--json", stdin="(A,B);A;(B,A);"))
    assert [(row["record"], row["count"]) for row in rows] == [(1, 2), (2, 1)]
