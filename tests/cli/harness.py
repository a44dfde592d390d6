"""Runs the program under test, which MULFOLD names."""

import csv
import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("MULFOLD", ROOT / "build/release/mulfold")).resolve()
DATA = ROOT / "tests/data"
SHARED = Path(os.environ.get("MULFOLD_SHARED", ROOT.parent / "shared"))
IS_SANITIZED = PROGRAM.parent.name in ("sanitize", "threads")
# What runs a build for another system, as scripts/cross says.
EMULATOR = os.environ.get("MULFOLD_EMULATOR", "")
IS_WINDOWS = EMULATOR == "wine"


def not_on_windows(reason):
    return pytest.mark.skipif(IS_WINDOWS, reason=reason)


def not_emulated(reason):
    return pytest.mark.skipif(bool(EMULATOR), reason=reason)


needs_cairo = not_emulated("the emulated system has no cairo")


def lacks_cairo(message):
    """Whether this is the refusal of PDF and PNG, on an emulated system, which has no painter."""
    return bool(EMULATOR) and "mulfold[figures]" in message


def run(*args, stdin="", status=0, **options):
    """The finished process, whose exit status must be `status`. Bytes in give text out."""
    data = stdin.encode() if isinstance(stdin, str) else stdin
    done = subprocess.run(
        [PROGRAM, *map(str, args)], input=data, capture_output=True, timeout=600, **options
    )
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
    if status == 0 and done.returncode == 2 and lacks_cairo(done.stderr):
        pytest.skip("the emulated system has no cairo")
    assert done.returncode == status, done.stderr
    return done


def lines(*args, **options):
    return run(*args, **options).stdout.splitlines()


def error(*args, **options):
    return run(*args, status=2, **options).stderr


def own(path, *values):
    """Parameters that start with a path in tests/data."""
    return pytest.param(DATA / path, *values, id=path)


def outside(path, *values):
    """The same for other people's files, which are skipped where their folder is absent."""
    absent = pytest.mark.skipif(not (SHARED / "data").is_dir(), reason="no outside data here")
    is_large = path.startswith(("data/genetrees", "data/multrees", "data/networks"))
    slow = pytest.mark.skipif(IS_SANITIZED and is_large, reason="slow under sanitizers")
    return pytest.param(SHARED / path, *values, id=f"outside/{path}", marks=[absent, slow])


def read_cases(path):
    cases = [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]
    assert cases
    return cases


def sources(folder):
    """The rows of SOURCES.tsv for the files under a folder, each with its `path`."""
    top = DATA if folder.is_relative_to(DATA) else SHARED / "data"
    with (top / "SOURCES.tsv").open(encoding="utf-8") as table:
        rows = [row | {"path": top / row["file"]} for row in csv.DictReader(table, delimiter="\t")]
    chosen = [row for row in rows if row["path"].is_relative_to(folder)]
    assert chosen
    return chosen
