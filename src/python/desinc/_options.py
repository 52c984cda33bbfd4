"""Keywords as desinc_options, and calls that Ctrl-C can stop."""
from __future__ import annotations

import ctypes
import threading
from collections.abc import Generator, Iterable, Mapping
from typing import Any, NamedTuple

from ._domain import Span
from ._library import Owner, check, encode, integer, lib
from ._numbers import Number
from ._text import Scope
from ._warnings import warn_about

_Poll = ctypes.CFUNCTYPE(ctypes.c_int)


class Hypotheses(NamedTuple):
    """The constants of the paper's theorems. Without k_minus and k_plus there is no bound."""

    d: Number
    alpha: Number
    beta: Number
    k_minus: Number | None = None
    k_plus: Number | None = None


def _catch_signals(caught: list[BaseException]) -> Generator[int, None, None]:
    """Yields 0 until a signal handler raises.

    Python runs the handlers as soon as it enters a frame, and ctypes would print and drop what
    escapes from a callback. A function starts outside its try block; a generator resumes inside.
    """
    try:
        while True:
            yield 0
    except GeneratorExit:
        return
    except BaseException as error:
        caught.append(error)
    while True:
        yield 1


def tolerance(scope: Scope, digits: int | None, tol: Number | None) -> bytes | None:
    if digits is None:
        return None if tol is None else scope.number(tol)
    if tol is not None:
        raise ValueError("give digits or tol, not both")
    check(lib.desinc_options_set_digits(Options(scope), integer(digits, "digits")))
    return b"1e-%d" % integer(digits, "digits")


class Options(Owner):
    _free = lib.desinc_options_free

    def __init__(self, scope: Scope, span: Span | None = None, digits: int | None = None,
                 tol: Number | None = None, *, effort: int = 1, map: str | None = None,
                 memory: int | None = None, **switches: bool) -> None:
        super().__init__()
        self.take(lib.desinc_options_new())
        self._scope = scope
        self.ends, self.closed = [b"-inf", b"inf"], (False, False)
        if span is not None:
            self.ends = [scope.number(end) for end in span.ends]
            self.closed = span.closed
            check(lib.desinc_options_set_interval(self, *self.ends))
            lib.desinc_options_set_closed(self, *self.closed)
            for end in self.ends:
                warn_about(end)
        eps = tolerance(scope, digits, tol)
        if eps is not None:
            check(lib.desinc_options_set_tolerance(self, eps))
        check(lib.desinc_options_set_effort(self, integer(effort, "effort")))
        if map is not None:
            check(lib.desinc_options_set_map(self, encode(map)))
        if memory is not None:
            if integer(memory, "memory") < 0:
                raise ValueError("memory must not be negative")
            lib.desinc_options_set_memory(self, integer(memory, "memory"))
        for name, value in switches.items():
            getattr(lib, f"desinc_options_set_{name}")(self, bool(value))

    def assume(self, hypotheses: Iterable[Number | None] | Mapping[str, Number] | None,
               n: int | None, mesh: str) -> None:
        if isinstance(hypotheses, (str, bytes)):
            raise TypeError("hypotheses must be (d, alpha, beta, k_minus, k_plus), not a string")
        if hypotheses is not None:
            values: Any = hypotheses
            given = Hypotheses(**values) if isinstance(values, Mapping) else Hypotheses(*values)
            texts = [None if value is None else self._scope.number(value) for value in given]
            check(lib.desinc_options_set_hypotheses(self, *texts))
        if n is not None:
            check(lib.desinc_options_set_n(self, integer(n, "n")))
        if mesh not in ("tight", "paper"):
            raise ValueError(f"mesh must be 'tight' or 'paper', not {mesh!r}")
        check(lib.desinc_options_set_mesh(self, mesh == "paper"))

    def run(self, function: Any, *arguments: object) -> int:
        """The status of function(*arguments, self). Raises whatever a signal handler raises."""
        if threading.current_thread() is not threading.main_thread():
            return int(function(*arguments, self))
        caught: list[BaseException] = []
        catcher = _catch_signals(caught)
        next(catcher)
        poll = _Poll(catcher.__next__)
        lib.bridge_watch(self, ctypes.byref(poll))
        status = int(function(*arguments, self))
        if caught:
            raise caught.pop().with_traceback(None)
        return status
