"""How often `consensus` recovers the MUL-tree behind simulated gene trees."""

import csv
import random
import re
import statistics
import subprocess
from dataclasses import dataclass
from pathlib import Path

from ..measure import PROGRAM, SHARED, table

LEAF = re.compile(r"(?<=[(,])[^(),:;]+")


def output(*args: object, stdin: str = "") -> str:
    command = [str(PROGRAM), *map(str, args), "--quiet", "--threads", "1"]
    done = subprocess.run(command, input=stdin, capture_output=True, encoding="utf-8", check=True)
    return done.stdout


@dataclass(frozen=True)
class Noise:
    """Means for one gene tree: shares of the leaves, and a number of interchanges."""

    loss: float = 0.1
    duplication: float = 0
    rearrangements: float = 2
    trees: int = 500
    # Otherwise genes are lost on all arcs, and take whole clades with them.
    single_leaves: bool = False


class History:
    def __init__(self, path: Path) -> None:
        self.name = path.stem
        self.newick = output("unfold", "--no-lengths", path)
        self.leaves = sorted(LEAF.findall(self.newick))
        self.depths = [
            self.newick.count("(", 0, leaf.start()) - self.newick.count(")", 0, leaf.start())
            for leaf in LEAF.finditer(self.newick)
        ]

    def chance_per_arc(self, change: float) -> float:
        """The chance of a gain (or, if negative, loss) that changes the leaves by this share."""
        low, high = -1.0, 1.0
        for _ in range(40):
            chance = (low + high) / 2
            mean = statistics.fmean((1 + chance) ** depth for depth in self.depths)
            low, high = (chance, high) if mean < 1 + change else (low, chance)
        return round(abs(low), 9)

    def gene_trees(self, noise: Noise, seed: int) -> str:
        """Single lost leaves are renamed `lost`, which `consensus` is told to leave out."""
        arc_loss = 0 if noise.single_leaves else noise.loss
        inner_arcs = len(self.leaves) * (1 - arc_loss) * (1 + noise.duplication) - 2
        trees = output(
            *("sample", "genetrees", "-n", noise.trees, "--seed", seed),
            *("--loss", self.chance_per_arc(-arc_loss)),
            *("--duplication", self.chance_per_arc(noise.duplication)),
            *("--rearrangement", min(1, noise.rearrangements / inner_arcs)),
            stdin=self.newick,
        )
        rng = random.Random(seed)
        if noise.single_leaves:
            return LEAF.sub(lambda leaf: "lost" if rng.random() < noise.loss else leaf[0], trees)
        return trees


@dataclass(frozen=True)
class Trial:
    is_exact: bool
    has_true_copies: bool
    distance: float


def trial(history: History, noise: Noise, seed: int, method: str = "auto") -> Trial:
    options = ["--method", method, *(["--copies", "lost=0"] if noise.single_leaves else [])]
    tree = output("consensus", *options, stdin=history.gene_trees(noise, seed))
    pair = history.newick + tree
    # Foldings are isomorphic exactly if the trees are, and then their nested distance is 0.
    nested, cluster = (
        float(list(csv.reader(text.splitlines(), delimiter="\t"))[1][2])
        for text in (
            output("compare", stdin=pair),
            output("compare", "--metric", "cluster", stdin=pair),
        )
    )
    return Trial(nested == 0, sorted(LEAF.findall(tree)) == history.leaves, cluster)


def histories() -> list[History]:
    return [History(path) for path in sorted((SHARED / "data/multrees/gene2net").glob("*.tre"))]


def percent(flags: list[bool]) -> str:
    return f"{100 * statistics.fmean(flags):.0f}%"


def summary(trials: list[Trial]) -> list[object]:
    misses = [t.distance for t in trials if not t.is_exact]
    return [
        percent([t.is_exact for t in trials]),
        percent([t.has_true_copies for t in trials]),
        f"{statistics.median(misses):g}" if misses else "",
    ]


SUMMARY = ["exact", "true copy numbers", "median distance of misses"]
SEEDS = range(101, 111)


def each_history() -> None:
    """10% of the leaves lost and two rearrangements in each of 500 trees."""
    rows, everything = [], []
    for history in histories():
        trials = [trial(history, Noise(), seed) for seed in SEEDS]
        most = max(map(history.leaves.count, history.leaves))
        rows.append([history.name, len(history.leaves), most, *summary(trials)])
        everything += trials
    table(
        ["MUL-tree", "leaves", "most copies", *SUMMARY],
        [*rows, ["all", "", "", *summary(everything)]],
    )


def each_noise() -> None:
    settings = [
        Noise(loss=0),
        Noise(),
        Noise(single_leaves=True),
        Noise(loss=0.3),
        Noise(loss=0.3, single_leaves=True),
        Noise(loss=0.5),
        Noise(duplication=0.1),
        Noise(loss=0.3, duplication=0.3),
        Noise(rearrangements=5),
        Noise(rearrangements=10),
        Noise(trees=100),
        Noise(trees=20),
    ]
    truths = histories()

    def row(noise: Noise) -> list[object]:
        cases = [(history, seed) for history in truths for seed in SEEDS[:3]]
        greedy = [trial(history, noise, seed, "greedy").is_exact for history, seed in cases]
        return [
            noise.trees,
            f"{noise.loss:.0%}{', singly' if noise.single_leaves else ''}",
            f"{noise.duplication:.0%}",
            noise.rearrangements,
            *summary([trial(history, noise, seed) for history, seed in cases]),
            percent(greedy),
        ]

    header = ["trees", "lost", "duplicated", "rearrangements", *SUMMARY, "exact with greedy"]
    table(header, map(row, settings))


def run() -> None:
    if not (SHARED / "data").is_dir():
        print("Skipped: MULFOLD_SHARED must name a folder with data/multrees/gene2net.\n")
        return
    each_history()
    each_noise()
