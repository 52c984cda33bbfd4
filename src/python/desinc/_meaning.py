"""Refuses a SymPy expression that, on the interval, means something else than its translation.

SymPy simplifies by what a symbol was declared to be, before the package sees the expression. And it
takes the derivative of a jump to be a delta, where the library differentiates point by point.
"""
from __future__ import annotations

import ctypes
import re
import sys
from typing import Any

from ._domain import Span
from ._library import INVALID, OK, REFUTED, UNDECIDED, AnswerOwner, FunctionOwner, decode, lib
from ._numbers import is_complex
from ._options import Options
from ._sympy import Step
from ._text import Scope, is_sympy, plain_number
from ._warnings import warn

# What a declaration says of a real value, as a claim. The stronger ones come first.
_CLAIMS = {
    ("even", True): "{0}/2 <= floor({0}/2)",
    ("odd", True): "({0}+1)/2 <= floor(({0}+1)/2)",
    ("integer", True): "{0} <= floor({0})",
    ("zero", True): "abs({0}) <= 0",
    ("positive", True): "{0} > 0",
    ("negative", True): "{0} < 0",
    ("nonnegative", True): "{0} >= 0",
    ("nonpositive", True): "{0} <= 0",
    ("positive", False): "{0} <= 0",
    ("negative", False): "{0} >= 0",
    ("nonnegative", False): "{0} < 0",
    ("nonpositive", False): "{0} > 0",
    ("integer", False): "{0} > floor({0})",
    ("zero", False): "abs({0}) > 0",
}

# Every interval holds a number of which each of these is false.
_NO_INTERVAL = [
    *((fact, True) for fact in """prime even odd integer zero rational irrational algebraic
        transcendental imaginary infinite""".split()),
    *((fact, False) for fact in """commutative complex real rational irrational algebraic
        transcendental nonzero""".split())]

_EVERY_INTEGER = [("integer", True), ("rational", True), ("algebraic", True), ("irrational", False),
                  ("transcendental", False), ("noninteger", False)]

# All that a plain Symbol is declared to be.
_COMMUTATIVE = {("commutative", True)}

# How far past a finite end a jump at that end is looked for.
_MARGIN = "2^-100"

_Fact = tuple[str, bool]


def _declared(symbol: Any) -> list[_Fact]:
    """With all that follows from it, in the order in which a message should name it."""
    # Values here are finite, so "extended_positive" says the same as "positive".
    facts = {(name.removeprefix("extended_"), holds) for name, holds in symbol.assumptions0.items()}
    ranked = dict.fromkeys(fact for fact in [*_NO_INTERVAL, *_CLAIMS, *sorted(facts)]
                           if fact in facts)
    return sorted(ranked, key=lambda fact: not fact[1])


def _words(symbol: Any, fact: _Fact) -> str:
    return f"SymPy takes {symbol} to be {'' if fact[1] else 'not '}{fact[0]}"


class _Question:
    def __init__(self, scope: Scope, options: Options, with_ends: bool) -> None:
        self._scope, self._closed = scope, options.closed
        self._with_ends = with_ends or any(self._closed)
        self._ends = [plain_number(end) for end in options.ends]
        # An integral's ends may come in either order, which a claim refuses.
        if self._prove("0 < 1") == INVALID:
            self._ends.reverse()
        self._interval = "that on gives" if scope.has_region else (
            f"{'(['[self._closed[0]]}{self._ends[0]}, {self._ends[1]}{')]'[self._closed[1]]}")
        self._doubted: set[Any] = set()

    def is_empty(self) -> bool:
        return self._prove("0 < 1") == INVALID

    def _prove(self, claim: str) -> int:
        answer = AnswerOwner()
        if self._scope.has_region:
            return Options(self._scope).run(lib.desinc_prove, answer.out,
                                            self._scope.with_for(claim))
        return Options(self._scope, Span(None, self._ends, self._closed)).run(
            lib.desinc_prove, answer.out, self._scope.with_definitions(claim))

    def check_variable(self, symbol: Any, variable: Any) -> None:
        name = self._scope.printer.placeholders[variable]
        is_whole = self._scope.has_region and getattr(variable, "is_integer", None)
        for fact in _declared(symbol):
            if is_whole and fact in _EVERY_INTEGER:
                continue
            if fact in _NO_INTERVAL or not self._may_hold(symbol, fact, name):
                raise ValueError(f"{_words(symbol, fact)}, which the interval {self._interval} "
                                 "contradicts; declare the symbol real, or change the interval")

    def check_defined(self, symbol: Any, value: Any) -> None:
        tree = self._tree(symbol.name, value)
        for fact in _declared(symbol):
            known = getattr(tree, f"is_{fact[0]}", None)
            if known is fact[1] and not tree.free_symbols:
                continue
            if known is (not fact[1]) or not self._may_hold(symbol, fact, symbol.name):
                raise ValueError(f"{_words(symbol, fact)}, which its value in let contradicts")

    def _may_hold(self, symbol: Any, fact: _Fact, name: str) -> bool:
        if fact not in _CLAIMS or symbol in self._doubted:
            return True
        status = self._prove(_CLAIMS[fact].format(name))
        # A claim about a complex value is invalid, and only SymPy judges that.
        if status == UNDECIDED:
            self._doubted.add(symbol)
            warn(f"{_words(symbol, fact)}, which could not be shown on {self._interval}")
        return status != REFUTED

    def _tree(self, name: str, value: Any) -> Any:
        """The value for SymPy to judge, or None. What it denies is false wherever t is not 0."""
        sympy = sys.modules["sympy"]
        if is_sympy(value) or is_complex(value):
            tree = sympy.sympify(value)
            exact = {x: sympy.Rational(x) for x in tree.atoms(sympy.Float)}
            printer = self._scope.printer
            varying = {symbol: sympy.Dummy(nonzero=True) for symbol in tree.free_symbols
                       if printer.variable_of(symbol) is not None}
            return tree.xreplace({**exact, **varying})
        try:
            text = plain_number(self._scope.with_definitions(name))
        except ValueError:
            return None
        return sympy.Rational(text) if re.fullmatch(r"-?\d{1,999}(/\d{1,999})?", text) else None

    def check_step(self, step: Step) -> None:
        # The first term jumps where the step does. The second is 1, but has no value where the step
        # has no derivative, so a search for 3, which the sum never is, must list those points.
        f = FunctionOwner()
        text = self._scope.with_definitions(f"atan({step.text})+sign(2+atan(diff({step.text})))")
        status = lib.desinc_function_parse(f.out, text)
        for ends in [*self._widened(), self._ends] if status == OK else []:
            answer = AnswerOwner()
            status = Options(self._scope, Span(None, ends)).run(lib.desinc_roots, answer.out, f,
                                                                b"3")
            if status == OK:
                break
        name = f"SymPy's {str(step.derivative)[:80]}"
        if status != OK:
            raise ValueError(f"{name} has a delta at any jump, and it could not be shown that "
                             f"there is none on {self._interval}; call doit() first")
        why, i = ctypes.c_char_p(), 0
        while point := lib.desinc_answer_skipped(answer, i, ctypes.byref(why)):
            if why.value == b"jump":
                raise ValueError(f"{name} is not supported here: it differentiates a jump or a "
                                 f"pole at {decode(point)}, and SymPy's derivative of a jump is a "
                                 "delta")
            i += 1

    def _widened(self) -> list[list[str]]:
        """The interval with its finite ends inside, if they count; then with each of them alone."""
        if not self._with_ends:
            return []
        low, high = self._ends
        lower = low if low.endswith("inf") else f"({low})-{_MARGIN}"
        higher = high if high.endswith("inf") else f"({high})+{_MARGIN}"
        return [[lower, higher], [lower, high], [low, higher]]


def check_meaning(scope: Scope, options: Options, with_ends: bool = False) -> None:
    """Call it once all of a question has been translated. A delta at an end counts `with_ends`."""
    printer = scope.printer
    variables = {**{symbol: printer.variable_of(symbol) for symbol in printer.symbols},
                 **printer.arguments}
    symbols = [symbol for symbol in variables if set(_declared(symbol)) - _COMMUTATIVE]
    if not symbols and not printer.steps:
        return
    question = _Question(scope, options, with_ends)
    if question.is_empty():
        return
    for symbol in symbols:
        if variables[symbol] is not None:
            question.check_variable(symbol, variables[symbol])
        else:
            question.check_defined(symbol, scope.values[symbol.name])
    if printer.steps and scope.has_region:
        raise ValueError("a Derivative that may have a delta needs one real variable; call doit()")
    for step in printer.steps:
        question.check_step(step)
