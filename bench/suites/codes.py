"""`encode`, `decode` and `canon` against `fold`; isomorphism against PhyloX; `unique`'s memory."""

import importlib
import time
from functools import partial
from pathlib import Path

from .. import inputs
from ..measure import PROGRAM, Cost, in_turns, mulfold, process, table


def repeated(leaves: int, reticulations: int, distinct: int, copies: int) -> Path:
    """Random networks, again and again: as sampled, and with children in canonical order."""
    sampled = inputs.networks(leaves, reticulations, distinct)
    reordered = inputs.made(f"{sampled.stem}.canon", "canon", sampled)
    text = (sampled.read_text() + reordered.read_text()) * (copies // 2)
    return inputs.cached(f"{sampled.stem}-x{copies}.nwk", lambda path: path.write_text(text))


def row(name: str, path: Path, kind: str, *decode_options: str) -> list[object]:
    code = inputs.made(f"{path.stem}.{kind}", "encode", "--as", kind, path)
    commands = [
        ("fold", path),
        ("encode", "--as", kind, path),
        ("decode", "--from", kind, *decode_options, code),
        ("canon", path),
    ]
    fold, *others = in_turns([partial(mulfold, *c, "--threads", 1) for c in commands], 3)
    return [name, kind, fold.seconds, *(other.seconds / fold.seconds for other in others)]


def against_fold() -> None:
    multree = inputs.multrees(10**6)
    rows = [
        row("MUL-tree", multree, "partition"),
        row("MUL-tree with lengths", inputs.multrees(10**6, lengths=True), "partition"),
        row("caterpillar", inputs.caterpillar(10**6), "partition"),
        row(
            "the MUL-tree, folded",
            inputs.made(f"{multree.stem}-folded.nwk", "fold", multree),
            "cover",
        ),
        row("binary tree", inputs.networks(10**6, 0), "matching"),
        row("network, 10^5 reticulations", inputs.networks(10**6, 10**5), "partition", "--folded"),
    ]
    table(["10^6 leaves", "code", "fold s", "encode / fold", "decode / fold", "canon / fold"], rows)


def phylox_cost(pair: Path) -> Cost:
    parse = importlib.import_module("phylox.newick_parser").extended_newick_to_dinetwork
    is_isomorphic = importlib.import_module("phylox.isomorphism").is_isomorphic
    first, second = map(parse, pair.read_text().split())
    start = time.perf_counter()
    assert is_isomorphic(first, second)
    return Cost(time.perf_counter() - start)


def isomorphism() -> None:
    pairs = 500
    pair, many = (repeated(1000, 100, 1, copies) for copies in (2, 2 * pairs))
    assert len(process(PROGRAM, "unique", many)[1].read_text().split()) == 1
    runs = [partial(mulfold, "unique", "--threads", 1, path) for path in (pair, many)]
    once, often = in_turns(runs)
    peer = phylox_cost(pair).seconds
    times = {
        "PhyloX `is_isomorphic`, without reading": peer,
        "`unique`, a whole process": once.seconds,
        f"`unique`, each of {pairs} pairs, with reading": often.seconds / pairs,
    }
    rows = [[name, 1000 * seconds, round(peer / seconds)] for name, seconds in times.items()]
    table(["two networks, 1,000 leaves, 100 reticulations", "ms", "times as fast"], rows)


def unique_memory() -> None:
    rows = []
    for distinct, records in [(10**3, 10**5), (10**3, 10**6), (10**5, 10**6)]:
        path = repeated(10, 2, distinct, records // distinct)
        cost, output = process(PROGRAM, "unique", "--count", "--quiet", path)
        rows.append([records, output.read_text().count("\n"), cost.seconds, cost.megabytes])
    table(["`unique`: networks with 10 leaves", "distinct", "s", "MB"], rows)


def run() -> None:
    against_fold()
    isomorphism()
    unique_memory()
