"""Warnings about a question that is answered, but may not be the one that was meant."""
from __future__ import annotations

import ctypes
import inspect
import warnings
from itertools import count

from ._library import Text, lib

_NOTE = 0


class InputWarning(UserWarning):
    """The input may not mean what its writer thinks, as with t and x meant as two variables."""


class InputNote(InputWarning):
    """A name has a meaning of its own, as u has. Those who know it can filter this alone."""


def warn(message: str, category: type[InputWarning] = InputWarning) -> None:
    """Warns at the line that called into the package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def warn_about(text: bytes, context: str = "") -> None:
    """Passes on what the library has to say about a text."""
    kind = ctypes.c_int()
    for i in count():
        message = Text()
        message.take(lib.desinc_warning(text, i, ctypes.byref(kind)))
        if not message:
            return
        warn(context + str(message), InputNote if kind.value == _NOTE else InputWarning)
