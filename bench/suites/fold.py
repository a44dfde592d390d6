"""`fold` and `label`, as whole processes, against CompactTree's load call."""

import sys
from functools import partial
from pathlib import Path

from .. import inputs
from ..measure import ROOT, Cost, in_turns, mulfold, process, table


def peer(path: Path, trees: str) -> Cost:
    cost, output = process(sys.executable, ROOT / "bench/load_with_compacttree.py", path, trees)
    return Cost(float(output.read_text()), cost.megabytes)


def row(name: str, path: Path, trees: str = "one", rounds: int = 5) -> list[object]:
    verbs = [partial(mulfold, verb, "--threads", 1, path) for verb in ("fold", "label")]
    load, fold, label = in_turns([partial(peer, path, trees), *verbs], rounds)
    return [
        name,
        *(load.seconds, fold.seconds, fold.seconds / load.seconds),
        *(label.seconds, label.seconds / load.seconds),
        *(round(load.megabytes), round(fold.megabytes)),
    ]


HEADER = ["input", "peer s", "fold s", "ratio", "label s", "ratio", "peer MB", "fold MB"]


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


def run() -> None:
    usual()
    large()
    scaling()
