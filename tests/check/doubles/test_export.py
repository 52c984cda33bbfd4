"""desinc export: the file is compiled, run, and compared with mpmath."""

import json
import math
import os
import random
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any, Callable

import mpmath as mp

F2 = "exp(-t/2-sqrt(1+(t/2)^2))/(sqrt(1+(t/2)^2)+1-t/2)"
HYPOTHESES = "--d 1.17 --alpha 1 --beta 1 --k-minus 11.3 --k-plus 1.9".split()
STRICT = ["-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Werror", "-O2"]
COMPILERS = sorted({os.path.realpath(path)
                    for name in (os.environ.get("CC", "cc"), "gcc", "clang")
                    if (path := shutil.which(name))})
DRIVER = """#include <stdio.h>
double g(double);
int main(void) {
    double t;
    while (scanf("%la", &t) == 1)
        printf("%a\\n", g(t));
    return 0;
}
"""


def f2(t: mp.mpf) -> mp.mpf:
    root = mp.sqrt(t * t + 4)
    u = (t + root) / 2 if t > 0 else 2 / (root - t)
    return u * mp.exp(-u) / (1 + u)


def contractions() -> list[list[str]]:
    info = Path("/proc/cpuinfo")
    has_fma = info.exists() and " fma " in info.read_text()
    return [["-ffp-contract=off"], ["-ffp-contract=fast"] + ["-mfma"] * has_fma]


def points_around(origins: list[float], reach: int) -> list[float]:
    """Piece boundaries, which lie at short binary distances from an origin, and random points."""
    rng = random.Random(1)
    distances = [math.ldexp(m, e - 4) for e in range(-reach, reach) for m in range(16, 32)]
    distances += [math.ldexp(rng.uniform(1, 2), rng.randrange(-1074, 1023)) for _ in range(300)]
    distances += [rng.uniform(0, 8) for _ in range(300)] + [0.0, 5e-324, 1.7976931348623157e308]
    points = [origin + sign * d for origin in origins for sign in (1, -1) for d in distances]
    return points + [math.nextafter(t, origin) for t in points for origin in origins] + [-0.0]


class Export(unittest.TestCase):
    def setUp(self) -> None:
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        self.dir = Path(directory.name)
        (self.dir / "main.c").write_text(DRIVER)
        mp.mp.dps = 40

    def call(self, *words: str, status: int = 0, text: str = "") -> str:
        done = subprocess.run(words, cwd=self.dir, input=text, capture_output=True, text=True,
                              check=False)
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stderr if status else done.stdout

    def desinc(self, *words: str, status: int = 0) -> str:
        return self.call(os.environ["DESINC"], *words, status=status)

    def export(self, *words: str, name: str = "g") -> Any:
        return json.loads(self.desinc("export", *words, "-o", name + ".c", "--name", name,
                                      "--json"))

    def values(self, points: list[float], *compiler: str) -> list[float]:
        self.call(*(compiler or COMPILERS[:1]), *STRICT, "g.c", "main.c", "-o", "run")
        lines = self.call("./run", text="\n".join(t.hex() for t in points)).split()
        self.assertEqual(len(lines), len(points))
        return [float.fromhex(line) for line in lines]

    def check(self, bound: str, f: Callable[[mp.mpf], mp.mpf], points: list[float],
              slack: int = 8) -> None:
        exact = [f(mp.mpf(t)) for t in points]
        for compiler in COMPILERS:
            for flags in contractions():
                got = self.values(points, compiler, *flags)
                self.assertFalse(any(map(math.isnan, got)))
                worst = max(abs(value - truth) for value, truth in zip(got, exact))
                self.assertLessEqual(worst, mp.mpf(bound))
                self.assertGreater(worst, mp.mpf(bound) / slack)

    def test_whole_line(self) -> None:
        result = self.export(F2)
        self.assertEqual(result["guarantee"], "proved")
        self.assertLessEqual(float(result["bound"]), 1e-15)
        self.assertIn("<= " + result["bound"], (self.dir / "g.c").read_text())
        self.check(result["bound"], f2, points_around([0.0], 52))

    def test_finite_interval_down_to_subnormals(self) -> None:
        result = self.export("t^(1/100)*(1-t)^(3/4)", "--on", "0,1", "--digits", "6")
        self.check(result["bound"], lambda t: mp.root(t, 100) * (1 - t) ** 0.75,
                   [t for t in points_around([0.0, 1.0], 30) if 0 <= t <= 1])
        outside = [-5e-324, math.nextafter(1, 2), math.inf, -math.inf, math.nan]
        self.assertTrue(all(map(math.isnan, self.values(outside))))

    def test_shifted_step(self) -> None:
        result = self.export("1/3+1/(1+exp(t-50))")
        self.check(result["bound"], lambda t: mp.mpf(5) / 6 - mp.tanh((t - 50) / 2) / 2,
                   points_around([50.0], 8))
        self.assertEqual(self.values([-math.inf, math.inf]), [4 / 3, 1 / 3])
        self.assertTrue(math.isnan(self.values([math.nan])[0]))

    def test_best_tolerance_is_named_and_works(self) -> None:
        (self.dir / "g.c").write_text("kept")
        message = self.desinc("export", F2, "--digits", "1000", "-o", "g.c", "--name", "g",
                              status=3)
        self.assertEqual((self.dir / "g.c").read_text(), "kept")
        best = re.findall(r"best possible is (\S+)", message)[0]
        result = self.export(F2, "--tol", best)
        self.assertLessEqual(float(result["bound"]), float(best))
        self.check(result["bound"], f2, points_around([0.0], 6))

    def test_unsafe_arithmetic_is_refused(self) -> None:
        self.export("sech(t)", "--digits", "3")
        for compiler in COMPILERS:
            for flags in (["-ffast-math"], ["-Ofast"], ["-ffinite-math-only"],
                          ["-U__FLT_EVAL_METHOD__", "-D__FLT_EVAL_METHOD__=2"]):
                self.assertIn("#error", self.call(compiler, "-std=c99", *flags, "-c", "g.c",
                                                  status=1))

    def test_two_files_link_together(self) -> None:
        self.export("sech(t)", "--digits", "9", name="x")
        self.export("1/(1+t^4)", "--digits", "9", name="sum")
        (self.dir / "g.c").write_text("double x(double), sum(double);\n"
                                      "double g(double t) { return x(t) - sum(t); }\n")
        self.assertAlmostEqual(self.values([1.0], COMPILERS[0], "x.c", "sum.c")[0],
                               1 / math.cosh(1) - 0.5, delta=2e-9)

    def test_saved_and_conditional(self) -> None:
        self.desinc("build", F2, *HYPOTHESES, "--digits", "8", "-o", "a.json")
        self.assertIn("best possible", self.desinc("export", "--load", "a.json", "--digits", "9",
                                                   "-o", "g.c", "--name", "g", status=3))
        for words in (["--load", "a.json"], [F2, *HYPOTHESES, "--tol", "1.1e-8"]):
            result = self.export(*words)
            self.assertEqual(result["guarantee"], "conditional")
            self.assertLess(float(result["bound"]), 1.1e-8)
            header = " ".join((self.dir / "g.c").read_text().replace("\n *", " ").split())
            self.assertEqual(len(result["assumptions"]), 3)
            for assumption in result["assumptions"]:
                self.assertIn(assumption, header)

    def test_a_long_formula_stays_in_the_comment(self) -> None:
        self.export("sech(t)" + "*\n(1+1e-9/(2+t^2))" * 40, "--digits", "3")
        text = (self.dir / "g.c").read_text(encoding="ascii")
        self.assertLessEqual(max(map(len, text.splitlines())), 105)
        for compiler in COMPILERS:
            self.assertAlmostEqual(self.values([0.0], compiler)[0], 1, delta=2e-3)

    def test_pieces_with_jumps_at_doubles_and_between(self) -> None:
        result = self.export("sign(t)/4+abs(t^2-2)*exp(-t^2)/3+(3*t>1)/8")
        self.check(result["bound"],
                   lambda t: mp.sign(t) / 4 + abs(t * t - 2) * mp.exp(-t * t) / 3 + (3 * t > 1) / 8,
                   points_around([0.0, 1 / 3, math.sqrt(2), -math.sqrt(2)], 3))
        self.assertEqual(self.values([-math.inf, math.inf]), [-0.25, 0.375])

    def test_a_cut_with_no_value_gives_nan(self) -> None:
        self.export("abs(t)/t", "--on", "-1,1")
        self.assertIn("Left out is t = 0,", (self.dir / "g.c").read_text())
        self.assertEqual(str(self.values([-5e-324, 0.0, -0.0, 5e-324])), "[-1.0, nan, nan, 1.0]")

    def test_a_jump_at_an_end_gives_the_value(self) -> None:
        self.export("floor(t)+(t>0)", "--on", "0,3")
        points = [-5e-324, 0.0, 5e-324, math.nextafter(3, 0), 3.0, math.nextafter(3, 4)]
        self.assertEqual(str(self.values(points)), "[nan, 0.0, 1.0, 3.0, 4.0, nan]")

    def test_a_distribution_function(self) -> None:
        result = self.export("exp(-t^2/2)/sqrt(2*pi)", "--primitive")
        self.assertLessEqual(float(result["bound"]), 1e-15)
        self.assertIn("|g(t) - P(t)|", (self.dir / "g.c").read_text())
        self.check(result["bound"], lambda t: mp.ncdf(max(-50, min(50, t))),
                   points_around([0.0], 8))
        result = self.export("exp(-abs(t))/2", "--primitive", "--split")
        self.check(result["bound"], lambda t: (1 - mp.sign(t) * mp.expm1(-abs(t))) / 2,
                   points_around([0.0], 8), slack=20)

    def test_bad_usage(self) -> None:
        for words, cause in ((["-o", "g.c"], "--name"), (["--name", "g"], "-o"),
                             (["-o", "g.c", "--name", "double"], "reserves"),
                             (["-o", "g.c", "--name", "a;b"], "identifier"),
                             (["-o", "none/g.c", "--name", "g"], "cannot write")):
            self.assertIn(cause, self.desinc("export", "sech(t)", *words, status=2))
        self.assertFalse((self.dir / "g.c").exists())
