"""Times whole processes, and prints tables."""

import os
import random
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PROGRAM = Path(os.environ.get("MULFOLD", ROOT / "build/release/mulfold"))
SHARED = Path(os.environ.get("MULFOLD_SHARED", ROOT.parent / "shared"))
SCRATCH = Path(os.environ.get("MULFOLD_BENCH_FILES", ROOT / "build/bench"))


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float = 0


def process(*command: object) -> tuple[Cost, Path]:
    """Wall time and peak memory of a command, and the file that holds its standard output."""
    SCRATCH.mkdir(parents=True, exist_ok=True)
    output = SCRATCH / "output"
    output.unlink(missing_ok=True)  # Rewriting a file makes some file systems flush it mid-run.
    # GNU time measures the memory: a direct child would be charged for this interpreter's.
    with output.open("wb") as out, tempfile.NamedTemporaryFile("r") as report:
        start = time.perf_counter()
        subprocess.run(
            ["time", "-f", "%M", "-o", report.name, *map(str, command)], stdout=out, check=True
        )
        seconds = time.perf_counter() - start
        return Cost(seconds, int(report.read()) / 1024), output


def mulfold(*args: object) -> Cost:
    return process(PROGRAM, *args, "--quiet")[0]


def in_turns(runs: Sequence[Callable[[], Cost]], rounds: int = 5) -> list[Cost]:
    """The median cost of each run. They take turns in a shuffled order, so that neither a drifting
    machine nor what ran just before favours one."""
    rng = random.Random(1)
    costs: list[list[Cost]] = [[] for _ in runs]
    for _ in range(rounds):
        for i in rng.sample(range(len(runs)), len(runs)):
            costs[i].append(runs[i]())
    return [
        Cost(
            statistics.median(cost.seconds for cost in column),
            statistics.median(cost.megabytes for cost in column),
        )
        for column in costs
    ]


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"| {' | '.join(header)} |\n|{'---|' * len(header)}", flush=True)
    for row in rows:
        cells = (f"{cell:.3g}" if isinstance(cell, float) else str(cell) for cell in row)
        print(f"| {' | '.join(cells)} |", flush=True)
    print()
