"""Writes the Python reference into a folder, with pdoc. The typed stub stands in for `_core`."""

import importlib
import inspect
import sys
import types
import typing
import warnings
from pathlib import Path
from unittest import mock

import pdoc.doc
import pdoc.render

PACKAGE = Path(__file__).resolve().parents[2] / "python/mulfold"


def load_stub() -> dict[str, list[typing.Any]]:
    """Makes the stub importable as `mulfold._core`. Returns the overloads of each function."""
    stub = PACKAGE / "_core.pyi"
    core = sys.modules["mulfold._core"] = types.ModuleType("mulfold._core")
    core.__file__ = str(stub)
    overloads: dict[str, list[typing.Any]] = {}

    def overload(function: typing.Any) -> typing.Any:
        overloads.setdefault(function.__name__, []).append(function)
        return overloads[function.__name__][0]

    source = "from __future__ import annotations; " + stub.read_text(encoding="utf-8")
    with mock.patch("typing.overload", overload):
        exec(compile(source, stub, "exec"), vars(core))
    own = [key for key, value in vars(core).items() if inspect.getmodule(value) is core]
    vars(core)["__all__"] = [*own, "version"]
    return overloads


def documented(name: str, overloads: dict[str, list[typing.Any]]) -> pdoc.doc.Module:
    """pdoc shows one signature for each name, so each further overload becomes a member."""
    module = pdoc.doc.Module.from_name(name)
    members = {}
    for key, member in module.members.items():
        members[key] = member
        is_compiled = member.taken_from[0] == "mulfold._core"
        for number, function in enumerate(overloads.get(key, [])[1:] if is_compiled else [], 2):
            anchor = f"{key}-{number}"
            members[anchor] = pdoc.doc.Function(name, anchor, function, member.taken_from)
            members[anchor].name = key
            # Search needs distinct full names, and shows them. A browser hides the spaces.
            members[anchor].fullname = member.fullname + " " * number
    module.members = members
    return module


def main(folder: Path) -> None:
    sys.path.insert(0, str(PACKAGE.parent))
    # NumPy has overloads of its own, which must not be taken for the stub's.
    importlib.import_module("numpy.typing")
    # NetworkX's graphs are generic only to type checkers; pdoc shows them as they are written.
    warnings.filterwarnings("ignore", "Error parsing type annotation .*DiGraph")
    overloads = load_stub()
    modules = {name: documented(name, overloads) for name in ("mulfold", "mulfold.distributed")}
    modules["mulfold"].submodules = [modules["mulfold.distributed"]]
    pdoc.render.configure(docformat="markdown", show_source=False)
    (folder / "mulfold").mkdir(parents=True, exist_ok=True)
    pages = {
        f"{name.replace('.', '/')}.html": pdoc.render.html_module(module, modules)
        for name, module in modules.items()
    }
    pages["index.html"] = pdoc.render.html_index(modules)
    pages["search.js"] = pdoc.render.search_index(modules)
    for path, text in pages.items():
        (folder / path).write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
