"""Constants, values at points, and the certificates of constants and ranges."""
import tempfile
import unittest
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import mpmath

import desinc

try:
    import numpy
    import sympy
except ImportError:
    numpy = sympy = None

mpmath.mp.dps = 250


class Evaluate(unittest.TestCase):
    def check(self, y: desinc.Enclosure, true: object, width: str) -> None:
        self.assertIn(true, y)
        self.assertLessEqual(y.upper - y.lower, 2 * Decimal(width))

    def test_constants(self) -> None:
        self.check(desinc.evaluate("pi^2/6", digits=50), mpmath.zeta(2), "1e-50")
        self.check(desinc.evaluate("exp(-k)", let={"k": 100}, relative=True), mpmath.exp(-100),
                   "4e-59")
        self.assertIn(mpmath.gamma(1j), desinc.evaluate("gamma(i)"))
        self.assertEqual(desinc.evaluate("limit(1/x,x,0,-1)").upper, Decimal("-inf"))
        self.assertRaisesRegex(ValueError, "needs points", desinc.evaluate, "sin(y)")

    def test_limit_that_does_not_exist(self) -> None:
        self.assertRaises(desinc.Refuted, desinc.evaluate, "limit(sin(x),x,inf)")

    def test_points(self) -> None:
        self.check(desinc.evaluate("sin(t)", at=1), mpmath.sin(1), "1e-15")
        self.check(desinc.evaluate("sin(t)/t", at=0), 1, "0")
        values = desinc.evaluate("gamma(t)", [Fraction(1, 3), "0.1", 0.1], digits=40)
        for y, t in zip(values, [mpmath.mpf(1) / 3, mpmath.mpf("0.1"), 0.1]):
            self.check(y, mpmath.gamma(t), "1e-40")
        self.assertEqual(desinc.evaluate("t", at=[]), [])
        self.assertIn(mpmath.expj(2), desinc.evaluate("exp(i*t)", at=2))
        self.assertEqual(desinc.evaluate("t^2", at="-inf").lower, Decimal("inf"))
        self.assertIn(0, desinc.evaluate("sin(t)", at=desinc.evaluate("pi")))

    def test_bad_points(self) -> None:
        with self.assertRaisesRegex(ValueError, "at 0: f has no value"):
            desinc.evaluate("1/t", at=range(-9, 9))
        self.assertRaises(ValueError, desinc.evaluate, "t", at=1, save="value.json")

    @unittest.skipUnless(sympy, "needs NumPy and SymPy")
    def test_arrays_and_sympy(self) -> None:
        x = sympy.Symbol("x", positive=True)
        rows = desinc.evaluate(sympy.log(x), at=numpy.array([[1, 2], [3, 4]]))
        self.check(rows[1][0], mpmath.log(3), "1e-15")
        self.check(desinc.evaluate(sympy.sqrt(2) * sympy.pi), mpmath.sqrt(2) * mpmath.pi, "1e-15")
        # SymPy has made this x.
        self.assertRaisesRegex(ValueError, "outside", desinc.evaluate, sympy.Abs(x), at=-1)

    def test_certificates(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "saved.json"
            self.assertEqual(desinc.evaluate("zeta(3)", save=path), desinc.verify(path).enclosure)
            found = desinc.extrema("t*exp(-t)", on=(0, "inf"), only="sup", save=path)
            for ends in found, desinc.verify(path).extrema:
                self.assertIsNone(ends.inf)
                self.check(ends.sup, 1 / mpmath.e, "1e-15")
        self.assertRaises(ValueError, desinc.extrema, "t", only="max")
