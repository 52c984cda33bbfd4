"""Proofs that Coq checks."""
from __future__ import annotations

from ._library import OK, AnswerOwner, Owner, check, lib
from ._options import Options
from ._text import Scope


class CoqFile(Owner):
    _free = lib.desinc_coq_free

    def __init__(self, path: bytes, effort: int) -> None:
        super().__init__()
        self.take(lib.desinc_coq_new())
        self._path, self._effort, self._count = path, effort, 0

    def add(self, proved: AnswerOwner, name: bytes | None = None) -> int:
        status = Options(Scope(), effort=self._effort).run(lib.desinc_coq_add, self, proved, name)
        self._count += status == OK
        return status

    def save(self) -> None:
        """Writes nothing if there is no theorem."""
        if self._count:
            check(lib.desinc_coq_save(self, self._path))
