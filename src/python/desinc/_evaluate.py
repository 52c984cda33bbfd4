"""Values straight from a formula: of a constant, or of a function at points."""
from __future__ import annotations

import ctypes
from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal
from typing import TYPE_CHECKING, Any, overload

from ._domain import Interval
from ._library import AnswerOwner, Balls, FunctionOwner, Path, encode_path, lib
from ._meaning import check_meaning
from ._numbers import Expression, Number
from ._options import Options
from ._points import at_points, check_batch, within_decimals
from ._questions import _integral, _settle
from ._results import Enclosure
from ._text import Let, Scope, is_sympy

if TYPE_CHECKING:
    from numpy.typing import NDArray


class _Direct:
    def __init__(self, f: FunctionOwner, options: Options, relative: bool) -> None:
        self._f, self._options, self._relative = f, options, relative
        self._places: int = lib.desinc_direct_places(options) + relative
        self._complex = bool(lib.desinc_function_is_complex(f))

    def __call__(self, texts: list[bytes]) -> list[Enclosure]:
        count = len(texts)
        real, imag = Balls(count), Balls(count)
        array = (ctypes.c_char_p * count)(*texts)
        check_batch(self._options.run(lib.desinc_direct_eval, real, imag, self._f, array, count),
                    self, texts)
        values = [self._rounded(real, i) for i in range(count)]
        return [replace(value, imag=self._rounded(imag, i)) if self._complex else value
                for i, value in enumerate(values)]

    def _rounded(self, balls: Balls, i: int) -> Enclosure:
        if sign := lib.bridge_infinite_sign(balls[i]):
            infinity = Decimal("inf" if sign > 0 else "-inf")
            return Enclosure(infinity, infinity)
        return within_decimals(Enclosure(*balls.bounds(i, self._places, self._relative)))


def _declared_interval(f: Expression, let: Let) -> Interval | None:
    """SymPy has simplified by the sign that the variable was declared to have."""
    expression: Any = f
    defined = {str(name) for name in let or {}}
    for symbol in expression.free_symbols if is_sympy(f) else ():
        if str(symbol) not in defined and (symbol.is_nonnegative or symbol.is_nonpositive):
            return (0, "inf") if symbol.is_nonnegative else ("-inf", 0)
    return None


@overload
def evaluate(f: Expression, at: NDArray[Any], *,  # type: ignore[misc]
             digits: int | None = ..., tol: Number | None = ..., relative: bool = ...,
             on: Interval | None = ..., let: Let = ..., effort: int = ...) -> list[Enclosure]: ...


@overload
def evaluate(f: Expression, at: Number | None = ..., *,  # type: ignore[misc]
             digits: int | None = ..., tol: Number | None = ..., relative: bool = ...,
             on: Interval | None = ..., let: Let = ..., save: Path | None = ...,
             effort: int = ...) -> Enclosure: ...


@overload
def evaluate(f: Expression, at: Iterable[Number], *,
             digits: int | None = ..., tol: Number | None = ..., relative: bool = ...,
             on: Interval | None = ..., let: Let = ..., effort: int = ...) -> list[Enclosure]: ...


def evaluate(f: Expression, at: Any = None, *, digits: int | None = None,
             tol: Number | None = None, relative: bool = False, on: Interval | None = None,
             let: Let = None, save: Path | None = None, effort: int = 1) -> Any:
    """Encloses a constant, or f at a number, over an Enclosure, or at each of many.

    The value may be complex. A limit stands in at a removable singularity, at an infinity, and at
    an end of `on`. `save` writes a certificate of a constant. Raises Refuted if a limit is proved
    not to exist, and ValueError at a point where f is proved to have no value.
    """
    if at is not None and save is not None:
        raise ValueError("only a constant has a certificate, so save does not go with at")
    scope, answer = Scope(let, _declared_interval(f, let) if on is None else on), AnswerOwner()
    path = None if save is None else encode_path(save)
    options = Options(scope, scope.span, digits, tol, effort=effort, relative=relative)
    function = scope.function(f, takes_for=False)
    check_meaning(scope, options, with_ends=True)
    if at is not None:
        return at_points(_Direct(function, options, bool(relative)), scope, at)
    _settle(scope, options.run(lib.desinc_constant, answer.out, function), answer, path)
    return _integral(answer)
