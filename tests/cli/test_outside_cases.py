"""Small cases from public bug reports, each a command with what it must give."""

import pytest

from .harness import lines, outside, read_cases, run


def faults(case, folder):
    for name, text in case.get("files", {}).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    done = run(*case["args"], stdin=case["input"], cwd=folder)
    yield from (f"lacks {text}" for text in case.get("has", []) if text not in done.stdout)
    yield from (f"has {text}" for text in case.get("lacks", []) if text in done.stdout)
    yield from (f"never says {text}" for text in case.get("says", []) if text not in done.stderr)
    if "lines" in case and len(done.stdout.splitlines()) != case["lines"]:
        yield "has another number of lines"
    if "gives" in case:
        expected = lines("canon", stdin="\n".join(case["gives"]))
        if sorted(lines("canon", stdin=done.stdout)) != sorted(expected):
            yield f"gives {done.stdout}"


@pytest.mark.parametrize("path", [outside("cases/commands.jsonl")])
def test_commands(path, tmp_path):
    for i, case in enumerate(read_cases(path)):
        (tmp_path / str(i)).mkdir()
        assert not list(faults(case, tmp_path / str(i))), case["kind"]
