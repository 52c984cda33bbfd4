"""Enclosing a function at one point or at many, for approximants and for direct evaluation."""
from __future__ import annotations

import time
from collections.abc import Callable, Iterable
from typing import Any

from ._errors import Undecided
from ._library import OK, decode, encode, failure
from ._numbers import is_instance, real_text, refuse_masked
from ._results import Enclosure
from ._text import Scope

# The library cannot cancel a batch, so a batch grows only while it is quick.
_BATCH_SECONDS = 0.05
_LARGEST_BATCH = 4096
# The library writes no decimal with an exponent beyond this.
_LARGEST_EXPONENT = 10**17 - 10**6

Enclose = Callable[[list[bytes]], list[Enclosure]]


def _is_many(t: object) -> bool:
    return (isinstance(t, Iterable) and not isinstance(t, (str, bytes))
            and getattr(t, "ndim", 1) > 0)


def point_text(scope: Scope, t: Any) -> bytes:
    if not isinstance(t, Enclosure) or t.imag is not None:
        return scope.number(t)
    lower, upper = real_text(t.lower), real_text(t.upper)
    return encode(lower if t.lower == t.upper
                  else f"[(({lower})+({upper}))/2 +/- (({upper})-({lower}))/2]")


def at_points(enclose: Enclose, scope: Scope, t: Any) -> Any:
    """An Enclosure for one point, and for many a list of the same shape."""
    refuse_masked(t)
    if not _is_many(t):
        return enclose([point_text(scope, t)])[0]
    points = t.tolist() if is_instance(t, "numpy", "ndarray") else list(t)
    if points and _is_many(points[0]):
        return [at_points(enclose, scope, row) for row in points]
    results: list[Enclosure] = []
    size = 1
    while len(results) < len(points):
        start = time.monotonic()
        batch = points[len(results):len(results) + size]
        results += enclose([point_text(scope, x) for x in batch])
        if time.monotonic() - start < _BATCH_SECONDS:
            size = min(2 * size, _LARGEST_BATCH)
    return results


def check_batch(status: int, enclose: Enclose, texts: list[bytes]) -> None:
    """Raises for a batch that failed, and names the point."""
    if status != OK:
        error = failure(status)
        for text in texts if len(texts) > 1 else []:
            enclose([text])
        raise type(error)(f"at {decode(texts[0])[:60]}: {error}")


def within_decimals(enclosure: Enclosure) -> Enclosure:
    ends = enclosure.lower, enclosure.upper
    if any(end.is_infinite() or abs(end.adjusted()) > _LARGEST_EXPONENT for end in ends):
        error = Undecided("this value is too large or too small for a Decimal")
        error.enclosure = enclosure
        raise error
    return enclosure
