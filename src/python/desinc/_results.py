"""Answers as plain Python values, which hold nothing of the library's."""
from __future__ import annotations

import decimal
import sys
from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from decimal import Decimal
from numbers import Number
from typing import Any, Literal, NamedTuple, cast

from ._errors import Undecided
from ._library import Balls, check, decode, encode, lib
from ._numbers import is_complex, real_text
from ._text import Scope, is_sympy, plain_number

Guarantee = Literal["proved", "conditional", "none"]


def guarantee_name(code: int) -> Guarantee:
    return cast(Guarantee, decode(lib.desinc_guarantee_name(code)))


def context(digits: int) -> decimal.Context:
    """Arithmetic that owes nothing to the caller's decimal context."""
    return decimal.Context(digits, decimal.ROUND_HALF_EVEN, decimal.MIN_EMIN, decimal.MAX_EMAX,
                           traps=[])


def midpoint(lower: Decimal, upper: Decimal) -> Decimal:
    digits = max(len(lower.as_tuple().digits), len(upper.as_tuple().digits)) + 2
    return context(digits).divide(context(digits).add(lower, upper), 2)


def for_notebook(latex: str | None) -> str | None:
    """Not every notebook knows LaTeX's own signs for a display."""
    return latex and latex.replace("\n\\[\n", "\n$$\n").replace("\n\\]\n", "\n$$\n")


def _decimal_latex(x: Decimal) -> str:
    if x.is_infinite():
        return "-\\infty" if x < 0 else "\\infty"
    digits, _, exponent = f"{x:g}".partition("e")
    return f"{digits} \\cdot 10^{{{int(exponent)}}}" if exponent else digits


def _at_most(first: str, second: str) -> bool:
    """Compares two exact numbers, which the library has printed or Python has."""
    if first == second or first == "-inf" or second == "inf":
        return True
    if first == "inf" or second == "-inf":
        return False
    gap, text = Balls(), encode(f"({second})-({first})")
    for prec in (64, 4 * len(text) + 256, 16 * len(text) + 4096):
        check(lib.desinc_number_parse(gap, text, prec))
        lower, upper = gap.bounds(0, 3, significant=True)
        if lower >= 0 or upper < 0:
            return lower >= 0
    raise Undecided(f"cannot tell {first[:60]} from {second[:60]}")


@dataclass(frozen=True, repr=False)
class Enclosure:
    """lower <= the true value <= upper. For a complex value these bound its real part."""

    lower: Decimal
    upper: Decimal
    guarantee: Guarantee = "proved"
    assumptions: tuple[str, ...] = ()
    imag: Enclosure | None = None
    """The imaginary part of a complex integral."""
    at: Decimal | dict[str, Decimal] | None = field(default=None, hash=False)
    """For an infimum or a supremum, a place near which it is taken or approached; with several
    variables, a value for each name."""
    statement: str | None = field(default=None, compare=False)
    """For an integral or a range, what was shown, in a form fit to cite."""
    latex: str | None = field(default=None, compare=False)
    """The same in LaTeX."""

    @property
    def mid(self) -> Decimal:
        """The midpoint: an estimate, not a bound."""
        return midpoint(self.lower, self.upper)

    def __float__(self) -> float:
        if self.imag is not None:
            raise TypeError("this enclosure is complex; use complex()")
        return float(self.mid)

    def __complex__(self) -> complex:
        return complex(float(self.mid), 0 if self.imag is None else float(self.imag))

    def __contains__(self, x: Any) -> bool:
        """Whether the number, or all of another enclosure, lies in this one. Nothing is rounded."""
        if isinstance(x, Enclosure):
            real, imag = [x.lower, x.upper], x.imag or 0
        elif is_sympy(x) and x.is_number and x.is_extended_real is False:
            part, imag = x.as_real_imag()
            real = [part]
        elif is_complex(x) and not is_sympy(x):
            real, imag = [x.real], x.imag
        else:
            real, imag = [x], 0
        if not all(map(self._holds, real)):
            return False
        if self.imag is None and not isinstance(imag, Enclosure) and imag == 0:
            return True
        return imag in (self.imag or Enclosure(Decimal(0), Decimal(0)))

    def _holds(self, x: Any) -> bool:
        if x.is_nan() if isinstance(x, Decimal) else x != x:
            return False
        if isinstance(x, (int, float, Decimal)):
            exact = Decimal.from_float(x) if isinstance(x, float) else x
            return self.lower <= exact <= self.upper
        text = plain_number(Scope().number(x))
        return _at_most(real_text(self.lower), text) and _at_most(text, real_text(self.upper))

    def _real_ends(self) -> tuple[str, str]:
        if self.imag is not None:
            raise TypeError("this enclosure is complex, so it has no order")
        if self.guarantee == "none":
            raise Undecided("this is an approximation with no bound, so it cannot be compared")
        return real_text(self.lower), real_text(self.upper)

    def _is_at_most(self, other: Any, swapped: bool) -> bool:
        """Whether self <= other, or the reverse, whichever values in the enclosures are true."""
        sides = [self._real_ends(), other._real_ends() if isinstance(other, Enclosure)
                 else (plain_number(Scope().number(other)),) * 2]
        left, right = reversed(sides) if swapped else sides
        if _at_most(left[1], right[0]):
            return True
        if not _at_most(left[0], right[1]):
            return False
        raise Undecided(f"cannot order {str(self)[:200]} and {str(other)[:200]}; try more digits")

    def __le__(self, other: Any) -> bool:
        return self._is_at_most(other, False)

    def __ge__(self, other: Any) -> bool:
        return self._is_at_most(other, True)

    def __lt__(self, other: Any) -> bool:
        return not self >= other

    def __gt__(self, other: Any) -> bool:
        return not self <= other

    def __eq__(self, other: Any) -> bool:
        """Two enclosures are equal as records. A number is compared with the true value."""
        if isinstance(other, Enclosure):
            return all(getattr(self, f.name) == getattr(other, f.name)
                       for f in fields(self) if f.compare)
        if not isinstance(other, Number) and not (is_sympy(other) and other.is_number):
            return NotImplemented
        if self.guarantee != "none" and other not in self:
            return False
        if self.guarantee != "none" and all(x.lower == x.upper for x in (self, self.imag or self)):
            return True
        raise Undecided(f"{str(self)[:200]} holds {other}, and other numbers too; test with `in`")

    def _sympy_(self) -> None:
        """Or SymPy would take the midpoint for the value, as in pi < enclosure."""
        raise sys.modules["sympy"].SympifyError(self)

    def __format__(self, spec: str) -> str:
        """With a specification, the midpoint: an estimate, like float()."""
        if not spec:
            return str(self)
        with decimal.localcontext(context(decimal.MAX_PREC)):
            real = format(self.mid, spec)
        return real if self.imag is None else f"{real} + {self.imag:{spec}}*i".replace("+ -", "- ")

    def _interval_latex(self) -> str:
        real = f"\\left[{_decimal_latex(self.lower)}, {_decimal_latex(self.upper)}\\right]"
        return real if self.imag is None else f"{real} + {self.imag._interval_latex()} i"

    def _repr_latex_(self) -> str | None:
        if self.latex and self.at is None:
            return for_notebook(self.latex)
        return f"${self._interval_latex()}$" if self.guarantee == "proved" else None

    def __str__(self) -> str:
        real = f"[{self.lower:g}, {self.upper:g}]"
        return real if self.imag is None else f"{real} + {self.imag}*i"

    def __repr__(self) -> str:
        return f"<Enclosure {self}, {self.guarantee}>"


class Extrema(NamedTuple):
    """The infimum and the supremum on the interval."""

    inf: Enclosure
    sup: Enclosure

    def _repr_latex_(self) -> str | None:
        return for_notebook(self.inf.latex)


class OneExtreme(NamedTuple):
    """The same when one of them was asked for alone. The other is None."""

    inf: Enclosure | None
    sup: Enclosure | None

    def _repr_latex_(self) -> str | None:
        return for_notebook(next(end.latex for end in self if end is not None))


class Skipped(NamedTuple):
    """An exact point that was stepped over, and why: "pole", "jump" or "no value"."""

    point: str
    why: str


class Roots(list[Enclosure]):
    """In increasing order. Each holds exactly one solution, and there are no others."""

    def __init__(self, roots: Iterable[Enclosure], statement: str, guarantee: Guarantee,
                 assumptions: tuple[str, ...], skipped: tuple[Skipped, ...],
                 period: str | None, latex: str | None = None) -> None:
        super().__init__(roots)
        self.statement = statement
        self.guarantee = guarantee
        self.assumptions = assumptions
        self.skipped = skipped
        self.period = period
        self.latex = latex

    def _repr_latex_(self) -> str | None:
        return for_notebook(self.latex)


@dataclass(frozen=True)
class Proof:
    """A statement that holds. It is always true: anything else raises."""

    statement: str
    guarantee: Guarantee
    assumptions: tuple[str, ...]
    skipped: tuple[Skipped, ...]
    period: str | None  # with which the skipped points recur
    latex: str | None = field(default=None, compare=False, repr=False)
    """The statement in LaTeX."""

    def _repr_latex_(self) -> str | None:
        return for_notebook(self.latex)

    def __str__(self) -> str:
        return self.statement


class SwitchingPoint(NamedTuple):
    """Q(y) < sqrt(6) and y_L < y < a_L."""

    Q: Enclosure
    y_L: Enclosure
    a_L: Enclosure
