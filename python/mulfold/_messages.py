"""How notes and mistyped keywords reach the caller."""

import functools
import logging
import re
import sys
import warnings
from collections.abc import Callable, Iterable
from contextvars import ContextVar
from typing import Any, NamedTuple, TypeVar

from ._core import nearest_word
from .errors import MulfoldWarning

_Result = TypeVar("_Result")


class Note(NamedTuple):
    """`kind` is warning, hint, or shown for a hint that Python prints unasked."""

    kind: str
    topic: str
    text: str


_held: ContextVar[list[Note] | None] = ContextVar("held", default=None)


def tell(kind: str, topic: str, text: str) -> None:
    if (held := _held.get()) is not None:
        held.append(Note(kind, topic, text))
    elif kind == "warning":
        warn(text)
    else:
        level = logging.WARNING if kind == "shown" else logging.INFO
        logging.getLogger("mulfold").log(level, "%s", text)


def with_notes(
    function: Callable[..., _Result], /, *arguments: Any, **keywords: Any
) -> tuple[_Result, list[Note]]:
    """The function's result, and the notes that it would have told."""
    notes: list[Note] = []
    token = _held.set(notes)
    try:
        return function(*arguments, **keywords), first_on_each_topic(notes)
    finally:
        _held.reset(token)


def first_on_each_topic(notes: Iterable[Note]) -> list[Note]:
    firsts: dict[str, Note] = {}
    for note in notes:
        firsts.setdefault(note.topic or note.text, note)
    return list(firsts.values())


def tell_all(notes: Iterable[Note]) -> None:
    for note in first_on_each_topic(notes):
        tell(*note)


def warn(text: str) -> None:
    """Points to the caller's own line."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(text, MulfoldWarning, level)


def suggesting_keywords(function: Any) -> Callable[..., Any]:
    """The compiled function, but an unknown keyword gets the nearest real one."""
    signatures = getattr(function, "__nb_signature__", ())
    known = re.findall(r"(\w+): ", " ".join(each[0] for each in signatures))

    @functools.wraps(function, assigned=("__name__", "__qualname__", "__doc__", "__nb_signature__"))
    def call(*arguments: Any, **keywords: Any) -> Any:
        try:
            return function(*arguments, **keywords)
        except TypeError:
            for typed in (keyword for keyword in keywords if keyword not in known):
                meant = nearest_word(typed, known)
                advice = f"; did you mean {meant!r}?" if meant else ""
                raise TypeError(f"{function.__name__}() has no keyword {typed!r}{advice}") from None
            raise

    call.__module__ = "mulfold"
    return call
