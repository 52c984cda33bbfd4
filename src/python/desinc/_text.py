"""What a caller passes, as text for the parser, with each part kept in its place."""
from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any, Optional

from ._library import OK, Balls, FunctionOwner, Text, check, encode, lib
from ._numbers import Expression, Number, constant_text, is_instance, real_text
from ._sympy import Printer
from ._warnings import warn_about

Let = Optional[Mapping[Any, Expression]]
"""Definitions in order. A key is a name, or a SymPy symbol."""

_NAME = re.compile(r"(?!(?i:inf|infinity|oo)\Z)[A-Za-z_][A-Za-z0-9_]*")


def is_sympy(value: object) -> bool:
    return is_instance(value, "sympy", "Basic")


def _name(key: Any) -> str:
    name = key.name if is_instance(key, "sympy", "Symbol") else key
    match = _NAME.fullmatch(name) if isinstance(name, str) else None
    if not match:
        raise ValueError(f"let: {key!r} cannot be a name; use ASCII letters, digits and _")
    return encode(match[0]).decode()


def _alone(text: str) -> str:
    """Only a semicolon ends a definition, so a text without one stays where it is put."""
    plain = encode(text).decode()
    if ";" in plain:
        raise ValueError(f"expected one value, with no ';', not {plain[:60]!r}")
    return plain


def _is_number(text: str) -> bool:
    return bool(lib.desinc_number_parse(Balls(), encode(text), 64) == OK)


def _refuse_condition(f: object) -> None:
    """As a function it would be 1 or 0, which is seldom what was meant."""
    if isinstance(f, bool) or is_instance(f, "numpy", "bool_"):
        raise TypeError(f"expected a function, not {f}; an equation is Eq(a, b), not a == b")
    if is_instance(f, "sympy.logic.boolalg", "Boolean") and not is_instance(f, "sympy", "Expr"):
        raise ValueError(f"expected a function, not the condition {str(f)[:80]}; for 1 where it "
                         "holds, write Piecewise((1, condition), (0, True))")


class Scope:
    """The definitions of one question, which its expressions and numbers may use."""

    def __init__(self, let: Let = None) -> None:
        if let is not None and not isinstance(let, Mapping):
            raise TypeError(f"let must be a dict from names to values, not {type(let).__name__}")
        definitions: list[tuple[str, Any]] = [
            (_name(key), value) for key, value in (let or {}).items()]
        self.values = dict(definitions)
        self.printer = Printer(self.values)
        # SymPy may have simplified a symbol away, by the very thing that its value contradicts.
        self.printer.symbols.update(dict.fromkeys(filter(is_sympy, let or {})))
        self._prefix = ""
        for name, value in definitions:
            self._prefix += f"{name}={_alone(self._expression(value))};"
            varies = value.free_symbols if is_sympy(value) else (
                isinstance(value, str) and not _is_number(self._prefix + name))
            self.printer.defined[name] = value if varies else None

    def _expression(self, value: Expression) -> str:
        if isinstance(value, str):
            return encode(value).decode()
        if is_sympy(value):
            return self.printer.text(value)
        try:
            return constant_text(value)
        except TypeError:
            why = "; a Python function cannot be bounded" if callable(value) else ""
            raise TypeError("expected a string, a SymPy expression or a number, not "
                            f"{type(value).__name__}{why}") from None

    def with_definitions(self, text: str) -> bytes:
        return encode(self._prefix) + encode(text)

    def function(self, expression: Expression) -> FunctionOwner:
        _refuse_condition(expression)
        f, text = FunctionOwner(), self.with_definitions(self._expression(expression))
        check(lib.desinc_function_parse(f.out, text))
        warn_about(text)
        return f

    def claim(self, claim: object) -> bytes:
        if isinstance(claim, str):
            return self.with_definitions(claim)
        if not is_sympy(claim):
            raise TypeError(f"a claim is a string or a SymPy relation, not {type(claim).__name__}")
        return self.with_definitions(self.printer.claim(claim))

    def number(self, value: Number) -> bytes:
        """Text that needs no definitions, since the library reads a number by itself."""
        if isinstance(value, str):
            text = _alone(value)
        elif is_sympy(value):
            text = self.printer.number(value)
        else:
            return encode(real_text(value))
        if self._prefix and not _is_number(text):
            text = plain_number(encode(self._prefix + text))
        return encode(text)


def plain_number(text: bytes) -> str:
    """An exact number as the library prints it."""
    plain = Text()
    check(lib.desinc_number_text(plain.out, text))
    return str(plain)
