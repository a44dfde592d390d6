"""`fold` and `label`, as whole processes, against CompactTree's load call."""

import gzip
import re
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

from .. import inputs
from ..measure import ROOT, SHARED, Cost, in_turns, mulfold, process, table


def peer(path: Path, trees: str) -> Cost:
    cost, output = process(sys.executable, ROOT / "bench/load_with_compacttree.py", path, trees)
    return Cost(float(output.read_text()), cost.megabytes)


def row(name: str, path: Path, trees: str = "one", rounds: int = 15) -> list[object]:
    verbs = [("fold",), ("fold", "--threads", 1), ("label",)]
    runs = [partial(mulfold, *verb, path) for verb in verbs]
    load, *ours = in_turns([partial(peer, path, trees), *runs], rounds)
    ratios = [cost.seconds / load.seconds for cost in ours]
    return [
        name,
        load.seconds,
        ours[0].seconds,
        *ratios,
        round(load.megabytes),
        round(ours[0].megabytes),
    ]


HEADER = ["input", "peer s", "fold s", "fold", "fold, 1 thread", "label", "peer MB", "fold MB"]


def usual() -> None:
    rows = [
        row("10^6 leaves", inputs.multrees(10**6)),
        row("10^6 leaves, with lengths", inputs.multrees(10**6, lengths=True)),
        row("caterpillar, 10^6 leaves", inputs.caterpillar(10**6)),
    ]
    table(HEADER, rows)


def large() -> None:
    rows = [
        row("10^7 leaves", inputs.multrees(10**7), rounds=3),
        row("10^5 trees of 100 leaves", inputs.multrees(100, 10**5), "many", rounds=3),
    ]
    table(HEADER, rows)


def real() -> None:
    """Other people's gene trees, with long names, lengths and support, repeated to 30 MB."""
    sets = {
        "grasses, by RAxML": sorted((SHARED / "data/genetrees/pug").glob("RAxML*")),
        "yeasts": list((SHARED / "data/genetrees/grampa").glob("yeast_ohno_trees.txt")),
    }
    rows = []
    for name, files in sets.items():
        if not files:
            print(f"The {name} are not in {SHARED}, and are left out.\n")
            continue
        # A few of the yeast trees are damaged, which the peer would not notice.
        lines = [line for file in files for line in file.read_text().split() if is_whole(line)]
        text = "\n".join(lines) + "\n"
        repeated = partial(Path.write_text, data=text * (30_000_000 // len(text)))
        rows.append(row(name, inputs.cached(f"{files[0].name}-repeated", repeated), "many", 7))
    table(HEADER, rows)


def is_whole(tree: str) -> bool:
    return re.search(r":[0-9.e-]*[^0-9.e,);-]", tree) is None


def gzipped() -> None:
    rows = []
    for name, path in {
        "10^6 leaves, with lengths": inputs.multrees(10**6, lengths=True),
        "10^5 trees of 100 leaves": inputs.multrees(100, 10**5),
    }.items():
        packed = inputs.cached(f"{path.name}.gz", partial(compress, path))
        runs = [partial(mulfold, "fold", "--threads", n, f) for f in (path, packed) for n in (1, 2)]
        rows.append([name, *(cost.seconds for cost in in_turns(runs))])
    table(["fold, s", "1 thread", "2 threads", "gzip, 1 thread", "gzip, 2 threads"], rows)


def compress(source: Path, target: Path) -> None:
    target.write_bytes(gzip.compress(source.read_bytes(), 6))


def scaling() -> None:
    many = inputs.multrees(100, 10**5)
    files = [inputs.multrees(10**6), inputs.multrees(10**7), inputs.multrees(100, 10**4), many]
    runs = [partial(mulfold, "fold", "--threads", 1, path) for path in files]
    small, big, few, one, two = in_turns([*runs, partial(mulfold, "fold", "--threads", 2, many)])
    rows = [
        ["time, 10^7 leaves over 10^6", big.seconds / small.seconds],
        ["time, 10^5 trees over 10^4", one.seconds / few.seconds],
        ["memory, 10^5 trees over 10^4", one.megabytes / few.megabytes],
        ["speed, two threads over one, on 10^5 trees", one.seconds / two.seconds],
    ]
    table(["fold", "ratio"], rows)


def floor() -> None:
    """How far folding is from reading: the bytes alone, and then parsing and writing them."""
    path = inputs.multrees(10**6)
    runs: dict[str, Callable[[], Cost]] = {
        "`cat`": lambda: process("cat", path)[0],
        "`convert`": partial(mulfold, "convert", path),
        "`fold`": partial(mulfold, "fold", path),
    }
    costs = in_turns(list(runs.values()), rounds=11)
    rows = [[n, c.seconds, costs[-1].seconds / c.seconds] for n, c in zip(runs, costs, strict=True)]
    table(["10^6 leaves", "s", "`fold` over it"], rows)


def run() -> None:
    usual()
    large()
    real()
    gzipped()
    floor()
    scaling()
