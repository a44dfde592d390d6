"""`compare` against phylonetwork and rapidtrees, and `consensus` against `fold`."""

import os
import subprocess
import sys
from functools import partial
from pathlib import Path

import numpy as np

from ..inputs import cached, gene_trees, made, networks, sampled
from ..measure import PROGRAM, ROOT, SCRATCH, Cost, in_turns, mulfold, process, table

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


def rapidtrees(path: Path, threads: int, matrix: Path) -> Cost:
    """From the file to the matrix in memory. Starting Python and saving are not timed."""
    script = ROOT / "bench/time_rapidtrees.py"
    return Cost(float(process(sys.executable, script, path, threads, matrix)[1].read_text()))


def robinson_foulds() -> None:
    files = {f"random, {n} leaves": networks(n, 0, 5000) for n in (20, 100, 500, 1000)}
    species = networks(100, 0)
    files["similar, 100 leaves"] = sampled(
        "similar-trees", "genetrees", species, "-n", 5000, "--rearrangement", 0.1
    )
    ours, theirs, rows = SCRATCH / "ours.npy", SCRATCH / "theirs.npy", []
    for name, path in files.items():
        compare = partial(mulfold, "compare", "--metric", "cluster", path)
        for threads in (1, 2):
            runs = [
                partial(compare, "--threads", threads, "-o", os.devnull),
                partial(rapidtrees, path, threads, theirs),
            ]
            own, peer = (cost.seconds for cost in in_turns(runs, rounds=3))
            rows.append([name, threads, own, peer, peer / own])
        compare("-o", ours)
        assert np.array_equal(np.load(ours), np.load(theirs)), name
    table(["5,000 trees", "threads", "s", "rapidtrees s", "ratio"], rows)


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
    robinson_foulds()
    consensus()
