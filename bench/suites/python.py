"""Python's batch calls, without starting the interpreter, against whole command-line runs."""

import os
import subprocess
import sys
from functools import partial
from pathlib import Path

from .. import inputs
from ..measure import ROOT, SCRATCH, Cost, in_turns, mulfold, process, table

TIMER = """
import sys, time, numpy, scipy.sparse
from mulfold import *
path, out = sys.argv[2:]
start = time.perf_counter()
result = eval(sys.argv[1])
print(time.perf_counter() - start)
"""


def install() -> None:
    """Builds the package, unless MULFOLD_WHEEL names a wheel."""
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    source = os.environ.get("MULFOLD_WHEEL", str(ROOT))
    subprocess.run([*pip, "--no-deps", "--force-reinstall", source], check=True)


def call(expression: str, path: Path) -> Cost:
    (SCRATCH / "written").unlink(missing_ok=True)
    script = [sys.executable, "-W", "ignore", "-c", TIMER]
    cost, output = process(*script, expression, path, SCRATCH / "written")
    return Cost(float(output.read_text()), cost.megabytes)


def verb(arguments: str, path: Path) -> Cost:
    files = {"FILE": SCRATCH / "written", "FILE.npy": SCRATCH / "written.npy"}
    for file in files.values():
        file.unlink(missing_ok=True)
    return mulfold(*(files.get(word, word) for word in arguments.split()), path)


def run() -> None:
    install()
    trees = inputs.multrees(100, 3 * 10**4)
    small = inputs.networks(10, 2, 3 * 10**5, "tree-child")
    genes = inputs.gene_trees("rearranged", "--rearrangement", 0.02)
    cases = [
        ("fold(read(path))", "fold", trees),
        ("write(read(path), out)", "convert -o FILE", trees),
        ("canon(read(path), hash=True)", "canon --hash", small),
        ("unique(read(path))", "unique", small),
        ("check(read(path))", "check", small),
        ("vectors(read(path))", "encode --as vector -o FILE.npy", small),
        ("compare(read(path))", "compare -o FILE.npy", genes),
        ("consensus(read(path))", "consensus", genes),
    ]
    rows = []
    for expression, arguments, path in cases:
        runs = [partial(call, expression, path), partial(verb, arguments, path)]
        ours, line = in_turns(runs, rounds=11)
        ratio = ours.seconds / line.seconds
        rows.append([f"`{expression}`", f"`{arguments}`", ours.seconds, line.seconds, ratio])
    table(["Python", "command", "Python s", "command s", "ratio"], rows)
