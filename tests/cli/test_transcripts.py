"""Every `console` block in the docs, and every verb's example, prints what it shows."""

import os
import re
import subprocess
import textwrap

import pytest

from .harness import PROGRAM, ROOT, run

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *ROOT.glob("examples/*.md")]


def check(transcript, folder):
    if not (folder / "examples").exists():
        (folder / "examples").symlink_to(ROOT / "examples")
    environment = os.environ | {"PATH": f"{PROGRAM.parent}{os.pathsep}{os.environ['PATH']}"}
    steps = re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", transcript, re.MULTILINE)
    assert steps
    for command, expected in steps:
        done = subprocess.run(
            ["bash", "-c", command.replace("./scripts/run", "mulfold")],
            cwd=folder,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        assert done.stdout == expected, command


def blocks(page):
    return re.findall(r"^```console\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p)], ids=lambda page: page.name)
def test_docs(page, tmp_path):
    for block in blocks(page):
        check(block, tmp_path)


def test_each_verbs_help_has_a_true_example(tmp_path):
    verbs = re.findall(r"^  ([a-z]+)  ", run("--help").stdout, re.MULTILINE)
    assert "fold" in verbs
    for verb in verbs:
        check(textwrap.dedent(run(verb, "--help").stdout.split("Example:\n")[1]), tmp_path)
