"""The C API through ctypes, which releases the GIL for every call: prototypes, owners, statuses."""
from __future__ import annotations

import ctypes
import operator
import os
import re
from collections.abc import Callable
from ctypes import byref, c_char_p, c_double, c_int, c_size_t, c_ssize_t, c_void_p
from decimal import Decimal
from functools import partial
from itertools import count, takewhile
from typing import Any, ClassVar, SupportsIndex, Union

from ._errors import InternalError, Refuted, Undecided
from ._numbers import refuse_masked

Path = Union[str, bytes, "os.PathLike[str]", "os.PathLike[bytes]"]

OK, REFUTED, INVALID, UNDECIDED, CANCELLED, IO_ERROR = range(6)
CONTRADICTED = 70

# Each letter is a C type: void, int or an enum, slong, size_t, double, const char *, any pointer.
_TYPES = {"v": None, "i": c_int, "l": c_ssize_t, "z": c_size_t, "d": c_double, "s": c_char_p,
          "p": c_void_p}

# The result's type, then those of the arguments. A test compares them with the headers.
PROTOTYPES = {
    "desinc_answer_approx": "p p",
    "desinc_answer_assumption": "s pl",
    "desinc_answer_count": "l p",
    "desinc_answer_free": "v p",
    "desinc_answer_guarantee": "i p",
    "desinc_answer_kind": "i p",
    "desinc_answer_latex": "p p",
    "desinc_answer_lower": "s pl",
    "desinc_answer_place": "s pl",
    "desinc_answer_place_of": "s pll",
    "desinc_answer_save": "i ps",
    "desinc_answer_skipped": "s plp",
    "desinc_answer_period": "s p",
    "desinc_answer_statement": "s p",
    "desinc_answer_upper": "s pl",
    "desinc_answer_witness": "s p",
    "desinc_answer_coordinate": "s pl",
    "desinc_answer_variable": "s pl",
    "desinc_approx_assumption": "s pl",
    "desinc_approx_bound": "v pp",
    "desinc_approx_build": "i ppp",
    "desinc_approx_eval_str_vec": "i pppl",
    "desinc_approx_free": "v p",
    "desinc_approx_guarantee": "i p",
    "desinc_approx_is_primitive": "i p",
    "desinc_approx_is_relative": "i p",
    "desinc_approx_load": "i psp",
    "desinc_approx_nodes": "v ppl",
    "desinc_approx_piece": "i ppl",
    "desinc_approx_pieces": "l p",
    "desinc_approx_places": "l p",
    "desinc_approx_prec": "l p",
    "desinc_approx_samples": "l p",
    "desinc_approx_save": "i ps",
    "desinc_approx_statement": "p p",
    "desinc_approx_sum_str": "i pps",
    "desinc_constant": "i ppp",
    "desinc_coq_add": "i ppsp",
    "desinc_coq_free": "v p",
    "desinc_coq_new": "p ",
    "desinc_coq_save": "i ps",
    "desinc_direct_eval": "i pppplp",
    "desinc_direct_places": "l p",
    "desinc_equation_parse": "i ps",
    "desinc_function_eval": "v pppl",
    "desinc_function_free": "v p",
    "desinc_function_is_complex": "i p",
    "desinc_function_parse": "i ps",
    "desinc_function_variable": "s pl",
    "desinc_guarantee_name": "s i",
    "desinc_integral": "i ppp",
    "desinc_lemmas_free": "v p",
    "desinc_lemmas_next": "s ppp",
    "desinc_lemmas_pick": "i ps",
    "desinc_lemmas_read": "i ps",
    "desinc_lemmas_save": "i ps",
    "desinc_lemmas_start": "i plip",
    "desinc_lemmas_text": "s p",
    "desinc_message": "s ",
    "desinc_number_bounds": "v pppl",
    "desinc_number_bounds_digits": "v pppl",
    "desinc_number_parse": "i psl",
    "desinc_number_text": "i ps",
    "desinc_number_upper_bound": "p pl",
    "desinc_options_free": "v p",
    "desinc_options_new": "p ",
    "desinc_options_set_closed": "v pii",
    "desinc_options_set_digits": "i pl",
    "desinc_options_set_effort": "i pl",
    "desinc_options_set_hypotheses": "i psssss",
    "desinc_options_set_interval": "i pss",
    "desinc_options_set_map": "i ps",
    "desinc_options_set_memory": "v pz",
    "desinc_options_set_mesh": "i pi",
    "desinc_options_set_n": "i pl",
    "desinc_options_set_only": "i pi",
    "desinc_options_set_primitive": "v pi",
    "desinc_options_set_principal": "v pi",
    "desinc_options_set_prove": "v pi",
    "desinc_options_set_relative": "v pi",
    "desinc_options_set_split": "v pi",
    "desinc_options_set_tolerance": "i ps",
    "desinc_prove": "i psp",
    "desinc_range": "i ppp",
    "desinc_roots": "i ppsp",
    "desinc_switching_point": "i pppsl",
    "desinc_table_assumption": "s pl",
    "desinc_table_build": "i ppsp",
    "desinc_table_check_name": "i s",
    "desinc_table_error": "v pp",
    "desinc_table_eval": "d pd",
    "desinc_table_eval_vec": "v pppl",
    "desinc_table_export": "i pss",
    "desinc_table_free": "v p",
    "desinc_table_from_function": "i ppp",
    "desinc_table_guarantee": "i p",
    "desinc_table_is_relative": "i p",
    "desinc_table_load": "i psp",
    "desinc_table_pieces": "l p",
    "desinc_table_save": "i ps",
    "desinc_verify": "i psp",
    "desinc_version": "s ",
    "desinc_warning": "p slp",
    "bridge_ball_size": "z ",
    "bridge_enter_thread": "v ",
    "bridge_infinite_sign": "i p",
    "bridge_watch": "v pp",
    "flint_free": "v p",
    "_arb_vec_clear": "v pl",
    "_arb_vec_init": "p l",
    "_mag_vec_clear": "v pl",
    "_mag_vec_init": "p l",
}


def _load() -> ctypes.CDLL:
    try:
        library = ctypes.CDLL(os.path.join(os.path.dirname(__file__), "libdesinc-python.so"))
    except OSError as error:
        raise ImportError(f"desinc cannot load its C library: {error}. Install the package with "
                          "pip, on a system that has Arb or FLINT 3, and Jansson") from None
    for name, prototype in PROTOTYPES.items():
        function = getattr(library, name)
        function.restype = _TYPES[prototype[0]]
        function.argtypes = [_TYPES[letter] for letter in prototype[2:]]
    return library


lib = _load()


class Owner:
    """A C object, freed with its last reference.

    The owner is made first and the library writes into it, so a Ctrl-C during the call leaks
    nothing. Making one also readies the thread for the library.
    """

    _free: ClassVar[Any] = None
    _release: Callable[[], object] = tuple
    # No Python code runs on release, since a Ctrl-C that fell in it would be lost.
    __del__: Any = property(operator.attrgetter("_release"))

    def __init__(self) -> None:
        lib.bridge_enter_thread()
        self._as_parameter_ = c_void_p()
        self.out = byref(self._as_parameter_)
        if self._free:
            self._release_by(self._free)

    def __bool__(self) -> bool:
        return bool(self._as_parameter_)

    def _release_by(self, free: Any, *more: int) -> None:
        steps = [lib.bridge_enter_thread, partial(free, self._as_parameter_, *more)]
        self._release = partial(tuple, map(operator.methodcaller("__call__"), steps))

    def __deepcopy__(self, memo: object) -> Owner:
        return self

    def __reduce__(self) -> Any:
        raise TypeError("this object cannot be pickled; save the approximant, and load it there")

    def take(self, address: int) -> None:
        """For the few small objects that the library returns instead."""
        self._as_parameter_.value = address

    @property
    def address(self) -> int:
        assert self._as_parameter_.value
        return self._as_parameter_.value


class AnswerOwner(Owner):
    _free = lib.desinc_answer_free


class ApproxOwner(Owner):
    _free = lib.desinc_approx_free


class FunctionOwner(Owner):
    _free = lib.desinc_function_free


class TableOwner(Owner):
    _free = lib.desinc_table_free


class Borrowed(Owner):
    """A part of another C object, which it keeps alive."""

    def __init__(self, address: int, whole: Owner) -> None:
        super().__init__()
        self.take(address)
        self._whole = whole


class Text(Owner):
    """A string that the library allocates."""

    _free = lib.flint_free

    def __str__(self) -> str:
        return decode(ctypes.string_at(self.address))


class Balls(Owner):
    """A vector of arb_t; indexing gives an address, which lasts as long as the vector."""

    _SIZE: ClassVar[int] = lib.bridge_ball_size()

    def __init__(self, length: int = 1) -> None:
        super().__init__()
        self._length = length
        self.take(lib._arb_vec_init(length))
        self._release_by(lib._arb_vec_clear, length)

    def __getitem__(self, index: int) -> int:
        return self.address + range(self._length)[index] * self._SIZE

    def bounds(self, index: int, size: int, significant: bool) -> tuple[Decimal, Decimal]:
        """Rounds one ball outward, to `size` decimal places or significant digits."""
        lower, upper = Text(), Text()
        write = lib.desinc_number_bounds_digits if significant else lib.desinc_number_bounds
        write(lower.out, upper.out, self[index], size)
        return Decimal(str(lower)), Decimal(str(upper))


class _Magnitude(Owner):
    def __init__(self) -> None:
        super().__init__()
        self.take(lib._mag_vec_init(1))
        self._release_by(lib._mag_vec_clear, 1)


def read_bound(getter: Any, owner: Owner) -> Decimal:
    """The mag_t that the getter gives, rounded up."""
    bound, text = _Magnitude(), Text()
    getter(bound, owner)
    text.take(lib.desinc_number_upper_bound(bound, 6))
    return Decimal(str(text))


def read_texts(getter: Any, owner: Owner) -> tuple[str, ...]:
    """What the getter gives from i = 0 until NULL."""
    return tuple(map(decode, takewhile(bool, (getter(owner, i) for i in count()))))


def decode(text: bytes) -> str:
    return text.decode("utf-8", "replace")


def _whole(text: bytes) -> bytes:
    if b"\0" in text:
        raise ValueError("embedded null character")
    return text


def encode(text: str) -> bytes:
    if not isinstance(text, str):
        raise TypeError(f"expected a string, not {type(text).__name__}")
    return _whole(str.encode(text, "utf-8"))


def encode_path(path: Path) -> bytes:
    return _whole(os.fsencode(path))


def integer(value: SupportsIndex, name: str) -> int:
    """For an slong, which ctypes would let wrap around."""
    refuse_masked(value)
    try:
        result = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None
    if c_ssize_t(result).value != result:
        raise ValueError(f"{name} is out of range")
    return result


def failure(status: int, what: str = "") -> Exception:
    """The exception for the status of this thread's last call."""
    # The library's advice names the program's flags, which are keywords here.
    message = re.sub(r"(?<= )--(let|relative|split|primitive|principal|effort)\b( (?=\d))?", r"\1=",
                     decode(lib.desinc_message()))
    kinds: dict[int, Callable[[str], Exception]] = {
        REFUTED: Refuted, INVALID: ValueError, IO_ERROR: OSError, CONTRADICTED: InternalError}
    return kinds.get(status, Undecided)(f"{what}: {message}" if what else message)


def check(status: int, what: str = "") -> None:
    if status != OK:
        raise failure(status, what)
