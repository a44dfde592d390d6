"""Distances between vectors against the metrics; `encode --as phylo2vec` against that package."""

import importlib
import json
import random
import statistics
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from .. import inputs
from ..measure import SCRATCH, Cost, in_turns, mulfold, table
from .accuracy import output

LEAVES, PAIRS = 100, 300
METRICS = ["nested", "mu", "cluster"]

# The children of each vertex. Leaves are 1..LEAVES, and the root is the largest vertex.
Graph = dict[int, list[int]]
Change = Callable[[Graph, random.Random], Graph | None]


def graphs_of(sequences: list[str]) -> list[Graph]:
    """Those that are labelable, so that each has a `vector`. The leaves are shuffled, so that their
    labels say nothing of how a network was made."""
    graphs = []
    for line in sequences:
        leaf = dict(enumerate(random.Random(line).sample(range(1, LEAVES + 1), LEAVES), 1))
        blocks = enumerate(json.loads(line)["blocks"], LEAVES + 1)
        graphs.append({v: [leaf.get(x, x) for x in block] for v, block in blocks})
    return [graph for graph in graphs if is_labelable(graph)]


def samples(reticulations: int, seed: int) -> list[Graph]:
    options = ("--leaves", LEAVES, "--reticulations", reticulations, "--seed", seed)
    text = output("sample", "networks", *options, "-n", 2 * PAIRS)
    return graphs_of(output("encode", "--as", "sequence", "--json", stdin=text).splitlines())[
        :PAIRS
    ]


def is_labelable(graph: Graph) -> bool:
    """Also false with parallel arcs."""
    blocks = {frozenset(children) for children in graph.values()}
    return len(blocks) == len(graph) and all(len(set(c)) == len(c) for c in graph.values())


def is_acyclic(graph: Graph) -> bool:
    left = dict(graph)
    while ready := [v for v, children in left.items() if not any(c in left for c in children)]:
        for v in ready:
            del left[v]
    return not left


def arcs(graph: Graph) -> list[tuple[int, int]]:
    return [(v, child) for v, children in graph.items() for child in children]


def rewired(graph: Graph, *moves: tuple[int, int, int]) -> Graph | None:
    """Each move is a vertex, a child of it, and the child to take its place."""
    new = {v: list(children) for v, children in graph.items()}
    for v, old, child in moves:
        if old not in new[v]:
            return None
        new[v][new[v].index(old)] = child
    differs = any(set(new[v]) != set(graph[v]) for v in graph)
    return new if differs and is_labelable(new) and is_acyclic(new) else None


def interchange(graph: Graph, rng: random.Random) -> Graph | None:
    u, v = rng.choice(arcs(graph))
    if len(graph[u]) != 2 or len(graph.get(v, ())) != 2:
        return None
    uncle, child = sum(graph[u]) - v, rng.choice(graph[v])
    return rewired(graph, (u, uncle, child), (v, child, uncle))


def regrafted(graph: Graph, above: int, v: int, below: int, rng: random.Random) -> Graph | None:
    """Takes v off the path from `above` to `below`, and puts it on a random arc."""
    tail, head = rng.choice(arcs(graph))
    if v in (tail, head):
        return None
    return rewired(graph, (above, v, below), (tail, head, v), (v, below, head))


def regraft(graph: Graph, rng: random.Random) -> Graph | None:
    above, v = rng.choice(arcs(graph))
    if len(graph.get(v, ())) != 2:
        return None
    return regrafted(graph, above, v, rng.choice(graph[v]), rng)


def hybrid_arc_end(graph: Graph, rng: random.Random) -> Graph | None:
    above, v = rng.choice([(u, v) for u, v in arcs(graph) if len(graph.get(v, ())) == 1])
    return regrafted(graph, above, v, graph[v][0], rng)


def hybrid_arc_start(graph: Graph, rng: random.Random) -> Graph | None:
    above, v = rng.choice(arcs(graph))
    children = graph.get(v, [])
    if len(children) != 2 or len(graph.get(hybrid := rng.choice(children), ())) != 1:
        return None
    return regrafted(graph, above, v, sum(children) - hybrid, rng)


def changed(graph: Graph, change: Change, times: int, rng: random.Random) -> Graph:
    while times:
        if new := change(graph, rng):
            graph, times = new, times - 1
    return graph


def newick(graph: Graph) -> str:
    seen = set()

    def below(v: int) -> str:
        if v not in graph:
            return str(v)
        tag = f"#H{v}" if len(graph[v]) == 1 else ""
        if v in seen:
            return tag
        seen.add(v)
        return f"({','.join(map(below, graph[v]))}){tag}"

    return below(max(graph)) + ";\n"


def entries(path: Path, kind: str) -> Iterator[list[int]]:
    for line in output("encode", "--as", kind, path).splitlines():
        vector = json.loads(line.split("\t")[0])
        yield [x for row in vector for x in row] if kind == "vector" else vector


def distances(first: list[Graph], second: list[Graph]) -> dict[str, list[float]]:
    SCRATCH.mkdir(parents=True, exist_ok=True)
    paths = [SCRATCH / "first.nwk", SCRATCH / "second.nwk"]
    for path, graphs in zip(paths, (first, second), strict=True):
        path.write_text("".join(map(newick, graphs)))
    found: dict[str, list[float]] = {}
    for metric in METRICS:
        rows = output("compare", "--metric", metric, *paths).splitlines()[1:]
        found[metric] = [float(row.split("\t")[i]) for i, row in enumerate(rows, 1)]
    for kind in ["vector", "steps", *(["phylo2vec"] if len(first[0]) < LEAVES else [])]:
        pairs = zip(*(entries(path, kind) for path in paths), strict=True)
        gaps = [[abs(x - y) for x, y in zip(a, b, strict=True)] for a, b in pairs]
        found[f"{kind} Hamming"] = [sum(map(bool, each)) for each in gaps]
        found[f"{kind} L1"] = [sum(each) for each in gaps]
    return found


def spread(values: list[float]) -> str:
    return f"{statistics.median(values):g} ({sorted(values)[len(values) * 9 // 10]:g})"


def against_metrics(reticulations: int) -> None:
    spearman = importlib.import_module("scipy.stats").spearmanr
    rng = random.Random(1)
    graphs = samples(reticulations, seed=1)
    changes: dict[str, Change] = {"one interchange": interchange, "one regraft": regraft}
    if reticulations:
        changes |= {"a hybrid arc's start": hybrid_arc_start, "its end": hybrid_arc_end}
    columns = {
        name: distances(graphs, [changed(graph, change, 1, rng) for graph in graphs])
        for name, change in changes.items()
    }
    far = columns["random pair"] = distances(graphs, samples(reticulations, seed=2))
    title = f"{LEAVES} leaves, {reticulations} reticulations"
    rows = [[name, *(spread(column[name]) for column in columns.values())] for name in far]
    table([f"{title}: median (90th percentile)", *columns], rows)

    moves = [rng.randint(1, 20) for _ in graphs]
    near = distances(
        graphs, [changed(g, interchange, k, rng) for g, k in zip(graphs, moves, strict=True)]
    )

    def correlation(a: list[float], b: list[float] | list[int]) -> str:
        return f"{spearman(a, b).statistic:.2f}" if len(set(a)) > 1 < len(set(b)) else ""

    rows = [
        [
            name,
            correlation(near[name], moves),
            *(correlation(pairs[name], pairs[m]) for pairs in (near, far) for m in METRICS),
        ]
        for name in near
    ]
    header = [f"{pairs}: {metric}" for pairs in ("near", "random") for metric in METRICS]
    table([f"{title}: Spearman", "near: 1 to 20 interchanges", *header], rows)


def locality() -> None:
    against_metrics(0)
    against_metrics(10)


def peer_cost(text: str) -> Cost:
    from_newick = importlib.import_module("phylo2vec").from_newick
    start = time.perf_counter()
    from_newick(text)
    return Cost(time.perf_counter() - start)


def speed() -> None:
    rng, n = random.Random(1), 10**5
    order = rng.sample(range(n), n)
    vector = str([rng.randint(0, 2 * i) for i in range(n - 1)])
    trees = {
        "random": output("decode", "--from", "phylo2vec", stdin=vector),
        "ladder": "(" * (n - 1) + str(order[0]) + "".join(f",{x})" for x in order[1:]) + ";\n",
    }
    rows = []
    for name, text in trees.items():
        path = inputs.cached(f"phylo2vec-{name}.nwk", partial(Path.write_text, data=text))
        encode = partial(mulfold, "encode", "--as", "phylo2vec", "--threads", 1, path)
        ours, peer = in_turns([encode, partial(peer_cost, text.strip())])
        rows.append([name, 1000 * ours.seconds, 1000 * peer.seconds, peer.seconds / ours.seconds])
    table(["10^5 leaves", "a whole process, ms", "`from_newick`, ms", "times as fast"], rows)


def run() -> None:
    locality()
    speed()
