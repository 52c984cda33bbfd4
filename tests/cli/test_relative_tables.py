"""export --relative: the file is compiled, run, and compared with mpmath."""
import ctypes
import math
import os
import random
import re
import struct
import subprocess
import sys
from typing import Any, Callable

import mpmath

from program import value
from saved import SavedTest, put

LARGEST = sys.float_info.max
TRIALS = int(os.environ.get("DESINC_TRIALS", 150))

# The formula, the interval, the tolerance, and places that deserve a close look.
CASES = [
    ("sin(t)", -1, 7, "1e-15", [0, math.pi, 2 * math.pi]),
    ("sin(t)", 3, 4, "2e-16", [math.pi]),
    ("(1-cos(t))/t", -1, 7, "1e-15", [0, 2 * math.pi]),
    ("exp(t)", -math.inf, math.inf, "1e-15", [-745.13, -708.4, 709.78, 709.7827]),
    ("erfc(t)", -math.inf, math.inf, "1e-12", [-6, 26.55, 27.2]),
    ("tan(t)", 1, 2, "1e-15", [math.pi / 2]),
    ("log1p(exp(t))", -math.inf, math.inf, "1e-9", [-708.4, 20]),
    ("exp(-1/t)", 0, 1, "1e-6", [0, 1 / 708.4]),
    ("1/t", -1e-300, 1e-300, "1e-15", [0, 2.0**-1022]),
    ("abs(t-1/3)*floor(t+3)", -2, 2, "1e-15", [-1, 0, 1 / 3, 1]),
    ("max(t-1,0)*exp(t)", 0, 2, "1e-8", [1]),
    ("floor(t)*exp(t)", 0, 2, "1e-8", [1]),
    ("asinh(t)+atanh(t/1e9)+acosh(2+t)", 0, 1e8, "1e-13", []),
    ("digamma(t)", 1e-3, 1e5, "1e-10", [1.4616321449683622]),
    ("tanh(t)*exp(-(t-1000)^2)", -math.inf, math.inf, "1e-4", [1000, 973.4]),
]


def points_of(lower: float, upper: float, places: list[float]) -> list[float]:
    rng = random.Random(int(os.environ.get("DESINC_SEED", 1)))
    points = [lower, upper, LARGEST, -LARGEST]
    for _ in range(TRIALS):
        points.append(rng.uniform(max(lower, -800), min(upper, 1100)))
        points.append(math.ldexp(rng.uniform(-1, 1), rng.randrange(-1074, 30)))
    for place in map(float, places):
        points += [place + k * math.ulp(place) for k in range(-9, 10)]
        points += [place + math.ldexp(rng.uniform(-1, 1), -k) * (abs(place) or 1)
                   for k in range(55)]
    return [t for t in points if lower <= t <= upper and math.isfinite(t)]


def true_value(expression: str, t: float) -> Any:
    """None where there is none. mpmath is slow far out, where these are flat or lines."""
    with mpmath.workprec(2400 if "1-cos" in expression or "floor" in expression else 200):
        if abs(t) > 1e12:
            return mpmath.mpf(t) if "log1p" in expression and t > 0 else value(
                expression, mpmath.mpf(math.copysign(1e12, t)))
        try:
            return value(expression, mpmath.mpf(t))
        except ZeroDivisionError:
            return None if expression == "1/t" else mpmath.mpf(0)


def flip(section: int, step: int, word: int, bit: int) -> Callable[[Any], None]:
    def edit(file: Any) -> None:
        rows = file["sections"][section]["steps"][step]["rows"]
        words = list(struct.unpack(">12Q", bytes.fromhex(rows[0])))
        words[word] ^= 1 << bit
        rows[0] = struct.pack(">12Q", *words).hex()
    return edit


class RelativeTables(SavedTest):
    def export(self, *args: str) -> Any:
        return self.json("export", *args, "-o", str(self.folder / "g.c"), "--name", "g")

    def compiled(self, *flags: str) -> Callable[[float], float]:
        library = self.folder / f"g{len(list(self.folder.iterdir()))}.so"
        subprocess.run([os.environ.get("CC", "cc"), "-std=c99", "-Wall", "-Werror", "-O1", *flags,
                        "-shared", "-fPIC", str(self.folder / "g.c"), "-o", str(library)],
                       check=True)
        g = ctypes.CDLL(str(library)).g
        g.argtypes, g.restype = [ctypes.c_double], ctypes.c_double
        return g

    def test_the_bound_holds_at_zeros_underflow_and_overflow(self) -> None:
        for expression, lower, upper, tolerance, places in CASES:
            with self.subTest(expression=expression):
                ends = [t.hex() if math.isfinite(t) else str(t) for t in map(float, (lower, upper))]
                result = self.export(expression, "--on", ",".join(ends), "--relative", "--tol",
                                     tolerance)
                self.assertEqual((result["guarantee"], result["relative"]), ("proved", True))
                self.assertLessEqual(float(result["bound"]), float(tolerance))
                text = (self.folder / "g.c").read_text()
                threshold = float(re.findall(r">=[\s*]+(\d\.\d+e30\d)", text)[0])
                g, worst = self.compiled(), 0
                for t in points_of(lower, upper, places):
                    true, got = true_value(expression, t), g(t)
                    self.assertEqual(math.isnan(got), true is None, t)
                    if math.isinf(got):
                        self.assertGreaterEqual(true * math.copysign(1, got), threshold, t)
                    elif true is not None:
                        worst = max(worst, abs(got - true) / max(abs(true), 2.0**-1022))
                self.assertLessEqual(worst, float(result["bound"]))
                self.assertGreater(worst, float(result["bound"]) / 1000)

    def test_ends(self) -> None:
        self.export("(t-1)/(1+exp(t))", "--relative", "--tol", "1e-3")
        g = self.compiled()
        self.assertEqual([g(-math.inf), g(1), g(math.inf)], [-math.inf, 0, 0])
        self.export("log(t)", "--on", "0,1e-300", "--relative", "--tol", "1e-3")
        self.assertIn("Left out is t = 0,", (self.folder / "g.c").read_text())
        g = self.compiled()
        self.assertTrue(all(math.isnan(g(t)) for t in (0, -1, 1, math.inf, math.nan)))

    def test_certificates(self) -> None:
        path = str(self.folder / "table.json")
        result = self.export("t*exp(-t)", "--on", "0,inf", "--relative", "--tol", "1e-6",
                             "--certificate", path)
        text = (self.folder / "g.c").read_text()
        verified = self.json("verify", path)
        self.assertEqual(verified["kind"], "table")
        self.assertIn(result["bound"] + "*max(|f(t)|, 2^-1022)", verified["statement"])
        self.assertEqual(self.export("--load", path), result)
        self.assertEqual((self.folder / "g.c").read_text(), text)

        def section(i: int, **fields: Any) -> Callable[[Any], None]:
            return lambda file: file["sections"][i].update(fields)
        self.assert_edits_refused(path, [
            (put(tolerance="1e-8"), 3), (put(expression="t*exp(-t)*(1+2e-6)"), 3),
            (put(expression="t*exp(-t)+1e-310"), 3), (put(interval=["-1", "inf"]), 3),
            (put(expression="t*exp(-t)+1e-300*exp(-(t-1e6)^2)"), 3),
            (put(expression="t*exp(-t)+(abs(t-3.3)<1e-15)"), 3), (put(sections=[]), 3),
            (lambda file: file["sections"].pop(), 3), (flip(1, 0, 4, 36), 3),
            (flip(1, 3, 2, 35), 3),
            (flip(1, 3, 1, 0), 3), (section(1, right_origin="5"), 2), (section(1, steps=[]), 2),
            (section(2, value="1e-310"), 3), (section(2, kind=1), 3), (section(2, kind=2), 3),
            (section(2, method="guess"), 2)])

    def test_from_an_approximant(self) -> None:
        path = self.build("sech(t)", "--on", "0,3", "--relative", "--digits", "10")
        self.assertEqual(self.export("--load", path),
                         self.export("sech(t)", "--on", "0,3", "--relative", "--digits", "10"))

    def test_refusals(self) -> None:
        for status, words, args in [
                (3, "periodic", ["sin(t)"]), (3, "real value", ["sqrt(t)", "--on", "-1,1"]),
                (3, "best possible", ["exp(t)", "--tol", "1e-17"]),
                (3, "underflows", ["exp(-t)", "--on", "707,710", "--tol", "2e-16"]),
                (2, "relative table", ["exp(-t^2)", "--primitive"])]:
            self.assert_fails(status, words, "export", *args, "--relative", "-o",
                              str(self.folder / "g.c"), "--name", "g")
        self.assert_fails(2, "save the approximant", "export", "sech(t)", "--digits", "3", "-o",
                          str(self.folder / "g.c"), "--name", "g", "--certificate",
                          str(self.folder / "g.json"))
