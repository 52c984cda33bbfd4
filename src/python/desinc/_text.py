"""What a caller passes, as text for the parser, with each part kept in its place."""
from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from typing import Any, Optional

from ._domain import Interval, Span, spans_of
from ._library import OK, Balls, FunctionOwner, Text, check, encode, failure, lib
from ._numbers import Expression, Number, constant_text, is_instance, real_text
from ._sympy import Bound, Printer, is_placeholder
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


def _is_variable_in(text: str, name: str) -> bool:
    f = FunctionOwner()
    return bool(lib.desinc_function_parse(f.out, encode(text)) == OK
                and lib.desinc_function_variable(f, 0) == encode(name))


def _name_for(symbol: Any, taken: Collection[str]) -> str:
    """The symbol's own name, or the nearest to it that the language can declare."""
    name = re.sub(r"[^A-Za-z0-9_\u0391-\u03c9]", "", getattr(symbol, "name", symbol))
    for stem in name, name + "_", "t":
        while stem in taken:
            stem += "_"
        if _is_variable_in(f"for {stem} in (0,1): {stem}", stem):
            break
    return stem


def _without_letters(text: str, names: Collection[str]) -> str:
    """A variable called e or i hides that constant, which has another spelling."""
    for letter, spelling in ("e", "exp(1)"), ("i", "I"):
        if letter in names:
            text = re.sub(rf"(?<![\w.]){letter}(?!\w)", spelling, text)
    return text


def _is_integer(span: Span) -> bool:
    return getattr(span.variable, "is_integer", None) is True


class Scope:
    """The definitions and the variables of one question, which its expressions may use.

    `is_claim` says that the answer speaks of every point: then a closed end counts, and an integer
    symbol that `on` names takes only whole values.
    """

    def __init__(self, let: Let = None, on: Interval | None = None, is_claim: bool = False) -> None:
        if let is not None and not isinstance(let, Mapping):
            raise TypeError(f"let must be a dict from names to values, not {type(let).__name__}")
        definitions: list[tuple[str, Any]] = [
            (_name(key), value) for key, value in (let or {}).items()]
        self.values = dict(definitions)
        self.printer = Printer(self.values)
        self.spans = [span if is_claim else span._replace(closed=(False, False))
                      for span in spans_of(on)]
        self.printer.declare([span.variable for span in self.spans if span.variable is not None])
        self.has_region = len(self.spans) > 1 or is_claim and any(map(_is_integer, self.spans))
        # The interval for the options. A region is written into the text alone.
        self.span = self.spans[0] if self.spans and not self.has_region else None
        self._is_as_typed = True  # the last question's text is the user's own
        # SymPy may have simplified a symbol away, by the very thing that its value contradicts.
        self.printer.symbols.update(dict.fromkeys(filter(is_sympy, let or {})))
        self._prefix = ""
        self._translated: list[str] = []  # the definitions that were not strings
        for name, value in definitions:
            text = _alone(self._expression(value))
            self._prefix += f"{name}={text};"
            self._translated += [] if isinstance(value, str) else [text]
            varies = value.free_symbols if is_sympy(value) else (
                isinstance(value, str) and not _is_number(self.with_definitions(name).decode()))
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

    def _written(self, text: str, names: list[str]) -> bytes:
        """After the definitions, and with these names for the variables."""
        symbols = self.printer.placeholders
        named = dict(zip(self.printer.variables, names))
        for symbol in symbols:
            if symbol not in named:
                own = symbol.symbol if isinstance(symbol, Bound) else symbol
                named[symbol] = _name_for(own, [*self.values, *named.values(), "e", "i"])
        whole = "".join(self.printer.helpers) + self._prefix + text
        return encode(whole.translate({ord(mark): named[key] for key, mark in symbols.items()}))

    def with_definitions(self, text: str) -> bytes:
        """With no `for`, so the variable is t; or x, lest a string that says x be warned of."""
        is_x = self.printer.variables and str(self.printer.variables[0]) == "x"
        return self._written(text, ["x" if is_x else "t"])

    def _end(self, end: Any, names: list[str]) -> str:
        """In a region it may use the earlier variables."""
        if self.has_region and isinstance(end, str):
            return _alone(end)
        varies = self.has_region and is_sympy(end)
        return _without_letters(self.printer.text(end) if varies else self._number(end), names)

    def _declaration(self, span: Span, names: list[str]) -> str:
        lower, upper = (self._end(end, names) for end in span.ends)
        kind = "integer " if self.has_region and _is_integer(span) else ""
        key = self.printer.variable if span.variable is None else span.variable
        return (f"{kind}{self.printer.placeholders[key]} in {'(['[span.closed[0]]}{lower},"
                f"{upper}{')]'[span.closed[1]]}")

    def _names(self) -> list[str]:
        names: list[str] = []
        for variable in self.printer.variables:
            names.append(_name_for(variable, [*self.values, *names]))
        return names

    def with_for(self, text: str, is_typed: bool = False) -> bytes:
        """With a `for` that declares the variables by their own names."""
        spans = self.spans or [Span(None, ["-inf", "inf"])]
        names = self._names()
        header = ", ".join(self._declaration(span, names) for span in spans)
        if not is_typed:
            text = _without_letters(text, names)
        if any(_without_letters(part, names) != part for part in self._translated):
            raise ValueError("a variable called e or i hides the constant that let uses; rename it")
        definitions, semicolon, rest = text.rpartition(";")
        if re.match(r"\s*(for\s|\u2200)", rest):
            raise ValueError("the text has a for, so on cannot name its variables too")
        return self._written(f"{definitions}{semicolon}for {header}: {rest}", names)

    def _is_increasing(self) -> bool:
        if not self.span:
            return True
        lower, upper = map(self._number, self.span.ends)
        return _is_less(lower, upper)

    def _question(self, text: str, is_typed: bool, takes_for: bool) -> bytes:
        """The variable keeps its name, unless a string may be calling it t."""
        self._is_as_typed = is_typed
        is_named = any(span.variable is not None for span in self.spans)
        has_string = is_typed or any(isinstance(v, str) for v in self.printer.defined.values())
        if not self.has_region:
            if not self.printer.variables or has_string and not is_named:
                return self.with_definitions(text)
            name = self._names()[0]
            is_letter = not has_string and name != "u" and _is_variable_in(name, name)
            if is_letter or not (takes_for and self._is_increasing()):
                return self._written(text, [name]) if is_letter else self.with_definitions(text)
        self._is_as_typed = False
        return self.with_for(text, is_typed)

    def failure(self, status: int) -> Exception:
        """The library's, without a column of text that the user has not seen."""
        error = failure(status)
        place = re.match(r"(?:(the definition of (\w+)), )?column \d+: ", str(error))
        if place and not (isinstance(self.values.get(place[2], ""), str) if place[2]
                          else self._is_as_typed):
            error.args = (f"{place[1]}: " * bool(place[1]) + str(error)[place.end():],)
        return error

    def function(self, expression: Expression, takes_for: bool = True,
                 is_equation: bool = False) -> FunctionOwner:
        """An equation is SymPy's Eq, or a string with or without its `=`."""
        if is_equation and is_instance(expression, "sympy", "Equality"):
            text = self.printer.difference(expression)
        else:
            _refuse_condition(expression)
            text = self._expression(expression)
        f, whole = FunctionOwner(), self._question(text, isinstance(expression, str), takes_for)
        parse = lib.desinc_equation_parse if is_equation else lib.desinc_function_parse
        if (status := parse(f.out, whole)) != OK:
            raise self.failure(status)
        warn_about(whole)
        return f

    def claim(self, claim: object) -> bytes:
        if isinstance(claim, str):
            return self._question(claim, True, True)
        if not is_sympy(claim):
            hint = "; an equation is Eq(a, b), not a == b" if isinstance(claim, bool) else ""
            raise TypeError("a claim is a string or a SymPy relation, not "
                            f"{type(claim).__name__}{hint}")
        return self._question(self.printer.claim(claim), False, True)

    def _number(self, value: Number) -> str:
        if not isinstance(value, str) and not is_sympy(value):
            return real_text(value)
        text = _alone(value) if isinstance(value, str) else self.printer.number(value)
        if not any(map(is_placeholder, text)) and (
                _is_number(text) or isinstance(value, str) and not self._prefix):
            return text
        plain, self._is_as_typed = Text(), isinstance(value, str)
        if (status := lib.desinc_number_text(plain.out, self.with_definitions(text))) != OK:
            raise self.failure(status)
        return str(plain)

    def number(self, value: Number) -> bytes:
        """Text that needs no definitions, since the library reads a number by itself."""
        return encode(self._number(value))


def _is_less(first: str, second: str) -> bool:
    """Whether the first exact number is readily seen to be the smaller."""
    gap = Balls()
    if plain_number(encode(first)) == "-inf" or plain_number(encode(second)) == "inf":
        return plain_number(encode(first)) != plain_number(encode(second))
    return bool(lib.desinc_number_parse(gap, encode(f"({second})-({first})"), 256) == OK
                and gap.bounds(0, 3, significant=True)[0] > 0)


def plain_number(text: bytes) -> str:
    """An exact number as the library prints it."""
    plain = Text()
    check(lib.desinc_number_text(plain.out, text))
    return str(plain)
