"""`fold` and `label`, as whole processes, against CompactTree's load call."""

import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

from .. import inputs
from ..measure import ROOT, Cost, in_turns, mulfold, process, table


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
    floor()
    scaling()
