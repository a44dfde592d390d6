"""`compare` against phylonetwork, and `consensus` against `fold`; whole processes, one thread."""

import os
import subprocess
import sys
from functools import partial
from pathlib import Path

from ..inputs import cached, gene_trees, made, networks
from ..measure import PROGRAM, ROOT, in_turns, mulfold, process, table

COUNT = 10_000


def install_peer(folder: Path) -> None:
    """Later versions lack the distance. This one asks for NetworkX 1, but runs it without."""
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    subprocess.run([*pip, "--no-deps", "--target", folder, "phylonetwork==1.4"], check=True)


def distances() -> None:
    peer = cached("phylonetwork-1.4", install_peer)
    files = {
        "random networks": networks(100, 10, COUNT),
        "similar networks": made(
            "networks-similar.nwk", "fold", gene_trees("rearranged", "--rearrangement", 0.02)
        ),
    }
    rows = []
    for name, path in files.items():
        timings = process(sys.executable, ROOT / "bench/time_phylonetwork.py", peer, path)[1]
        fresh, warm = map(float, timings.read_text().split())
        for options in ([], ["--metric", "mu"], ["--metric", "cluster"], ["--nearest", "10"]):
            cost = process(PROGRAM, "compare", path, "--threads", 1, "-o", os.devnull, *options)[0]
            pair = cost.seconds / COUNT**2
            versus = (
                ["", "", ""]
                if options
                else [round(fresh * 1e6), round(warm * 1e6), round(warm / pair)]
            )
            rows.append(
                [name, " ".join(options), cost.seconds, round(cost.megabytes), pair * 1e9, *versus]
            )
    header = ["10^4 of 100 leaves", "options", "s", "MB", "ns a pair"]
    table([*header, "peer µs a pair", "peer µs, cached", "ratio to cached"], rows)


def consensus() -> None:
    files = {
        "rearranged": gene_trees("rearranged", "--rearrangement", 0.02),
        "much rearranged": gene_trees("scrambled", "--rearrangement", 0.3),
        "with loss and duplication": gene_trees(
            "damaged", *("--rearrangement", 0.02, "--loss", 0.015, "--duplication", 0.005)
        ),
    }
    rows = []
    for name, path in files.items():
        runs = [partial(mulfold, verb, "--threads", 1, path) for verb in ("fold", "consensus")]
        fold, combined = in_turns(runs, rounds=3)
        ratio = combined.seconds / fold.seconds
        rows.append([name, fold.seconds, combined.seconds, ratio, round(combined.megabytes)])
    table(["10^4 gene trees of 100 leaves", "fold s", "consensus s", "ratio", "MB"], rows)


def run() -> None:
    distances()
    consensus()
