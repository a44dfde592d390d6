"""The headers keep the promise of docs/cpp.md, as Doxygen reads them."""

import os
import re
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

from .harness import IS_SANITIZED, ROOT

pytestmark = pytest.mark.skipif(IS_SANITIZED, reason="it does not run the program")

COST = re.compile(
    r"\b(constant|linear|logarithmic) (time|in)\b|\bO\(|\bsystem calls?\b"
    r"|\b(cost|time) of\b|\bcosts? (and throws? )?as\b",
    re.IGNORECASE,
)


def run_doxygen(folder, *settings):
    """Its warnings, and the namespaces and classes that it found."""
    lines = [
        "@INCLUDE = docs/reference/Doxyfile",
        f'OUTPUT_DIRECTORY = "{folder}"',
        "GENERATE_HTML = NO",
        "GENERATE_XML = YES",
        "XML_PROGRAMLISTING = NO",
        *settings,
    ]
    # The filter starts once for each header, and a version manager's shim would slow that down.
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        ["doxygen", "-"],
        input="\n".join(lines),
        cwd=ROOT,
        env=os.environ | {"PATH": path},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0 or done.stderr
    scopes = [
        scope
        for path in sorted(folder.glob("xml/*.xml"))
        for scope in ElementTree.parse(path).iter("compounddef")
        if scope.get("kind") in ("namespace", "class", "struct")
    ]
    return done.stderr, scopes


def comment(element):
    parts = (element.find(tag).itertext() for tag in ("briefdescription", "detaileddescription"))
    return " ".join(" ".join("".join(part) for part in parts).split())


def is_exempt(function, scope):
    name, arguments = function.findtext("name"), function.findtext("argsstring")
    own_type = scope.findtext("compoundname").rpartition("::")[2]
    if name.startswith("~") or arguments.startswith(f"({own_type} &&)"):
        return True
    if function.get("inline") == "yes" or arguments.endswith(("=default", "=delete")):
        return True
    speakers = ("Each call", "Accessors") if function.get("const") == "yes" else "Each call"
    sentences = re.split(r"(?<=\.) ", comment(scope))
    return any(each.startswith(speakers) and COST.search(each) for each in sentences)


def without_cost(scopes):
    return [
        f"{scope.findtext('compoundname')}::{function.findtext('name')}"
        for scope in scopes
        for function in scope.iterfind(".//memberdef[@kind='function'][@prot='public']")
        if not COST.search(comment(function)) and not is_exempt(function, scope)
    ]


def test_each_public_function_states_its_cost(tmp_path):
    warnings, scopes = run_doxygen(tmp_path)
    assert not warnings
    names = [scope.findtext("compoundname") for scope in scopes]
    assert "mulfold::Network" in names
    assert not [name for name in names if "detail" in name]
    assert not without_cost(scopes)


def test_a_missing_cost_and_a_bad_comment_are_found(tmp_path):
    header = tmp_path / "sample.hpp"
    header.write_text("""
namespace sample {
/// Both take linear time.
void first(int a,
           int b);
void second();

void after_a_blank_line();
/// Linear time. See \\nonsense.
void stated();
void after_a_comment_for_one();

/// Accessors take constant time.
class Table {
 public:
  Table(Table&&);
  int size() const;
  /// Uses constant memory.
  void sort();
};
}
""")
    warnings, scopes = run_doxygen(tmp_path, f'INPUT = "{header}"', "USE_MDFILE_AS_MAINPAGE =")
    assert "nonsense" in warnings
    assert set(without_cost(scopes)) == {
        "sample::after_a_blank_line",
        "sample::after_a_comment_for_one",
        "sample::Table::sort",
    }


def test_a_comment_shows_at_each_name_that_it_covers(tmp_path):
    header = tmp_path / "sample.hpp"
    header.write_text("""
namespace sample {
/// In pixels.
double width = 0, height = 0;
/// Not a list of variables.
enum class Side : int { left, middle, right };
}
""")
    _, [scope] = run_doxygen(tmp_path, f'INPUT = "{header}"', "USE_MDFILE_AS_MAINPAGE =")
    variables = scope.iterfind(".//memberdef[@kind='variable']")
    assert [comment(variable) for variable in variables] == ["In pixels."] * 2
    assert len(scope.findall(".//enumvalue")) == 3
