"""The forms that `on` takes, taken apart. Nothing here is translated yet."""
from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, Union

from ._numbers import is_instance

Interval = Union[str, Iterable[Any], Mapping[Any, Any]]
"""(a, b), (x, a, b), a text such as "[0,1)", a SymPy Interval, or a dict from variables to
intervals."""


class Span(NamedTuple):
    """The interval of one variable, which is a name, a SymPy symbol, or None if it was not said."""

    variable: Any
    ends: list[Any]
    closed: tuple[bool, bool] = (False, False)


def _items(text: str) -> list[str]:
    """Splits at the commas outside brackets."""
    items, depth = [""], 0
    for character in text:
        depth += (character in "([") - (character in ")]")
        if character == "," and depth == 0:
            items.append("")
        else:
            items[-1] += character
    return [item.strip() for item in items]


def _span_of_text(variable: Any, text: str) -> Span:
    if len(_items(text)) == 1 and text.startswith(("(", "[")) and text.endswith((")", "]")):
        return Span(variable, _items(text[1:-1]), (text[0] == "[", text[-1] == "]"))
    return Span(variable, _items(text))


def _is_variable(value: object) -> bool:
    return is_instance(value, "sympy", "Symbol") or isinstance(value, str) and value.isidentifier()


def _span(variable: Any, on: Any) -> Span:
    if is_instance(on, "sympy", "Interval"):
        return Span(variable, [on.start, on.end], (not on.left_open, not on.right_open))
    if isinstance(on, str):
        span = _span_of_text(variable, on.strip())
    else:
        # The members of a set or a range are not its ends.
        is_list = isinstance(on, Iterable) and not (
            isinstance(on, (bytes, set, frozenset, range, Mapping))
            or is_instance(on, "sympy", "Set"))
        span = Span(variable, list(on) if is_list else [])
        if variable is None and len(span.ends) == 3 and _is_variable(span.ends[0]):
            span = Span(span.ends[0], span.ends[1:])
    if len(span.ends) != 2:
        raise ValueError(f'on needs two ends, as in on=(0, "inf") or on="[0,1]", not {on!r}')
    return span


def spans_of(on: Interval | None) -> list[Span]:
    if not isinstance(on, Mapping):
        return [] if on is None else [_span(None, on)]
    if not on or not all(map(_is_variable, on)):
        raise ValueError("on needs two ends, or a dict from variables to their intervals, as in "
                         f"on={{x: (0, 1)}}, not {on!r}")
    return [_span(variable, interval) for variable, interval in on.items()]
