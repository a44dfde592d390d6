"""Doxygen's input filter: spells out what the headers leave to convention. Lines keep their place.

- A comment with a sentence that starts with "Both" or "These" also covers the declarations after
  its own, up to a blank line or the next comment.
- A comment on `int a, b;` covers each name.
- A `//` comment before the namespace describes the file.
- Friends and `detail` allocators are not shown.
"""

import re
import sys
from pathlib import Path

SHARED = re.compile(r"(^|\. )(Both|These)\b")
DECLARATORS = re.compile(r" *(\S+) \w+( = \w+)?(, \w+( = \w+)?)+;")


def header(text: str) -> str:
    start, opening, body = text.partition("\nnamespace ")
    start = re.sub(r"^//", "///", start, flags=re.MULTILINE)
    start = start.replace("\n\n///", "\n/// @file\n///", 1)

    body = re.sub(r"^ *friend .*;$", "", body, flags=re.MULTILINE)
    body = re.sub(r"detail::\w+Allocator", "Allocator", body)

    lines = []
    comment, indent, previous = "", "", ""
    for line in body.split("\n"):
        code = line.lstrip()
        follows_comment = previous.startswith("///")
        if code.startswith("///"):
            comment = f"{comment if follows_comment else ''} {code[4:]}".strip()
            indent = line.removesuffix(code)
        elif not code:
            comment = ""
        elif follows_comment and (names := DECLARATORS.fullmatch(line)):
            line = line.replace(", ", f"; /** @brief {comment} */ {names[1]} ")
        elif SHARED.search(comment) and line == indent + code and code[0] != "}":
            line = f"/** @brief {comment} */ {code}" if previous.endswith((";", "}")) else line
        lines.append(line)
        previous = code
    return start + opening + "\n".join(lines)


def page(text: str) -> str:
    """The manual's other pages are not part of the reference, so links to them become text."""
    return re.sub(r"\[([^]]+)\]\([./]*([^)#]+)[^)]*\)", r"\1 (`\2`)", text)


if __name__ == "__main__":
    path = Path(sys.argv[1])
    convert = page if path.suffix == ".md" else header
    text = convert(path.read_text(encoding="utf-8"))
    # Doxygen would take `file:line` for a URL.
    text = re.sub(r"`file(:line[^`]*)`", r"<tt>file</tt><tt>\1</tt>", text)
    sys.stdout.buffer.write(text.encode())
