"""`check` against PhyloX and on growing networks, and the rates of `count` and `sample`."""

import importlib
import time
from functools import partial
from pathlib import Path

from .. import inputs
from ..measure import PROGRAM, in_turns, mulfold, process, table

PEER_TESTS = ["is_binary", "is_tree_child", "is_stack_free", "is_tree_based", "is_orchard"]


def check_seconds(path: Path, rounds: int = 3) -> float:
    return in_turns([partial(mulfold, "check", "--threads", 1, path)], rounds)[0].seconds


def against_phylox() -> None:
    """PhyloX's five tests, without reading, against our whole process with all 15 and the level."""
    phylox = importlib.import_module("phylox")
    tests = importlib.import_module("phylox.classes.dinetwork")
    rows = []
    for within in ("tree-child", "orchard"):
        path = inputs.networks(1000, 100, within=within)
        network = phylox.DiNetwork.from_newick(path.read_text().strip())
        start = time.perf_counter()
        for name in PEER_TESTS:
            getattr(tests, name)(network)
        peer = time.perf_counter() - start
        alone = check_seconds(path, rounds=21)
        each = check_seconds(inputs.networks(1000, 100, 1000, within)) / 1000
        rows.append(
            [within, peer, 1000 * alone, round(peer / alone), 1000 * each, round(peer / each)]
        )
    header = ["PhyloX s", "process ms", "ratio", "ms each of 1,000", "ratio"]
    table(["1,000 leaves, 100 hybrids", *header], rows)


def ladder(leaves: int) -> Path:
    """Two deep spines joined by hybrids. It is normal, so no test can stop early."""
    rungs = range(leaves // 2 - 1)

    def write(path: Path) -> None:
        left = "(" * len(rungs) + "a" + "".join(f",(h{i})#H{i})" for i in rungs)
        right = "((" * len(rungs) + "b" + "".join(f",#H{i}),s{i})" for i in rungs)
        path.write_text(f"({left},{right});\n")

    return inputs.cached(f"ladder-{leaves}.nwk", write)


def folded(leaves: int) -> Path:
    source = inputs.multrees(leaves)
    return inputs.made(f"{source.stem}.fold", "fold", source)


def scaling() -> None:
    sizes = [10**4, 10**5, 10**6]
    files = {
        f"{within or 'general'}, n/10 hybrids": [
            inputs.networks(n, n // 10, within=within) for n in sizes
        ]
        for within in ("tree-child", "orchard", "")
    }
    files["folded MUL-tree"] = [folded(n) for n in sizes]
    files["normal ladder, n/2 hybrids"] = [ladder(n) for n in sizes]
    rows = []
    for name, paths in files.items():
        seconds = [check_seconds(path) for path in paths]
        rows.append([name, *seconds, seconds[2] / seconds[1]])
    table(["check, s", "10^4 leaves", "10^5", "10^6", "10^6 over 10^5"], rows)


def rate(arguments: str, expected: int) -> list[object]:
    cost, output = process(PROGRAM, *arguments.split(), "--quiet")
    text = output.read_bytes()
    found = int(text) if arguments.startswith("count") else text.count(b"\n")
    if found != expected:
        raise SystemExit(f"{arguments} gave {found}, not {expected}")
    return [f"`{arguments}`", found, cost.seconds, found / cost.seconds / 1e6, cost.megabytes]


def enumeration() -> None:
    tree_child = "networks --binary --class tree-child --leaves"
    orchard = "networks --binary --class orchard --leaves 4 --reticulations 3"
    rows = [
        rate(f"count {tree_child} 6 --by-enumeration --threads 1", 101_833_875),
        rate(f"count {tree_child} 6 --by-enumeration --threads 2", 101_833_875),
        rate(f"count {orchard} --by-enumeration --threads 1", 32_880),
        rate(f"enumerate {tree_child} 5 --threads 1", 496_710),
        rate("enumerate networks --leaves 4 --interior 6 --threads 1", 1_439_164),
    ]
    table(["command", "networks", "s", "millions a second", "MB"], rows)


def recurrences() -> None:
    families = [
        "multrees --leaves 50 --labels 10",
        "multrees --leaves 50 --labels 40 --all-labels",
        "networks --leaves 50 --interior 50",
        "networks --leaves 50 --binary --reticulations 10",
        "networks --leaves 50 --binary --reticulations 50 --class orchard",
        "networks --leaves 50 --binary --reticulations 10 --class orchard,stack-free",
        "networks --leaves 100 --binary --class tree-child",
    ]
    rows = []
    for family in families:
        counted = mulfold("count", *family.split())
        drawn = mulfold("sample", *family.split(), "--uniform", "--count", 1000, "--threads", 1)
        rows.append([f"`{family}`", counted.seconds, drawn.seconds, round(drawn.megabytes)])
    table(["family", "`count`, s", "1,000 uniform samples, s", "MB"], rows)


def sampling() -> None:
    rows = []
    for kind in ("multrees --leaves 1e6", "multrees --leaves 1e7"):
        cost = mulfold("sample", *kind.split(), "--no-lengths")
        rows.append([f"`{kind}`", cost.seconds, round(cost.megabytes)])
    table(["sample", "s", "MB"], rows)


def run() -> None:
    against_phylox()
    scaling()
    enumeration()
    recurrences()
    sampling()
