"""One function for each question that the library answers."""
from __future__ import annotations

import ctypes
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Literal, overload

from ._approximant import Approximant
from ._coq import CoqFile
from ._domain import Interval
from ._errors import Refuted, Undecided
from ._library import (OK, AnswerOwner, ApproxOwner, Balls, Borrowed, Path, TableOwner, Text, check,
                       decode, encode_path, integer, lib, read_texts)
from ._meaning import check_meaning
from ._numbers import Expression, Number, is_instance
from ._options import Options
from ._results import (Enclosure, Extrema, OneExtreme, Proof, Roots, Skipped, SwitchingPoint,
                       guarantee_name)
from ._table import Table
from ._text import Let, Scope, plain_number
from ._warnings import warn_about

_KINDS = ("inequality", "range", "roots", "integral", "approximant", "constant", "lemmas",
          "table")


@dataclass(frozen=True)
class Verified(Proof):
    """A certificate that has been checked afresh."""

    kind: str = "inequality"
    """One of "inequality", "integral", "range", "constant", "approximant", "lemmas", "table"."""
    enclosure: Enclosure | None = None
    approximant: Approximant | None = None
    extrema: Extrema | OneExtreme | None = None


def _decimal(number: bytes, side: int) -> Decimal:
    """A certificate's bound may be any exact number; it is then rounded outward."""
    if re.fullmatch(rb"-?(inf|\d+(\.\d+)?(e[-+]?\d{1,18})?)", number):
        return Decimal(decode(number))
    ball, digits = Balls(), 4 * len(number) + 20
    check(lib.desinc_number_parse(ball, number, 4 * digits))
    return ball.bounds(0, digits, significant=True)[side]


def _proof(answer: AnswerOwner) -> Proof:
    skipped: list[Skipped] = []
    why = ctypes.c_char_p()
    while point := lib.desinc_answer_skipped(answer, len(skipped), ctypes.byref(why)):
        skipped.append(Skipped(decode(point), decode(why.value or b"")))
    period, latex = lib.desinc_answer_period(answer), Text()
    latex.take(lib.desinc_answer_latex(answer))
    return Proof(decode(lib.desinc_answer_statement(answer)).rstrip(),
                 guarantee_name(lib.desinc_answer_guarantee(answer)),
                 read_texts(lib.desinc_answer_assumption, answer), tuple(skipped),
                 decode(period) if period else None, str(latex) if latex else None)


def _place(answer: AnswerOwner, i: int) -> Decimal | dict[str, Decimal] | None:
    place = lib.desinc_answer_place(answer, i)
    if not place or not lib.desinc_answer_variable(answer, 1):
        return _decimal(place, 0) if place else None
    return {name: _decimal(lib.desinc_answer_place_of(answer, i, v), 0)
            for v, name in enumerate(read_texts(lib.desinc_answer_variable, answer))}


def _values(answer: AnswerOwner) -> list[Enclosure]:
    proof, values = _proof(answer), []
    for i in range(lib.desinc_answer_count(answer)):
        if not lib.desinc_answer_lower(answer, i):
            continue
        values.append(Enclosure(_decimal(lib.desinc_answer_lower(answer, i), 0),
                                _decimal(lib.desinc_answer_upper(answer, i), 1), proof.guarantee,
                                proof.assumptions, at=_place(answer, i),
                                statement=proof.statement, latex=proof.latex))
    return values


def _integral(answer: AnswerOwner) -> Enclosure:
    real, *imag = _values(answer)
    return replace(real, imag=imag[0]) if imag else real


def _extrema(answer: AnswerOwner) -> Extrema | OneExtreme:
    first, *second = _values(answer)
    if second:
        return Extrema(first, *second)
    has_inf = lib.desinc_answer_lower(answer, 0)
    return OneExtreme(first, None) if has_inf else OneExtreme(None, first)


def witness_of(answer: AnswerOwner) -> str | dict[str, str] | None:
    witness = lib.desinc_answer_witness(answer) if answer else None
    if witness is None:
        return None
    point: dict[str, str] = {}
    while name := lib.desinc_answer_variable(answer, len(point)):
        point[decode(name)] = decode(lib.desinc_answer_coordinate(answer, len(point)))
    return point if len(point) > 1 else decode(witness)


def _settle(scope: Scope, status: int, answer: AnswerOwner, save: bytes | None) -> None:
    """Saves an answer, or raises with whatever came instead of one."""
    if status == OK:
        check(OK if save is None else lib.desinc_answer_save(answer, save))
        return
    error = scope.failure(status)
    if answer and isinstance(error, Undecided) and lib.desinc_answer_count(answer):
        error.enclosure = _integral(answer)
    if isinstance(error, Refuted) and witness_of(answer) is not None:
        error.witness = witness_of(answer) or None
        error.statement = _proof(answer).statement
    try:
        raise error
    finally:
        del error  # or its traceback would keep the answer alive, in a cycle


def integrate(f: Expression, on: Interval | None = None, *, digits: int | None = None,
              tol: Number | None = None, relative: bool = False, principal: bool = False,
              let: Let = None, save: Path | None = None, map: str | None = None,
              effort: int = 1) -> Enclosure:
    """Encloses the integral of f, which may be complex; by default over the line, to 15 digits.

    `principal` takes Cauchy's principal value at simple poles, and `save` writes a certificate.
    Raises Refuted if the integral diverges. An Undecided may carry a wider enclosure.
    """
    scope, answer = Scope(let, on), AnswerOwner()
    path = None if save is None else encode_path(save)
    options = Options(scope, scope.span, digits, tol, effort=effort, map=map, relative=relative,
                      principal=principal)
    function = scope.function(f)
    check_meaning(scope, options, with_ends=True)
    _settle(scope, options.run(lib.desinc_integral, answer.out, function), answer, path)
    return _integral(answer)


def approximate(f: Expression, on: Interval | None = None, *, digits: int | None = None,
                tol: Number | None = None, relative: bool = False, split: bool = False,
                primitive: bool = False, let: Let = None, map: str | None = None,
                hypotheses: Iterable[Number | None] | Mapping[str, Number] | None = None,
                n: int | None = None, mesh: Literal["tight", "paper"] = "tight",
                prove: bool = False, effort: int = 1, memory: int | None = None) -> Approximant:
    """A Sinc series for f with a proved bound; by default on the line, to 15 digits.

    `split` cuts the interval wherever that saves samples, and `primitive` approximates the integral
    of f from the left end to t. With `hypotheses` the bound is the paper's and conditional, unless
    `prove` is set; `n` and `mesh` go with them. `memory` caps the Taylor cells, in bytes.
    """
    scope, approx = Scope(let, on), ApproxOwner()
    options = Options(scope, scope.span, digits, tol, effort=effort, map=map, memory=memory,
                      relative=relative, split=split, primitive=primitive, prove=prove)
    options.assume(hypotheses, n, mesh)
    function = scope.function(f, takes_for=False)
    check_meaning(scope, options, with_ends=True)
    check(options.run(lib.desinc_approx_build, approx.out, function))
    return Approximant(approx, scope, function)


def tabulate(f: Expression, on: Interval | None = None, *, digits: int | None = None,
             tol: Number | None = None, relative: bool = False, let: Let = None,
             effort: int = 1) -> Table:
    """f in doubles, with a proved absolute or `relative` error; by default on the line, 1e-15."""
    scope, table = Scope(let, on), TableOwner()
    options = Options(scope, scope.span, digits, tol, effort=effort, relative=relative)
    function = scope.function(f, takes_for=False)
    check_meaning(scope, options, with_ends=True)
    check(options.run(lib.desinc_table_from_function, table.out, function))
    return Table(table)


def load_table(path: Path, *, effort: int = 1) -> Table:
    """The table in a certificate that Table.save wrote. Every piece is checked afresh."""
    table = TableOwner()
    check(Options(Scope(), effort=effort).run(lib.desinc_table_load, table.out, encode_path(path)))
    return Table(table)


def prove(claim: object, on: Interval | None = None, *, let: Let = None, save: Path | None = None,
          coq: Path | None = None, effort: int = 1) -> Proof:
    """Proves an inequality, or a chain of them, at every point of the interval.

    The claim is a string or a SymPy relation, and `save` writes a certificate. Raises Refuted,
    with a witness, if the claim is false. `coq` writes a proof that Coq checks; Undecided is raised
    if the claim is proved but that cannot be written.
    """
    scope, answer = Scope(let, on, is_claim=True), AnswerOwner()
    path = None if save is None else encode_path(save)
    for_coq = None if coq is None else CoqFile(encode_path(coq), effort)
    options = Options(scope, scope.span, effort=effort)
    text = scope.claim(claim)
    warn_about(text)
    check_meaning(scope, options)
    _settle(scope, options.run(lib.desinc_prove, answer.out, text), answer, path)
    if for_coq:
        check(for_coq.add(answer))
        for_coq.save()
    return _proof(answer)


@overload
def extrema(f: Expression, on: Interval | None = ..., *, digits: int | None = ...,
            tol: Number | None = ..., relative: bool = ..., let: Let = ..., only: None = ...,
            save: Path | None = ..., effort: int = ...) -> Extrema: ...


@overload
def extrema(f: Expression, on: Interval | None = ..., *, digits: int | None = ...,
            tol: Number | None = ..., relative: bool = ..., let: Let = ...,
            only: Literal["inf", "sup"], save: Path | None = ...,
            effort: int = ...) -> OneExtreme: ...


def extrema(f: Expression, on: Interval | None = None, *, digits: int | None = None,
            tol: Number | None = None, relative: bool = False, let: Let = None,
            only: Literal["inf", "sup"] | None = None, save: Path | None = None,
            effort: int = 1) -> Extrema | OneExtreme:
    """Encloses the infimum and the supremum of f on the interval or region; either may be infinite.

    If both are, they speak of the points where f is defined, as their statement says. `only`
    finds one of them alone, and `save` writes a certificate.
    """
    if only not in (None, "inf", "sup"):
        raise ValueError(f"only must be 'inf' or 'sup', not {only!r}")
    path = None if save is None else encode_path(save)
    scope, answer = Scope(let, on, is_claim=True), AnswerOwner()
    options = Options(scope, scope.span, digits, tol, effort=effort, relative=relative)
    function = scope.function(f)
    check_meaning(scope, options)
    check(lib.desinc_options_set_only(options, (None, "inf", "sup").index(only)))
    _settle(scope, options.run(lib.desinc_range, answer.out, function), answer, path)
    return _extrema(answer)


def roots(f: Expression, on: Interval | None = None, *, equals: Number = 0,
          digits: int | None = None, tol: Number | None = None, relative: bool = False,
          primitive: bool = False, let: Let = None, effort: int = 1) -> Roots:
    """Encloses every solution of f(t) = equals in the interval.

    With `primitive`, f stands for its integral from the left end to t, so a density gives a
    quantile. f may also be SymPy's Eq(a, b), which is then the whole equation.
    """
    scope, answer = Scope(let, on, is_claim=True), AnswerOwner()
    options = Options(scope, scope.span, digits, tol, effort=effort, relative=relative,
                      primitive=primitive)
    level = scope.number(equals)
    warn_about(level)
    if is_instance(f, "sympy", "Equality"):
        if primitive or plain_number(level) != "0":
            raise ValueError("an Eq is the whole equation, so it takes no equals or primitive")
    function = scope.function(f, takes_for=not primitive, is_equation=True)
    check_meaning(scope, options, with_ends=primitive)
    check(options.run(lib.desinc_roots, answer.out, function, level))
    proof = _proof(answer)
    return Roots([replace(root, latex=None) for root in _values(answer)], proof.statement,
                 proof.guarantee, proof.assumptions, proof.skipped, proof.period, proof.latex)


def load(path: Path, *, memory: int | None = None) -> Approximant:
    """Reads a saved approximant, and trusts its numbers; `verify` does not."""
    scope, approx = Scope(), ApproxOwner()
    check(Options(scope, memory=memory).run(lib.desinc_approx_load, approx.out, encode_path(path)))
    return Approximant(approx, scope)


def verify(path: Path, *, effort: int = 1, memory: int | None = None) -> Verified:
    """Checks a certificate of any kind afresh, with no search. Raises Refuted if it is false."""
    scope, answer = Scope(), AnswerOwner()
    options = Options(scope, effort=effort, memory=memory)
    check(options.run(lib.desinc_verify, answer.out, encode_path(path)))
    kind, approx = _KINDS[lib.desinc_answer_kind(answer)], lib.desinc_answer_approx(answer)
    return Verified(**vars(_proof(answer)), kind=kind,
                    enclosure=_integral(answer) if kind in ("integral", "constant") else None,
                    extrema=_extrema(answer) if kind == "range" else None,
                    approximant=Approximant(Borrowed(approx, answer), scope) if approx else None)


def switching_point(y: Number | None = None, *, digits: int = 50) -> SwitchingPoint:
    """Proves that y, by default the paper's 10/23, can serve as the switching point.

    Encloses Q(y), y_L and a_L to that many significant digits.
    """
    balls, digits = Balls(3), integer(digits, "digits")
    text = None if y is None else Scope().number(y)
    check(lib.desinc_switching_point(balls[0], balls[1], balls[2], text, digits))
    return SwitchingPoint(*(Enclosure(*balls.bounds(i, digits + 2, True)) for i in range(3)))
