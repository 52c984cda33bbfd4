"""Ranges in several variables, and tight bounds on boxes. mpmath finds the true values."""
import json
import math
import os
import random
from typing import Any, Callable, Sequence

import mpmath
from mpmath import cos, exp, inf, mpf, pi, sin, sqrt

from program import run
from trees import BOX, NIL, POSITIVE, TreeTest, step

PLANE = "for x in (-inf,inf), y in (-inf,inf)"
QUADRANT = "for x in (0,inf), y in (0,inf)"
SQUARE = "for x in [0,1], y in [0,1]"
CAMEL = "(4-2.1*x^2+x^4/3)*x^2+x*y+(4*y^2-4)*y^2"
CAMEL_LOW = mpf("-1.0316284534898773504163654371494030")


def critical(f: Callable[..., Any], *start: float) -> Any:
    """The value of f where its gradient vanishes, near this point."""
    def gradient(*x: Any) -> list[Any]:
        return [mpmath.diff(f, x, tuple(int(i == k) for i in range(len(x)))) for k in range(len(x))]
    with mpmath.workdps(45):
        point = mpmath.findroot(gradient if len(start) > 1 else lambda x: gradient(x)[0],
                                start if len(start) > 1 else start[0], tol=1e-50, verify=False)
        return f(*point) if len(start) > 1 else f(point)


class RangeTest(TreeTest):
    def assert_ranges(self, rows: Sequence[tuple[str, Any, Any]], digits: int = 12) -> None:
        """An end that is None is not asked for. The certificate must give the same statement."""
        path = str(self.folder / "range.json")
        for text, *ends in rows:
            with self.subTest(text):
                only = ["--only", "sup" if ends[0] is None else "inf"] if None in ends else []
                result = self.json("range", text, "--digits", str(digits), "-o", path, *only)
                for key, true in zip(["inf", "sup"], ends):
                    if true is None:
                        self.assertIsNone(result[key])
                    elif mpmath.isinf(true):
                        self.assertEqual(mpf(result[key]["lower"]), true)
                    else:
                        self.assert_encloses(result[key], true, f"1.1e-{digits}", "1e-32")
                self.assertEqual(self.json("verify", path)["statement"], result["statement"])


class Values(RangeTest):
    def test_boxes(self) -> None:
        self.assert_ranges([
            (f"for x in [-3,3], y in [-2,2]: {CAMEL}", CAMEL_LOW, mpf("162.9")),
            (f"{SQUARE}: x*y*(1-x-y)", -1, 1 / mpf(27)),
            ("for x in [-5,10], y in [0,15]: (y-5.1/(4*pi^2)*x^2+5/pi*x-6)^2"
             "+10*(1-1/(8*pi))*cos(x)+10", 5 / (4 * pi), None),
            ("for x in [-1.5,4], y in [-3,4]: sin(x+y)+(x-y)^2-1.5*x+2.5*y+1",
             -sqrt(3) / 2 - pi / 3, None),
            ("for a in [-1,1], b in [-1,1], c in [-1,1], d in [-1,1], p in [-1,1], q in [-1,1]: "
             "a^2-a+b*c+d*p*q", mpf("-2.25"), 4),
            ("for x in [0,1], y in [2,2]: pi+0*y", pi, pi)], 25)

    def test_extremes_along_curves_and_kinks(self) -> None:
        self.assert_ranges([
            ("for x in [-2,2], y in [-2,2], z in [-2,2]: (x^2+y^2+z^2)*exp(-x^2-y^2-z^2)",
             0, exp(-1)),
            ("for x in [-3,3], y in [-3,3]: 3*abs(x^2+y^2-2)+x*y+x",
             critical(lambda s: sin(2 * s) + sqrt(2) * cos(s), 2.5), 60),
            ("for x in [0,3], y in [0,3]: floor(x)*y-x*floor(y)", -3, 3)])

    def test_an_order_that_varies(self) -> None:
        crest = critical(lambda x: mpmath.besselj(mpf("0.2"), x), 0.7)
        self.assert_ranges([
            ("for nu in [0.2,0.25], x in [0.6,0.75]: besselj(nu,x)", None, crest)], 9)

    def test_conditions_and_ends_that_vary(self) -> None:
        crossing = mpmath.findroot(lambda x: (x * (x - 2))**2 + 1 - 2 * ((x - 1) * (x - 3))**2, 2.3)
        self.assert_ranges([
            ("for x in [0,1], y in [0,1-x]: x*y*(1-x-y)", 0, 1 / mpf(27)),
            (f"{PLANE} where x^2+y^2 <= 1: x*y+x", -sqrt(27) / 4, sqrt(27) / 4),
            ("for x in [-2,2], y in [-2,2] where x^2+y^2 == 1: 3*x+2*y", -sqrt(13), sqrt(13)),
            (f"{SQUARE} where x+y < 1 and x > y: x*y", 0, mpf("0.25")),
            ("for x in [-1,1], y in [-1,1] where x^2+y^2 <= 1: sqrt(1-x^2-y^2)+x", -1, sqrt(2)),
            ("for x in [0,3], y in [0,4] where y <= 2*x^2*(x-2)^2+2 "
             "and y <= 4*(x-1)^2*(x-3)^2: x+y",
             0, crossing + 2 * crossing**2 * (crossing - 2)**2 + 2),
            ("for x in [-3,3] where sin(x) >= 1/2: x^2", (pi / 6)**2, (5 * pi / 6)**2),
            ("for x in [0,2], y in [0,2] where x-y >= 1/100: sqrt((x-y)*(1+x*y))",
             mpf("0.1"), None)])

    def test_unbounded_and_open_regions(self) -> None:
        quartic = critical(lambda x, y, z: x**4 + y**4 + z**4 - 4 * x * y * z + x + y + z,
                           -1.1, 0.9, -1.1)
        skew = critical(lambda x, y: (x * y + x) * exp(-x**2 + x * y - y**2), 1, 0.8)
        self.assert_ranges([
            (f"{PLANE}: {CAMEL}", CAMEL_LOW, inf),
            (f"{QUADRANT}: x*y*exp(-x-y)", 0, exp(-2)),
            (f"{PLANE}: x^2-y^2", -inf, inf),
            (f"{PLANE}: x^2+(x*y-1)^2", 0, inf),
            (f"{PLANE}: (x+y)/(1+x^2+y^2)", -1 / sqrt(2), 1 / sqrt(2)),
            (f"{PLANE}, z in (-inf,inf): x^4+y^4+z^4-4*x*y*z+x+y+z", quartic, inf),
            (f"{PLANE}: (x*y+x)*exp(-x^2+x*y-y^2)", None, skew),
            (f"{PLANE}: sin(x)+sin(y)+sin(x+y)", -sqrt(27) / 2, sqrt(27) / 2),
            (f"{QUADRANT}: x*y+2/x+3/y", 3 * mpmath.cbrt(6), inf),
            ("for x in (0,1], y in (0,1]: 1/(x+y)", 0.5, inf)])

    def test_integers(self) -> None:
        sines = [abs(sin(n)) for n in range(1, 1001)]
        self.assert_ranges([
            ("for integer n in [1,1000]: abs(sin(n))", min(sines), max(sines)),
            ("for integer n in (-inf,inf): n^2-7*n", -12, inf),
            ("for integer n in [1,inf): (1+1/n)^n", 2, exp(1)),
            ("for integer m in [0,10], integer n in [0,10] where 3*m+5*n <= 31: 4*m+7*n", 0, 43),
            ("for integer n in [1,10], x in [0,3]: x^n*exp(-n*x)*cos(n)",
             exp(-2) * cos(2), exp(-1) * cos(1)),
            ("for integer n in [1,50]: sum(1/k,k,1,n)-log(n)",
             mpmath.harmonic(50) - mpmath.log(50), 1)])

    def test_a_narrow_peak_is_not_missed(self) -> None:
        self.assert_ranges([(f"{SQUARE}: exp(-1e12*((x-0.3137)^2+(y-0.7219)^2))", 0, 1)])

    def test_random_functions_against_a_grid(self) -> None:
        """No value is outside the range, and f is near each end at the place that is given."""
        for trial in range(int(os.environ.get("DESINC_TRIALS", 12))):
            draw = random.Random(1000000 * int(os.environ.get("DESINC_SEED", 1)) + trial)
            parts = ["x*y", "x^3", "y^2*x^2", "sin(3*x+y)", "cos(x*y)*x", "exp(x-y)/4",
                     "abs(x-y^2)", "1/(2+x^2+y)", "sqrt(3+x*y)", "max(x,y/2)", "atan(4*y-x)"]
            text = "+".join(f"({draw.randint(-9, 9)})*{part}" for part in draw.sample(parts, 4))
            f = eval("lambda x, y: " + text.replace("^", "**"), dict(vars(math)))
            with self.subTest(text):
                result = self.json("range", f"for x in [-1,2], y in [-1,1]: {text}", "--digits=9")
                values = [f(i / 8 - 1, j / 8 - 1) for i in range(25) for j in range(17)]
                self.assertLessEqual(float(result["inf"]["lower"]), min(values) + 1e-12)
                self.assertGreaterEqual(float(result["sup"]["upper"]), max(values) - 1e-12)
                for end in result["inf"], result["sup"]:
                    self.assertAlmostEqual(f(*map(float, end["at"].values())),
                                           float(end["lower"]), delta=1e-7)


class Answers(RangeTest):
    def test_statement_and_places(self) -> None:
        result = self.json("range",
                           "k=pi/2; for a in [0,1], b in (a,inf) where a != 1/2: a+k/(1+b)")
        self.assertIn("Let f(a, b) = a+k/(1+b),", result["statement"])
        self.assertIn("over all real a in [0, 1] and b in (a, inf) such that a != 1/2,",
                      result["statement"])
        self.assertEqual(result["inf"]["at"], {"a": "0", "b": "inf"})

    def test_relative_tolerance(self) -> None:
        result = self.json("range", f"{SQUARE}: exp(-100-x*y*(1-x))", "--relative", "--digits=9")
        self.assert_encloses(result["inf"], exp(mpf("-100.25")), "4e-53")

    def test_threads_change_nothing(self) -> None:
        ask = ["range", "for x in [-1,1], y in [-1,1]: sin(20*x)*cos(17*y)+x*y", "--digits=9"]
        path = str(self.folder / "range.json")
        self.assertEqual(self.json(*ask, "-o", path), self.json(*ask, "--threads", "2"))
        self.output("verify", path, "--threads", "2")
        raised = self.edited(path, lambda file: file["inf"].update(bottom="-1.5"))
        self.assertEqual(run("verify", raised, "--threads", "2").returncode, 3)

    def test_refusals(self) -> None:
        self.assert_fails(2, "the domain is empty", "range", f"{SQUARE} where x+y >= 3: x*y")
        self.assert_fails(2, "no other interval", "range", f"{SQUARE}: x*y", "--on", "0,1")
        self.assert_fails(2, "may be complex", "range", f"{SQUARE}: x+i*y")
        self.assert_fails(3, "no real value", "range", "for x in [-1,1], y in [-1,1]: log(x+y)")


class TightBounds(TreeTest):
    def test_true_claims_and_their_false_neighbours(self) -> None:
        self.assert_neighbours([
            (f"for x in [-3,3], y in [-2,2]: {CAMEL} > -1.03162845348987735042", "5042", "5041"),
            (f"{PLANE}: {CAMEL} > -1.0316285", "6285", "6284"),
            ("for x in [-2,2], y in [-2,2]: 100*y^2-200*x^2*y+100*x^4+1-2*x+x^2 >= 0", ">=", ">"),
            ("for x in [-15,15], y in [-15,15], z in [-15,15]: -x*y-2*y*z-x-z <= 705", "<=", "<"),
            (f"{PLANE}: sin(x)*cos(2*y)+cos(x+y)*exp(sin(y)) < 3.72", "3.72", "3.718"),
            (f"{PLANE}: (x+2*y)*exp(-x^2-y^2) < 0.95901", "0.95901", "0.959")])


class Certificates(RangeTest):
    def range_status(self, text: str, lower: str, upper: str, at: dict[str, str],
                     bottom: Any = None) -> int:
        """That of a certificate for the infimum, whose tree is one box."""
        path = self.folder / "own.json"
        self.output("range", f"{SQUARE}: x+y", "--only", "inf", "-o", str(path))
        file = json.loads(path.read_text("utf-8"))
        file.update(expression=text, inf={
            "lower": lower, "upper": upper, "at": at, "bottom": bottom,
            "tree": bottom and {"terms": [], "steps": BOX}})
        path.write_text(json.dumps(file), "utf-8")
        return run("verify", str(path)).returncode

    def test_the_place_must_lie_in_the_domain(self) -> None:
        self.assertEqual([self.range_status(f"{domain}: x+y", "0", "0", {"x": x, "y": "0"}, "0")
                          for domain, x in [
                              (SQUARE, "0"), ("for x in (0,1], y in [0,1]", "1/t"),
                              ("for x in (0,1], y in [0,1]", "0"), (SQUARE, "-1/t"),
                              (SQUARE, "1/2"),
                              (f"{SQUARE} where x > 1/2", "0"), (f"{SQUARE} where x > 1/2", "1/t"),
                              ("for integer x in [0,1], y in [0,1] where x > 0", "1/t")]],
                         [0, 0] + [3] * 6)

    def test_the_bottom_must_be_proved(self) -> None:
        self.assertEqual([self.range_status(f"{SQUARE}: {f}", "0", "0", {"x": "0", "y": "0"}, "0")
                          for f in ["x*y", "x*y-y/1e30", "x+0*log(1-y)"]], [0, 3, 3])

    def test_an_integer_follows_only_the_whole_points_of_a_path(self) -> None:
        self.assertEqual([self.range_status(f"for {kind} in [1,inf), y in [0,1]: {f}",
                                            "-inf", "-inf", {"n": n, "y": "0"})
                          for kind, f, n in [("n", "n*sin(pi*n)", "t"), ("integer n", "-n", "2*t"),
                                             ("integer n", "n*sin(pi*n)", "t"),
                                             ("integer n", "-n*sin(pi*n)^2", "t"),
                                             ("integer n", "-n", "t+1/2")]], [0, 0, 3, 3, 3])

    def test_edits(self) -> None:
        path = str(self.folder / "range.json")
        self.output("range", f"for x in [-3,3], y in [-2,2]: {CAMEL}", "--digits=9", "-o", path)
        self.assert_edits_refused(path, [
            (lambda file: file["inf"].update(bottom=None, tree=None), 3),
            (lambda file: file["inf"].update(bottom="-1.0316284534"), 3),
            (lambda file: file["inf"]["at"].pop("y"), 2),
            (lambda file: file["inf"]["tree"]["steps"].pop(), 2),
            (lambda file: file.update(inf=file["sup"]), 3),
            (lambda file: file.update(expression=file["expression"].replace("2.1", "2.2")), 3)])

    def test_a_period_must_be_one_of_all_of_f(self) -> None:
        tree = step("period", BOX)
        line = "for x in (-inf,inf), y in [2,3]"
        self.assert_only_first([f"{line}: sin(x+y)+y > 0", f"{line}: sin(x)+x+y > 0",
                                f"{line}: sin(x*y/1000)+y > 1.5", f"{line}: sin(x)+floor(x)+y > 0",
                                f"{line}: sin(x)+sin(x/100)/2+y > 0.9",
                                "for x in [7,9], y in [2,3] where x > 7: sin(x)+y < 0"], [], tree)
        self.assertEqual(self.status("for integer x in [0,inf), y in [2,3]: sin(x)+y > 1.01", [],
                                     step("period", step("each", BOX))), 3)

    def test_a_multiple_of_a_condition_needs_its_sign(self) -> None:
        terms = [0, 1, ["-", 0, 1]]
        tree = step("subtract", BOX, step("box", degree=1), term=2, signs=NIL | POSITIVE)
        self.assert_only_first([f"{SQUARE} where x >= y: x-y > -0.1",
                                f"{SQUARE} where x <= y: x-y > -0.1", f"{SQUARE}: x-y > -0.1"],
                               terms, tree)
