"""`draw` beside Graphviz's `dot`, which gets the same network with its leaves aligned."""

import subprocess
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from .. import crossings, inputs
from ..measure import PROGRAM, SCRATCH, SHARED, Cost, in_turns, mulfold, process, table

DOT_SECONDS = 40


def output_of(*command: object) -> str:
    return process(*command)[1].read_text()


def tally(svg: str) -> str:
    """The crossings, and in brackets the pairs of arcs that merge, if any do."""
    merged = crossings.merged(svg)
    return str(crossings.count(svg)) + (f" ({merged})" if merged else "")


def by_dot(path: Path) -> tuple[Cost, str] | None:
    """What dot takes for its picture, and the crossings in it. Nothing if it runs out of time."""
    graph = SCRATCH / "draw.dot"
    mulfold("draw", path, "-o", graph)
    try:
        cost, picture = process("timeout", DOT_SECONDS, "dot", "-Tsvg", graph)
    except subprocess.CalledProcessError as failure:
        if failure.returncode != 124:
            raise
        return None
    return cost, tally(picture.read_text())


def our_crossings(path: Path, *options: str) -> str:
    return tally(output_of(PROGRAM, "draw", "--to", "svg", *options, path))


def file_rows(file: Path, verb: str) -> Iterator[list[object]]:
    records = list(enumerate(output_of(PROGRAM, verb, "--quiet", file).splitlines(), 1))
    path = SCRATCH / "draw.nwk"
    # Of a file's many networks, every twentieth stands for the rest.
    for number, newick in records[::20]:
        path.write_text(newick)
        dot = by_dot(path)
        yield [
            file.name + (f", record {number}" if len(records) > 1 else ""),
            *(our_crossings(path, "--keep-order"), our_crossings(path)),
            dot[1] if dot else f"no picture in {DOT_SECONDS} s",
        ]


def folder_table(folder: str, verb: str) -> None:
    files = sorted((SHARED / "data" / folder).glob("*"))
    if not files:
        print(f"{folder} is not here, so its crossings are not counted.\n")
        return
    rows = (row for file in files for row in file_rows(file, verb))
    table([f"crossings, {folder}", "input order", "ordered", "dot"], rows)


def foldings() -> None:
    folder_table("multrees/gene2net", "fold")


def pgbp() -> None:
    folder_table("networks/pgbp", "convert")


def huson() -> None:
    folder_table("networks/huson", "convert")


def speed() -> None:
    path = inputs.networks(1000, 100)
    (ours,) = in_turns([partial(mulfold, "draw", "--threads", 1, "--to", "svg", path)], 3)
    dot = by_dot(path)
    rows: list[list[object]] = [
        ["mulfold", ours.seconds, our_crossings(path)],
        ["dot", dot[0].seconds, dot[1]] if dot else ["dot", f"over {DOT_SECONDS}", "no picture"],
    ]
    table(["1,000 leaves, 100 hybrids", "seconds", "crossings"], rows)


def run() -> None:
    foldings()
    pgbp()
    huson()
    speed()
