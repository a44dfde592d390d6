"""What is made from the verbs' definitions, and what the docs say about the code."""

import graphlib
import re
import subprocess
from collections import defaultdict
from pathlib import Path

import pytest

from .harness import IS_SANITIZED, ROOT, run


def test_the_command_reference_is_current():
    expected = run("help", "--as", "markdown").stdout
    assert (ROOT / "docs/commands.md").read_text() == expected, "see the page's first lines"


def test_the_man_page_has_every_option():
    done = subprocess.run(
        ["groff", "-k", "-man", "-Tutf8", "-P-cbou", "-ww"],
        input=run("help", "--as", "man").stdout,
        capture_output=True,
        text=True,
        check=True,
    )
    assert done.stderr == ""
    assert options_in(done.stdout) >= options_in((ROOT / "docs/commands.md").read_text()) - {"--as"}


@pytest.mark.parametrize(
    ("arguments", "verb"),
    [
        ("--help", r"^  {} "),
        ("help --as markdown", r"^### {}$"),
        ("help --as man", r"^\.SS\n..mulfold {} "),
    ],
)
def test_the_verbs_are_grouped_by_their_users(arguments, verb):
    text = run(*arguments.split()).stdout
    groups = re.split(r"For (?:biologists|theorists|method developers): ", text)[-3:]
    for name, index in {"infer": 0, "draw": 0, "check": 1, "count": 1, "unique": 2}.items():
        found = [i for i, group in enumerate(groups) if re.search(verb.format(name), group, re.M)]
        assert found == [index], name


def options_in(text):
    return set(re.findall(r"--[a-z-]+[a-z]", text))


def test_completion():
    def offered(*words):
        script = run("help", "--as", "bash").stdout
        script += 'COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _mulfold; echo "${COMPREPLY[@]}"'
        command = ["bash", "-c", script, "bash", "mulfold", *words]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()

    assert offered("unf") == ["unfold"]
    assert offered("fold", "--mer") == ["--merge-siblings"]
    assert offered("fold", "--style", "") == ["phylo", "quotient"]
    assert offered("sample", "gene") == ["genetrees"]
    assert offered("fold", "-o", "") == []


def includes(*folders):
    for path in (path for folder in folders for path in folder.rglob("*.[ch]pp")):
        for name in re.findall(r'^#include [<"](.*)[>"]', path.read_text(), re.MULTILINE):
            yield path, name


SOURCES, HEADERS = ROOT / "src", ROOT / "include/mulfold"


def module_of(path):
    """A header and its source are one. `io/newick.hpp` is the public side of `io/newick/`."""
    module = path.relative_to(SOURCES if path.is_relative_to(SOURCES) else HEADERS).with_suffix("")
    return module / module.name if (SOURCES / module).is_dir() else module


def uses():
    graph = defaultdict(set)
    for path, name in includes(SOURCES, HEADERS):
        target = ROOT / "include" / name if name.startswith("mulfold/") else SOURCES / name
        assert target.exists() or not name.startswith("mulfold/"), f"{path}: {name} has moved"
        if not target.is_file() or module_of(target) == module_of(path):
            continue
        # A private header may name the types of its own folder's public interface.
        is_private = path.suffix == ".hpp" and path.is_relative_to(SOURCES)
        is_interface = target.is_relative_to(HEADERS)
        if not (is_private and is_interface and module_of(target).parent == module_of(path).parent):
            graph[module_of(path)].add(module_of(target))
    assert len(graph) > 100
    return graph


def test_folders_use_only_those_above_them():
    page = (ROOT / "docs/architecture.md").read_text()
    order = [Path(name) for name in re.findall(r"^\| `([a-z/]+)/` \|", page, re.MULTILINE)]
    files = [*SOURCES.rglob("*.[ch]pp"), *HEADERS.rglob("*.hpp")]
    assert sorted(order) == sorted({module_of(path).parent for path in files})
    for module, used in uses().items():
        for other in used:
            assert order.index(other.parent) <= order.index(module.parent), (module, other)


def test_no_files_include_each_other_in_a_circle():
    graphlib.TopologicalSorter(uses()).prepare()


def is_standard(name):
    return re.fullmatch(r"[a-z_]+", name) and name != "csignal"


def test_public_headers_include_only_each_other_and_the_standard_library():
    for path, name in includes(HEADERS):
        assert name.startswith("mulfold/") or is_standard(name), path


def test_only_system_calls_the_operating_system():
    libraries = ("zlib.h", "xxhash.h", "nausparse.h", "nanobind/")
    for path, name in includes(SOURCES, ROOT / "cli", ROOT / "python"):
        is_portable = name.endswith(".hpp") or is_standard(name) or name.startswith(libraries)
        assert is_portable or path.parent == SOURCES / "system", (path, name)


def test_the_library_spells_no_flag():
    for path in SOURCES.rglob("*.[ch]pp"):
        assert not re.search(r'"[^"\n]*--[a-z]{2}[^"\n]*"', path.read_text()), path


def test_every_option_that_a_message_names_exists():
    text = "".join(path.read_text() for path in SOURCES.rglob("*.cpp"))
    named = {f"--{name}" for name in re.findall(r'spell::(?:option|flag)\("([a-z-]+)"', text)}
    assert len(named) > 20
    assert named <= options_in(run("help", "--as", "markdown").stdout)


def test_the_cpp_example_is_the_one_that_is_built():
    assert (ROOT / "tests/install/example.cpp").read_text() in (ROOT / "docs/cpp.md").read_text()


@pytest.mark.skipif(IS_SANITIZED, reason="it does not run the program")
def test_the_examples_for_contributors_compile():
    blocks = re.findall(r"^```cpp\n(.*?)^```", (ROOT / "CONTRIBUTING.md").read_text(), re.M | re.S)
    assert len(blocks) == 3
    command = ["c++", "-std=c++20", "-fsyntax-only", "-Iinclude", "-Isrc", "-Icli", "-xc++", "-"]
    subprocess.run(command, input="".join(blocks), text=True, cwd=ROOT, check=True)


def test_links_lead_somewhere():
    for page in [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]:
        for file, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", page.read_text()):
            target = page.parent / file if file else page
            assert target.exists(), (page.name, file)
            assert not anchor or anchor in anchors(target), (page.name, anchor)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
