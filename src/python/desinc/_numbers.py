"""Python's numbers as exact text in the library's language.

A number is taken apart and written afresh, so nothing that its own __str__ says gets through.
"""
from __future__ import annotations

import operator
import sys
from decimal import Decimal
from typing import Any, SupportsComplex, SupportsFloat, Union

Number = Union[str, SupportsFloat]
"""A string as typed, or an int, float, Fraction, Decimal, or an mpmath, NumPy or SymPy number."""

Expression = Union[str, SupportsFloat, SupportsComplex, complex]
"""A string, a SymPy expression, or a constant."""

# mpmath's constants have no value until they are used.
_MPMATH_CONSTANTS = {"pi": "pi", "e": "e", "euler": "euler", "catalan": "catalan", "ln2": "log(2)",
                     "ln10": "log(10)", "phi": "(1+sqrt(5))/2", "degree": "pi/180",
                     "apery": "zeta(3)"}


def is_instance(value: object, module: str, name: str) -> bool:
    """isinstance for a class of an optional package, which this never imports."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def refuse_masked(value: Any) -> None:
    """NumPy keeps some number under a mask, and hands it out to anything that does not ask."""
    if is_instance(value, "numpy.ma", "MaskedArray") and sys.modules["numpy.ma"].is_masked(value):
        raise ValueError("a masked value is not a number; leave it out, as with compressed()")


def _integer(n: Any) -> str:
    # str refuses long integers.
    return format(Decimal(operator.index(n)), "f")


def _special(value: Any) -> str:
    if value > 0 or value < 0:
        return "inf" if value > 0 else "-inf"
    raise ValueError("NaN is not a number")


def _mpf(value: Any) -> str:
    mpmath = sys.modules.get("mpmath")
    if mpmath and isinstance(value, type(mpmath.pi)) and value is not mpmath.eps:
        for name, text in _MPMATH_CONSTANTS.items():
            if value is getattr(mpmath, name):
                return text
        raise ValueError(f"mpmath's {value.name} has no exact form here; +x is its rounded value")
    negative, mantissa, exponent, _ = value._mpf_
    if not mantissa and exponent:
        return _special(value)
    return f"{'-' if negative else ''}{operator.index(mantissa):#x}p{_integer(exponent)}"


def real_text(value: Any) -> str:
    """The exact value of a real number that is not a string."""
    if isinstance(value, float):
        text = float.hex(value)
        return _special(value) if text == "nan" else text
    if isinstance(value, Decimal):
        if Decimal.is_finite(value):
            return Decimal.__str__(value)
        return _special(0 if Decimal.is_nan(value) else value)
    if is_instance(value, "numpy", "ndarray") and value.ndim == 0:
        refuse_masked(value)
        return real_text(value.item())
    if hasattr(value, "_mpf_"):
        return _mpf(value)
    if hasattr(value, "numerator") and hasattr(value, "denominator"):
        top, bottom = value.numerator, value.denominator
    elif hasattr(value, "as_integer_ratio"):
        try:
            top, bottom = value.as_integer_ratio()
        except (OverflowError, ValueError):
            return _special(value)
    else:
        raise TypeError(f"expected a real number or a string, not {type(value).__name__}")
    return _integer(top) if bottom == 1 else f"{_integer(top)}/{_integer(bottom)}"


def is_complex(value: object) -> bool:
    return (isinstance(value, complex) or hasattr(value, "_mpc_")
            or is_instance(value, "numpy", "complexfloating"))


def constant_text(value: Any) -> str:
    """The same for a number that may be complex."""
    if is_complex(value):
        return f"({real_text(value.real)})+({real_text(value.imag)})*i"
    return real_text(value)
