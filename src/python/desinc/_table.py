"""The proved table in doubles."""
from __future__ import annotations

import ctypes
import math
import sys
from collections.abc import Iterable
from decimal import Decimal
from typing import TYPE_CHECKING, Any, SupportsFloat, overload

from ._library import Path, TableOwner, check, encode, encode_path, lib, read_bound, read_texts
from ._numbers import is_complex, is_instance, refuse_masked
from ._results import Enclosure, Guarantee, guarantee_name

if TYPE_CHECKING:
    from numpy import float64
    from numpy.typing import NDArray

# Points for one call into the library: some tens of milliseconds, between which Ctrl-C is seen.
_BATCH = 1 << 22
_INEXACT = "the table's bound holds at doubles, and {} is not one; round it first, with {}"


def _double(t: Any) -> float:
    if isinstance(t, float):
        return t
    refuse_masked(t)
    if isinstance(t, (str, bytes)) or is_complex(t):
        raise TypeError(f"a table takes real numbers, not {type(t).__name__}")
    try:
        rounded = float(t)
    except OverflowError:
        rounded = math.inf
    if not math.isnan(rounded) and t not in _point(rounded):
        raise ValueError(_INEXACT.format(str(t)[:60], "float()"))
    return rounded


def _point(x: float) -> Enclosure:
    return Enclosure(Decimal.from_float(x), Decimal.from_float(x))


def _doubles(numpy: Any, t: Any) -> Any:
    """The array as aligned, contiguous doubles of the same values."""
    if t.dtype == numpy.float64 and t.flags.carray:
        return t
    if t.dtype.kind == "O":
        return numpy.array([_double(x) for x in t.flat], numpy.float64).reshape(t.shape)
    if t.dtype.kind not in "biuf":
        raise TypeError(f"a table takes real numbers, not {t.dtype}")
    with numpy.errstate(all="ignore"):
        doubles = numpy.require(t, numpy.float64, "CAE")
        if t.dtype.kind == "f" and t.dtype.itemsize > 8:
            if not numpy.array_equal(doubles, t, equal_nan=True):
                raise ValueError(_INEXACT.format(f"some {t.dtype}", "astype(float)"))
        elif t.dtype.kind != "f":
            for large in t[abs(doubles) >= 2.0**53]:
                _double(int(large))
    return doubles


def _address(array: Any) -> int:
    try:
        # Several times as quick as NumPy's own way, but not for a read-only or empty array.
        return ctypes.addressof(ctypes.c_char.from_buffer(array))
    except (TypeError, ValueError):
        return int(array.ctypes.data)


class Table:
    """Piecewise polynomials, with |table(t) - f(t)| <= error at every double in the interval.

    If `relative`, the right side is error * max(|f(t)|, 2^-1022), and a result may overflow.
    """

    error: Decimal
    relative: bool
    guarantee: Guarantee
    assumptions: tuple[str, ...]
    pieces: int

    def __init__(self, owner: TableOwner) -> None:
        """Use tabulate, load_table or Approximant.table."""
        self._owner = owner
        self.error = read_bound(lib.desinc_table_error, owner)
        self.relative = bool(lib.desinc_table_is_relative(owner))
        self.guarantee = guarantee_name(lib.desinc_table_guarantee(owner))
        self.assumptions = read_texts(lib.desinc_table_assumption, owner)
        self.pieces = lib.desinc_table_pieces(owner)

    @overload
    def __call__(self, t: NDArray[Any],  # type: ignore[misc]
                 out: NDArray[float64] | None = None) -> NDArray[float64]: ...

    @overload
    def __call__(self, t: SupportsFloat) -> float: ...

    @overload
    def __call__(self, t: Iterable[SupportsFloat]) -> list[float]: ...

    def __call__(self, t: Any, out: Any = None) -> Any:
        """f at a double, an array or a list of them; NaN outside the interval.

        `out`, which may be t, takes an array's results. A point that is not exactly a double is
        refused, since the bound would not cover its rounding. A masked array keeps its mask, with
        NaN under it.
        """
        if is_instance(t, "numpy", "ndarray"):
            return self._on_array(sys.modules["numpy"], t, out)
        if out is not None:
            raise TypeError("out goes with a NumPy array")
        if isinstance(t, Iterable) and not isinstance(t, (str, bytes)):
            if hasattr(t, "__array__") and "numpy" in sys.modules:
                return self(sys.modules["numpy"].asanyarray(t))
            return [self(point) for point in t]
        return lib.desinc_table_eval(self._owner, _double(t))

    def _on_masked(self, numpy: Any, t: Any, out: Any) -> Any:
        if t.ndim == 0:
            refuse_masked(t)
        mask = t.mask.copy()
        values = self._on_array(numpy, t.filled(0), out)
        # The mask is easily lost, and `out` has none, so what lies under it must not be f(0).
        numpy.copyto(numpy.asarray(values), math.nan, where=mask)
        return numpy.ma.array(values, mask=mask)

    def _on_array(self, numpy: Any, t: Any, out: Any) -> Any:
        if type(t) is not numpy.ndarray and is_instance(t, "numpy.ma", "MaskedArray"):
            return self._on_masked(numpy, t, out)
        points = _doubles(numpy, t)
        if out is None:
            out = numpy.empty(points.shape)
        elif not (isinstance(out, numpy.ndarray) and out.dtype == numpy.float64
                  and out.shape == points.shape and out.flags.carray):
            raise ValueError("out must be a writable, C-contiguous array of float64 shaped as t")
        elif numpy.may_share_memory(out, points) and _address(out) != _address(points):
            points = points.copy()
        source, target = _address(points), _address(out)
        for start in range(0, points.size, _BATCH):
            lib.desinc_table_eval_vec(target + 8 * start, self._owner, source + 8 * start,
                                      min(_BATCH, points.size - start))
        return out

    def export(self, path: Path, name: str) -> None:
        """Writes a C99 file that defines double name(double t), with the same error."""
        lib.bridge_enter_thread()
        check(lib.desinc_table_export(self._owner, encode_path(path), encode(name)))

    def save(self, path: Path) -> None:
        """Writes the certificate of a relative table, for `load_table` and `verify`."""
        lib.bridge_enter_thread()
        check(lib.desinc_table_save(self._owner, encode_path(path)))

    def __repr__(self) -> str:
        kind = "relative error" if self.relative else "error"
        return f"<Table of {self.pieces} pieces, {kind} {self.error:g}, {self.guarantee}>"
