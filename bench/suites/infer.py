"""How often `infer` is right on random MUL-trees, whether its support is honest, and its speed."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial

from ..measure import PROGRAM, SCRATCH, process, table
from .accuracy import output, percent

# The trees are 10 units high, with no arc under 0.5.
SORTING = "--coalescent-unit 1 "
CONDITIONS = {
    "lineage sorting": SORTING,
    "twice as much": "--coalescent-unit 2",
    "duplication and loss": SORTING + "--duplication-rate 0.1 --loss-rate 0.1",
    "half of the spare copies kept": SORTING + "--retention 0.5",
    "a quarter kept": SORTING + "--retention 0.25",
    "all of it, and errors": SORTING
    + "--duplication-rate 0.01 --loss-rate 0.01 --retention 0.75 --bias 0.5 --missing 0.15 "
    "--error-length 0.5 --misroot 0.2",
    "unrooted, with an outgroup": SORTING + "--misroot 1",
}


def history(leaves: int, seed: int, allopolyploidy: float) -> str:
    """A random MUL-tree with the outgroup O, whose vertices are as old as they are high."""
    options = ("--leaves", leaves - 1, "--seed", seed, "--allopolyploidy", allopolyploidy)
    ingroup = output("sample", "multrees", "--no-lengths", *options).strip(";\n")
    stack: list[list[tuple[str, int]]] = [[]]
    for token in re.findall(r"[()]|[^(),]+", f"({ingroup},O)"):
        if token == "(":
            stack.append([])
        elif token == ")":
            parts = stack.pop()
            height = 1 + max(own for _, own in parts)
            text = ",".join(f"{part}:{height - own}" for part, own in parts)
            stack[-1].append((f"({text})", height))
        else:
            stack[-1].append((token, 0))
    [(text, height)] = stack[0]
    step = max(0.5, 10 / height)
    return re.sub(r"(?<=:)\d+", lambda length: f"{int(length[0]) * step:.6f}", text) + ";"


def gene_trees(tree: str, condition: str, count: int, seed: int) -> str:
    options = ("-n", count, "--seed", seed, "--no-lengths", *condition.split())
    return output("sample", "genetrees", *options, stdin=tree)


def hybrids(tree: str) -> Iterator[list[str]]:
    """The species below each hybrid of the folding."""
    network = json.loads(output("fold", "--json", stdin=tree))
    below = [{name} for name in network["vertices"]]
    for parent, _ in network["arcs"]:
        below[parent] = set()
    for parent, child in network["arcs"]:
        below[parent] |= below[child]
    parents = Counter(child for _, child in network["arcs"])
    return (sorted(below[v]) for v, count in parents.items() if count > 1)


@dataclass(frozen=True)
class Trial:
    is_exact: bool
    consensus_is_exact: bool
    # Whether each is true, of those with support 0.95 or more.
    sure_events: list[bool]
    sure_copies: list[bool]
    true_events: int


def trial(condition: str, count: int, seed: int) -> Trial:
    tree = history(12 + 6 * (seed % 6), seed, 0.35)
    genes = gene_trees(tree, condition, count, seed)
    result = json.loads(output("infer", "--json", "--outgroup", "O", stdin=genes))
    rival = output("consensus", "--method", "joining", stdin=genes)
    truth, found, other = output("canon", stdin=tree + result["newick"] + rival).split()
    events, copies = list(hybrids(tree)), Counter(re.findall(r"(?<=[(,])\w+", tree))
    return Trial(
        found == truth,
        other == truth,
        [e["taxa"] in events for e in result["events"] if e["support"] >= 0.95],
        [s["copies"] == copies[s["species"]] for s in result["species"] if s["support"] >= 0.95],
        len(events),
    )


def row(name: str, count: int, seeds: range) -> list[object]:
    with ThreadPoolExecutor(2) as pool:
        trials = list(pool.map(partial(trial, CONDITIONS[name], count), seeds))
    events = [is_true for t in trials for is_true in t.sure_events]
    copies = [is_true for t in trials for is_true in t.sure_copies]
    return [
        name,
        count,
        percent([t.is_exact for t in trials]),
        percent([t.consensus_is_exact for t in trials]),
        sum(t.true_events for t in trials),
        f"{sum(events)} of {len(events)}",
        f"{sum(copies)} of {len(copies)}",
    ]


def accuracy() -> None:
    """Twelve trees of 12 to 42 leaves in each row."""
    cases = [(name, 500) for name in CONDITIONS]
    for name in ("lineage sorting", "half of the spare copies kept", "all of it, and errors"):
        cases += [(name, 50), (name, 5000)]
    header = ["condition", "genes", "exact", "`consensus`", "events"]
    table(
        [*header, "sure events that are true", "sure copy numbers that are true"],
        (row(name, count, range(101, 113)) for name, count in cases),
    )


def speed() -> None:
    """Two threads, with the default replicates."""

    def timed(leaves: int, count: int) -> list[object]:
        SCRATCH.mkdir(parents=True, exist_ok=True)
        path, tree = SCRATCH / "genes.nwk", history(leaves, 1, 0.15)
        path.write_text(gene_trees(tree, SORTING, count, 1))
        cost, result = process(PROGRAM, "infer", path, "--quiet", "--threads", 2)
        pair = output("compare", "--metric", "cluster", stdin=tree + result.read_text())
        return [leaves, count, cost.seconds, round(cost.megabytes), pair.split()[-2]]

    sizes = [(30, 500), (30, 5000), (30, 50_000), (300, 5000)]
    table(["leaves", "genes", "s", "MB", "cluster distance"], (timed(*size) for size in sizes))


def run() -> None:
    accuracy()
    speed()
