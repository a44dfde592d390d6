"""Runs the program under test, which MULFOLD names."""

import csv
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("MULFOLD", ROOT / "build/release/mulfold")).resolve()
SHARED = Path(os.environ.get("MULFOLD_SHARED", ROOT.parent / "shared"))
IS_SANITIZED = PROGRAM.parent.name == "sanitize"


def run(*args, stdin="", status=0, **options):
    """The finished process, whose exit status must be `status`. Bytes in give text out."""
    data = stdin.encode() if isinstance(stdin, str) else stdin
    done = subprocess.run(
        [PROGRAM, *map(str, args)], input=data, capture_output=True, timeout=600, **options
    )
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
    assert done.returncode == status, done.stderr
    return done


def lines(*args, **options):
    return run(*args, **options).stdout.splitlines()


def error(*args, **options):
    return run(*args, status=2, **options).stderr


def sources(prefix=""):
    """The rows of SOURCES.tsv under a folder of the shared data, each with its `path`."""
    with (SHARED / "data/SOURCES.tsv").open(encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    chosen = [
        r | {"path": SHARED / "data" / r["file"]} for r in rows if r["file"].startswith(prefix)
    ]
    assert chosen
    return chosen
