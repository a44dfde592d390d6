"""Every `console` block in the docs, and every verb's example, prints what it shows.

Each command runs with pipefail, and must exit 0 unless `$ echo $?` and another status follow.
"""

import os
import re
import subprocess
import textwrap

import pytest

from .harness import PROGRAM, ROOT, lacks_cairo, run

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *ROOT.glob("examples/*.md")]
STEP = re.compile(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)(?:\$ echo \$\?\n(\d+)\n(?=\$ |\Z))?", re.MULTILINE)


def check(transcript, folder):
    if not (folder / "examples").exists():
        (folder / "examples").symlink_to(ROOT / "examples")
    environment = os.environ | {"PATH": f"{PROGRAM.parent}{os.pathsep}{os.environ['PATH']}"}
    steps = STEP.findall(transcript)
    assert steps
    for command, expected, status in steps:
        done = subprocess.run(
            # Without -e, a loop would hide a failure in its body.
            ["bash", "-e", "-o", "pipefail", "-c", command.replace("./scripts/run", "mulfold")],
            cwd=folder,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        if done.returncode == 2 and lacks_cairo(done.stdout):
            continue
        assert done.stdout == expected, command
        assert done.returncode == int(status or 0), command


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


@pytest.mark.parametrize(
    "transcript",
    [
        "$ false\n",
        "$ false | cat\n",
        "$ for i in 1; do false; true; done\n",
        "$ true\n$ echo $?\n1\n",
        "$ exit 2\n$ echo $?\n1\n",
        "$ false\n$ echo $?\n1\n$ false\n",
    ],
)
def test_a_wrong_status_fails_a_transcript(transcript, tmp_path):
    with pytest.raises(AssertionError):
        check(transcript, tmp_path)
