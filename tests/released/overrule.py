"""Leaves out the tests in overruled.txt. It becomes the conftest.py of the release's tests.

pytest's own --deselect matches any prefix of an id, and is silent about one that matches nothing.
"""

from pathlib import Path

import pytest


def overruled():
    reasons = {}
    test = None
    for line in Path(__file__).with_name("overruled.txt").read_text("utf-8").splitlines():
        if not line.strip() or line.startswith("#"):
            continue
        if not line[0].isspace() or test is None:
            test = line.strip()
            reasons[test] = ""
        else:
            reasons[test] += line
    for test, reason in reasons.items():
        if not reason:
            raise pytest.UsageError(f"overruled.txt gives no reason for {test}")
    return set(reasons)


def ids_of(item):
    return {item.nodeid, item.nodeid.partition("[")[0]}


def pytest_addoption(parser):
    parser.addoption(
        "--check-overruled", action="store_true", help="fail if an entry names no collected test"
    )


def pytest_collection_modifyitems(config, items):
    tests = overruled()
    unknown = tests.difference(*map(ids_of, items))
    if unknown and config.getoption("check_overruled"):
        raise pytest.UsageError(*(f"overruled.txt names no old test: {t}" for t in sorted(unknown)))
    config.hook.pytest_deselected(items=[item for item in items if ids_of(item) & tests])
    items[:] = [item for item in items if not ids_of(item) & tests]
