"""check_headers.py OLD NEW: each header in the folder OLD still works with the folder NEW.

Included alone, it must provide every name in `mulfold` that it did, also through its own includes.
A class must still be complete, and each overload of a function must still take its arguments.
Names in `mulfold::detail` are not part of the interface.
"""

import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from graphlib import TopologicalSorter
from pathlib import Path

END = "end_of_header"


def compiled(compiler, folder, source, *options):
    command = [compiler, "-std=c++20", "-fsyntax-only", "-I", folder, *options, "-x", "c++", "-"]
    return subprocess.run(command, input=source, capture_output=True, text=True)


def declarations(folder, source):
    """What `source` declares directly in `mulfold`, in order, as nodes of clang's syntax tree."""
    dump = ["-Xclang", "-ast-dump=json", "-Xclang", "-ast-dump-filter=mulfold"]
    done = compiled("clang++", folder, source, *dump)
    if done.returncode:
        sys.exit(done.stderr)
    for text in re.findall(r"^\{$.*?^\}$", done.stdout, re.MULTILINE | re.DOTALL):
        node = json.loads(text)
        if (node["kind"], node.get("name")) == ("NamespaceDecl", "mulfold"):
            yield from node.get("inner", [])


def uses_of(node):
    """Lines that compile only where this declaration is provided."""
    name = node.get("name")
    # A node with another parent is a friend, or a member that is defined outside its class.
    if not name or name == "detail" or node.get("isImplicit") or "parentDeclContextId" in node:
        return
    yield f"using mulfold::{name};"
    if node.get("completeDefinition"):
        yield f"static_assert(sizeof(mulfold::{name}) > 0);"
    if node["kind"] == "FunctionDecl":
        parameters = [each for each in node.get("inner", []) if each["kind"] == "ParmVarDecl"]
        arguments = [f"value<{each['type']['qualType']}>()" for each in parameters]
        required = sum("init" not in each for each in parameters)
        for count in range(required, len(arguments) + 1):
            call = f"mulfold::{name}({', '.join(arguments[:count])})"
            yield f"static_assert(sizeof(decltype({call}, 0)) > 0);"


def uses_by_header(folder):
    includes = {
        path.relative_to(folder).as_posix(): re.findall(
            r'^#include ["<](mulfold/.*)[">]', path.read_text("utf-8"), re.MULTILINE
        )
        for path in sorted(folder.rglob("*.hpp"))
    }
    # One parse does for all: in this order, each header adds only its own declarations.
    order = list(TopologicalSorter(includes).static_order())
    source = "".join(f"#include <{h}>\nnamespace mulfold {{ struct {END}; }}\n" for h in order)
    nodes = declarations(folder, source)
    uses = {}
    for header in order:
        lines = [line for other in includes[header] for line in uses[other]]
        while (node := next(nodes)).get("name") != END:
            lines += uses_of(node)
        uses[header] = list(dict.fromkeys(lines))
    return uses


def fault(folder, header, uses):
    """The compiler's complaint, or nothing."""
    # Else the compiler might find a copy that is installed on the system.
    if not (folder / header).is_file():
        return "it is not installed\n"
    lines = [f"#include <{header}>", "namespace mulfold::probe {", "template <class T> T value();"]
    done = compiled(os.environ.get("CXX", "c++"), folder, "\n".join([*lines, *uses, "}\n"]), "-w")
    return done.returncode and (done.stderr or "the compiler failed\n")


def main(old, new):
    uses = uses_by_header(old)
    # This name reaches fold.hpp only through an include, and version.hpp not at all.
    vertex = "using mulfold::Vertex;"
    if vertex not in uses["mulfold/labeling/fold.hpp"]:
        sys.exit("The released names were not found.")
    if not fault(old, "mulfold/core/version.hpp", [vertex]):
        sys.exit("A missing name went unnoticed.")

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        faults = list(pool.map(lambda header: fault(new, header, uses[header]), uses))
    for header, text in zip(uses, faults, strict=True):
        if text:
            print(f"{header} no longer works as released:\n{text}", file=sys.stderr)
    names = {line for lines in uses.values() for line in lines if line.startswith("using")}
    broken = sum(map(bool, faults))
    print(f"{len(uses)} headers with {len(names)} names; {broken} broken")
    return 1 if broken else 0


if __name__ == "__main__":
    sys.exit(main(*map(Path, sys.argv[1:])))
