"""The ways in which a well-posed question gets no answer."""
from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._results import Enclosure


class Error(ArithmeticError):
    """The base of Refuted, Undecided and InternalError. Bad input is a ValueError instead."""


class Refuted(Error):
    """An inequality, a hypothesis or a certificate is false, or an integral diverges."""

    witness: str | dict[str, str] | None = None
    """For an inequality, an exact number at which it fails; with several variables, one for each
    by name."""
    statement: str | None = None
    """For an inequality, what was proved instead."""


class Undecided(Error):
    """Nothing could be certified within the limits."""

    enclosure: Enclosure | None = None
    """A true enclosure that misses the tolerance, if one was found."""


class InternalError(Error):
    """A second opinion found the answer false. This is a fault in desinc; please report it."""
