"""Files of lemmas."""
from __future__ import annotations

import ctypes
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from ._coq import CoqFile
from ._library import (CANCELLED, OK, REFUTED, UNDECIDED, AnswerOwner, Owner, Path, Text, check,
                       decode, encode, encode_path, failure, integer, lib)
from ._options import Options
from ._questions import witness_of
from ._results import for_notebook
from ._text import Scope
from ._warnings import warn_about


class _LemmasOwner(Owner):
    _free = lib.desinc_lemmas_free

    def close(self) -> None:
        """Stops the threads now, though a traceback may keep this object alive."""
        release, self._release = self._release, tuple
        release()


@dataclass(frozen=True)
class Lemma:
    """The verdict on one lemma of a file. As a condition, it is true only if it was proved."""

    name: str
    holds: bool | None
    """None if it is undecided."""
    statement: str | None
    """What was proved: the claim, or that it is false."""
    witness: str | dict[str, str] | None
    reason: str | None
    """Why there is no statement."""
    latex: str | None = field(default=None, repr=False)
    coq_refusal: str | None = field(default=None, repr=False)
    """Why it is not in the file for Coq, though it was proved."""

    def __bool__(self) -> bool:
        return self.holds is True

    def __str__(self) -> str:
        verdict = {True: "proved", False: "false", None: "undecided"}[self.holds]
        return f"{self.name}: {verdict}" + (f": {self.reason}" if self.reason else "")

    def _repr_latex_(self) -> str | None:
        return for_notebook(self.latex)


def _lemma(name: bytes, status: int, answer: AnswerOwner) -> Lemma:
    reason = None if answer else str(failure(status))
    latex = Text()
    if status == OK:
        latex.take(lib.desinc_answer_latex(answer))
    return Lemma(decode(name), {OK: True, REFUTED: False}.get(status),
                 decode(lib.desinc_answer_statement(answer)).rstrip() if answer else None,
                 witness_of(answer) or None, reason, str(latex) if latex else None)


def _with_theorem(lemma: Lemma, answer: AnswerOwner, name: bytes, file: CoqFile) -> Lemma:
    status = file.add(answer, name)
    if status == UNDECIDED:
        return replace(lemma, coq_refusal=str(failure(status)))
    check(status)
    return lemma


def prove_file(path: Path, *, only: str | Iterable[str] | None = None, threads: int = 1,
               save: Path | None = None, coq: Path | None = None, effort: int = 1) -> list[Lemma]:
    """Decides every lemma in the file, or those that `only` names, in the order of the file.

    A false or undecided lemma raises nothing. `save` writes one certificate for all that hold, if
    any does, and `coq` one file for Coq with all that can be written for it. Bad input is a
    ValueError that gives the line and column.
    """
    lemmas, results = _LemmasOwner(), []
    target = None if save is None else encode_path(save)
    for_coq = None if coq is None else CoqFile(encode_path(coq), effort)
    names = None if only is None else [only] if isinstance(only, str) else list(only)
    check(lib.desinc_lemmas_read(lemmas.out, encode_path(path)))
    for name in names or ():
        check(lib.desinc_lemmas_pick(lemmas, encode(name)))

    def decide(options: Options) -> int:
        status = ctypes.c_int(lib.desinc_lemmas_start(lemmas, integer(threads, "threads"),
                                                      target is not None, options))
        while status.value in (OK, REFUTED, UNDECIDED):
            answer = AnswerOwner()
            if not (name := lib.desinc_lemmas_next(answer.out, ctypes.byref(status), lemmas)):
                break
            if status.value != CANCELLED:
                results.append(_lemma(name, status.value, answer))
                warn_about(lib.desinc_lemmas_text(lemmas), f"lemma {decode(name)}: ")
            if status.value == OK and for_coq:
                results[-1] = _with_theorem(results[-1], answer, name, for_coq)
        return status.value

    try:
        check(OK if names == [] else Options(Scope(), effort=effort).run(decide))
        if target is not None and any(results):
            check(lib.desinc_lemmas_save(lemmas, target))
        if for_coq:
            for_coq.save()
    finally:
        lemmas.close()
    return results
