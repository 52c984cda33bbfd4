"""A Sinc series with its bound."""
from __future__ import annotations

import ctypes
from collections.abc import Iterable
from decimal import Decimal
from typing import TYPE_CHECKING, Any, NamedTuple, overload

from . import _plot
from ._domain import Interval, spans_of
from ._library import (ApproxOwner, Balls, Borrowed, FunctionOwner, Path, TableOwner, Text, check,
                       decode, encode, encode_path, lib, read_bound, read_texts)
from ._numbers import Number
from ._options import Options, tolerance
from ._points import at_points, check_batch, point_text, within_decimals
from ._results import Enclosure, Guarantee, context, guarantee_name, midpoint
from ._table import Table
from ._text import Scope, plain_number

if TYPE_CHECKING:
    from numpy.typing import NDArray


class Piece(NamedTuple):
    """One series: t = shift + scale * map(kh) for k = -M..N. The strings are exact numbers."""

    left: str
    right: str
    map: str
    shift: str
    scale: str
    h: str
    M: int
    N: int


class CPiece(ctypes.Structure):
    _fields_ = [*((name, ctypes.c_char_p) for name in ["from", "to", "map", "shift", "scale", "h"]),
                ("M", ctypes.c_ssize_t), ("N", ctypes.c_ssize_t),
                *((name, ctypes.c_char_p) for name in ["weight", "part", "value"])]


class Approximant:
    """Encloses f anywhere in its interval. It does not change, and threads may share it."""

    bound: Decimal
    """sup |f - series|; if `relative`, as a fraction of |f|."""
    guarantee: Guarantee
    assumptions: tuple[str, ...]
    samples: int
    relative: bool
    primitive: bool

    def __init__(self, owner: ApproxOwner | Borrowed, scope: Scope,
                 f: FunctionOwner | None = None) -> None:
        """Use approximate, load or verify."""
        self._owner, self._scope, self._f = owner, scope, f
        self._places: int = lib.desinc_approx_places(owner)
        self.bound = read_bound(lib.desinc_approx_bound, owner)
        self.guarantee = guarantee_name(lib.desinc_approx_guarantee(owner))
        self.assumptions = read_texts(lib.desinc_approx_assumption, owner)
        self.samples = lib.desinc_approx_samples(owner)
        self.relative = bool(lib.desinc_approx_is_relative(owner))
        self.primitive = bool(lib.desinc_approx_is_primitive(owner))

    @property
    def statement(self) -> str:
        """The claim, in a form fit to cite."""
        text = Text()
        text.take(lib.desinc_approx_statement(self._owner))
        return str(text).rstrip()

    @property
    def pieces(self) -> list[Piece]:
        """From left to right."""
        pieces, c = [], CPiece()
        for i in range(lib.desinc_approx_pieces(self._owner)):
            check(lib.desinc_approx_piece(ctypes.byref(c), self._owner, i))
            left, right = decode(getattr(c, "from")), decode(c.to)
            pieces.append(Piece(left, right, decode(c.map), decode(c.shift), decode(c.scale),
                                decode(c.h), c.M, c.N))
        return pieces

    def nodes(self) -> list[float]:
        """Where f was sampled, from left to right, rounded to floats."""
        balls = Balls(self.samples)
        lib.desinc_approx_nodes(balls, self._owner, 96)
        return [float(midpoint(*balls.bounds(i, 20, True))) for i in range(self.samples)]

    @overload
    def __call__(self, t: NDArray[Any]) -> list[Enclosure]: ...  # type: ignore[misc]

    @overload
    def __call__(self, t: Number) -> Enclosure: ...  # type: ignore[misc]

    @overload
    def __call__(self, t: Iterable[Number]) -> list[Enclosure]: ...

    def __call__(self, t: Any) -> Any:
        """Encloses f at a number, over an Enclosure, or at each of many.

        At an end of the interval it encloses the limit. For speed in doubles, see `table`.
        """
        return at_points(self._enclose, self._scope, t)

    def _enclose(self, texts: list[bytes]) -> list[Enclosure]:
        balls = Balls(len(texts))
        array = (ctypes.c_char_p * len(texts))(*texts)
        status = lib.desinc_approx_eval_str_vec(balls, self._owner, array, len(texts))
        check_batch(status, self._enclose, texts)
        return [within_decimals(Enclosure(*self._bounds(balls, i), self.guarantee,
                                          self.assumptions)) for i in range(len(texts))]

    def _bounds(self, balls: Balls, i: int) -> tuple[Decimal, Decimal]:
        return balls.bounds(i, self._places + self.relative, significant=self.relative)

    def series(self, t: Number) -> Decimal:
        """The series' own value, which is within about `bound` of f. It needs no guarantee."""
        ball = Balls()
        check(lib.desinc_approx_sum_str(ball, self._owner, point_text(self._scope, t)))
        return midpoint(*self._bounds(ball, 0))

    def save(self, path: Path) -> None:
        """Writes a certificate, for `load` and `verify`."""
        lib.bridge_enter_thread()
        check(lib.desinc_approx_save(self._owner, encode_path(path)))

    def table(self, *, digits: int | None = None, tol: Number | None = None) -> Table:
        """f in doubles with a proved absolute error: by default, the least that can be had.

        If `relative`, so is the error: by default the tolerance, or 1e-15 if that is more.
        """
        table, eps = TableOwner(), tolerance(self._scope, digits, tol)
        check(Options(self._scope).run(lib.desinc_table_build, table.out, self._owner, eps))
        return Table(table)

    def export(self, path: Path, name: str, *, digits: int | None = None,
               tol: Number | None = None) -> Table:
        """Writes that table as a C99 file that defines double name(double t), and returns it."""
        check(lib.desinc_table_check_name(encode(name)))
        table = self.table(digits=digits, tol=tol)
        table.export(path, name)
        return table

    def plot(self, path: Path | None = None, *, on: Interval | None = None) -> Any:
        """Draws f with its nodes, and the error under its bound. Returns Matplotlib's Figure.

        With a path the picture is saved there; without, it is pyplot's to show. `on` is the part
        to draw, by default the part in which f visibly changes.
        """
        pieces = self.pieces
        texts = ([encode(pieces[0].left), encode(pieces[-1].right)] if on is None
                 else [self._scope.number(end) for span in spans_of(on) for end in span.ends])
        left, right = map(_estimate, texts)
        subject = _plot.Subject(
            letter="P" if self.primitive else "f", value=self.series, nodes=self.nodes(),
            error=None if self._f is None or self.primitive else self._error,
            cuts=[_estimate(encode(piece.left)) for piece in pieces[1:]], bound=self.bound,
            relative=self.relative, guarantee=self.guarantee)
        return _plot.draw(subject, left, right, path)

    def _error(self, t: float) -> Decimal:
        """|series - f| as a picture shows it; NaN where f's formula is not accurate enough."""
        balls, prec = Balls(2), 2 * lib.desinc_approx_prec(self._owner) + 64
        check(lib.desinc_number_parse(balls[0], point_text(self._scope, t), prec))
        lib.desinc_function_eval(balls[1], self._f, balls[0], prec)
        value, few = self.series(t), context(6)
        low, high = (few.subtract(end, value) for end in self._bounds(balls, 1))
        if not low.is_finite() or few.subtract(high, low) >= low.copy_abs():
            return Decimal("NaN")
        return (few.divide(low, value) if self.relative else low).copy_abs()

    def __repr__(self) -> str:
        kind = "relative bound" if self.relative else "bound"
        return f"<Approximant of {self.samples} samples, {kind} {self.bound:g}, {self.guarantee}>"


def _estimate(number: bytes) -> float:
    if plain_number(number) in ("inf", "-inf"):
        return float(plain_number(number))
    ball = Balls()
    check(lib.desinc_number_parse(ball, number, 96))
    return float(midpoint(*ball.bounds(0, 20, True)))
