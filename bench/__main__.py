"""Runs the suites named as arguments, or all. `suite:part` runs one function of a suite."""

import importlib
import pkgutil
import sys

from . import suites


def main() -> None:
    known = [module.name for module in pkgutil.iter_modules(suites.__path__)]
    for argument in sys.argv[1:] or known:
        name, _, part = argument.partition(":")
        if name not in known:
            sys.exit(f"{name!r} is not a suite; choose from {', '.join(known)}")
        print(f"## {name}\n", flush=True)
        getattr(importlib.import_module(f"{suites.__name__}.{name}"), part or "run")()


main()
