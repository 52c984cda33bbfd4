"""Approximants with a relative tolerance."""
from typing import Any

import mpmath

from program import F3, H2, value
from saved import SavedTest, put

LINE = ["-1e6", "-40", "-1e-30", "0.3", "10", "1000"]
HALF = ["1e-300", "1e-9", "0.7", "1+1e-40", "30", "1e5"]
# The series has real work to do for each of these.
WEIGHED = {
    "-inf,inf": (LINE, ["sech(t-1000)", "erfc(t)", "1/(1+t^2)", F3, "atan(t)",
                        "log1p(exp(t/100))"]),
    "0,inf": (HALF, ["log(t)", "gamma(t)", "t^3/(exp(t)+t)", "asinh(t)", "t^800/(1+exp(t))",
                     "1e-900/sqrt(t+t^3)", "abs(t-2)/(1+t)"]),
    "1,inf": (["1", "2", "1e40"], ["t*(2+exp(-t))"]),
    "0,1": (["1e-50", "0.5", "1-1e-50"], ["log(t)", "tan(pi*t/2)", "exp(-1/t)*cos(t)", "asin(t)"]),
    "-1,10": (["-1e-40", "3.14159", "2*pi+1e-30"], ["sin(t)", "1-cos(t)", "1/sin(t)"]),
    "0,10": (["1e-40", "1.5707963", "9"], ["cos(t)"]),
    "-100,100": (["-99", "0.1", "64"], ["sech(t)"]),
}


class Relative(SavedTest):
    def check(self, expression: str, on: str, points: list[str], *args: str) -> Any:
        given = [expression, "--on", on, "--relative", "--digits", "20", *args]
        result = self.json("eval", *given, "--at", ",".join(points))
        self.assertEqual((result["guarantee"], result["relative"]), ("proved", True))
        self.assertLessEqual(float(result["bound"]), 1e-20)
        for row in result["results"]:
            with mpmath.workdps(400):
                true = value(expression, value(row["t"]))
            self.assert_encloses(row, true, mpmath.nstr(abs(true) / 10**20, 30))
        self.assertIn("*|f(t)|", self.assert_round_trip(result, *given))
        return result

    def test_leading_monomials_are_factored_out(self) -> None:
        for on, (points, expressions) in WEIGHED.items():
            for expression in expressions:
                with self.subTest(expression=expression, on=on):
                    self.assertGreater(float(self.check(expression, on, points)["bound"]), 0)

    def test_logarithms_that_cancel_keep_the_unit_scale(self) -> None:
        self.assertLess(self.check("log(1+t^2)", "0,inf", HALF[1:])["samples"], 200)

    def test_a_function_that_is_its_own_weight(self) -> None:
        for expression, on, points in [("exp(-t^2)", "-inf,inf", LINE + ["1e10"]),
                                       ("sin(t)", "-inf,inf", LINE),
                                       ("t^3/expm1(t)", "0,inf", HALF),
                                       ("erfc(t)", "1,1000", ["2", "999"]),
                                       ("max(t,0)*(t-1/4)", "-1,1", ["-0.5", "0", "1/4", "0.3"])]:
            with self.subTest(expression=expression):
                self.check(expression, on, points)

    def test_zeros_and_ends(self) -> None:
        rows = self.json("eval", "sin(t)/(1+t^2)*(t-1/3)", "--on", "0,7", "--relative", "--at",
                         "0,1/3,pi,2*pi")["results"]
        self.assertEqual({(row["lower"], row["upper"]) for row in rows}, {("0", "0")})
        self.assertIn("f(inf) = 0\n", self.output("eval", "sech(t)", "--relative", "--at", "inf"))
        self.assert_fails(3, "finite limit", "eval", "log(t)", "--on", "0,1", "--relative", "--at",
                          "0")

    def test_balls_that_span_a_cut(self) -> None:
        for expression, most in ("sin(t)", "2"), ("1/(9+t^2)", "1"), ("erfc(t)", "3"):
            on = "-2,2" if "sin" in expression else "-inf,inf"
            result = self.json("eval", expression, "--on", on, "--relative", "--at", "[0 +/- 1.5]")
            for t in -1.5, 0, 1.5:
                self.assert_encloses(result["results"][0], value(expression, mpmath.mpf(t)), most)

    def test_with_splitting_and_with_a_map(self) -> None:
        whole = self.check(F3, "-inf,inf", LINE)["samples"]
        self.assertLess(self.check(F3, "-inf,inf", LINE, "--split")["samples"], whole)
        self.assertEqual(self.check("log(t)", "0,1", ["0.1"], "--map", "psi1")["map"], "psi1")

    def test_plain_output_points_to_it(self) -> None:
        self.assertIn("--relative", self.output("eval", "exp(-t^2)", "--at", "1,10"))
        for args in ["--at", "1"], ["--at", "[0 +/- 9]"], ["--at", "10", "--relative"]:
            self.assertNotIn("--relative", self.output("eval", "exp(-t^2)", *args))
        self.assertIn("f(10) = [3.720075976020835", self.output("eval", "exp(-t^2)", *args))

    def test_what_it_does_not_go_with(self) -> None:
        for args in H2, ["--primitive"]:
            self.assert_fails(2, "does not go with", "eval", "sech(t)", "--relative", *args,
                              "--at", "1")

    def test_false_claims_are_refused(self) -> None:
        self.assert_edits_refused(self.build("t/(1+t^2)", "--on", "0,inf", "--relative"), [
            (put(0, least="100"), 3), (put(0, least="0"), 2), (put(0, least="1e-9"), 2),
            (put(0, weight="t/(t+2)^2"), 3), (put(0, weight=None), 3), (put(0, weight="t/"), 2),
            (put(tolerance="1e-20"), 3), (put(relative=False), 2),
        ])
        self.assert_edits_refused(self.build("exp(-t)", "--on", "0,inf", "--relative"), [
            (lambda file: (put(expression="log(1e9-t)")(file), put(0, weight="log(1e9-t)")(file)),
             3),
        ])
