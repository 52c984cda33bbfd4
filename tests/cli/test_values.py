"""Constants, direct evaluation, and the certificates of format 3."""
import json
import os
import random
from typing import Any

import mpmath
from mpmath import mpf

from program import F2, F3, H2, ProgramTest, run, value
from saved import SavedTest, put

SERIES_KEYS = "map shift scale h M N samples bound truncation discretization".split()


class Constants(ProgramTest):
    def test_real(self) -> None:
        for text in ["pi^2/6", "gamma(1/3)", "exp(pi*sqrt(163))", "sin(1e100)", "exp(100)", "0",
                     "(1-cos(1e-40))*1e80", "zeta(3)-euler", "-1/3"]:
            for digits in 0, 15, 50:
                with self.subTest(text=text, digits=digits):
                    result = self.json("eval", text, "--digits", str(digits))
                    self.assertEqual(list(result),
                                     ["guarantee", "assumptions", "statement", "lower", "upper"])
                    self.assert_encloses(result, value(text), f"1e-{digits}")

    def test_most_digits(self) -> None:
        result = self.json("eval", "pi^2/6+log(2)", "--digits", "20000")
        with mpmath.workdps(20030):
            true = mpmath.pi**2 / 6 + mpmath.log(2)
            self.assertEqual(result["lower"][:19990], mpmath.nstr(true, 20020)[:19990])
        self.assertEqual(result["lower"][:19990], result["upper"][:19990])

    def test_relative(self) -> None:
        for text in "exp(-1000)", "exp(1e9)", "1-cos(1e-50)":
            result = self.json("eval", text, "--relative", "--digits", "20")
            self.assert_encloses(result, value(text), str(value(text) / 10**20))
        self.assert_fails(3, "try --relative", "eval", "exp(1e9)")
        self.assert_fails(3, "from 0", "eval", "zeta(3)*gamma(1/3)*gamma(2/3)-2*pi*zeta(3)/sqrt(3)"
                          "+besselj(0,1)+besselj(2,1)-2*besselj(1,1)", "--relative")

    def test_complex(self) -> None:
        result, true = self.json("eval", "zeta(1/2+14*i)"), mpmath.zeta(0.5 + 14j)
        self.assert_encloses(result, true.real, "1e-15")
        self.assert_encloses(result["imag"], true.imag, "1e-15")
        modulus = self.json("eval", "abs(zeta(1/2+14*i))")
        self.assertNotIn("imag", modulus)
        self.assert_encloses(modulus, abs(true), "1e-15")

    def test_limits(self) -> None:
        for text, true in [("limit(x*(e-(1+1/x)^x),x,inf)", mpmath.e / 2),
                           ("limit((sin(tan(x))-tan(sin(x)))/x^7,x,0)", mpf(-1) / 30),
                           ("limit(log(log(x))/log(x),x,inf)", 0)]:
            self.assert_encloses(self.json("eval", text), true, "1e-15")
        for side, infinity in ("1", "inf"), ("-1", "-inf"):
            result = self.json("eval", f"limit(1/x,x,0,{side})")
            self.assertEqual((result["lower"], result["upper"]), (infinity, infinity))

    def test_limits_that_do_not_exist(self) -> None:
        for text in "limit(sin(x),x,inf)", "limit(1/x,x,0)":
            done = run("eval", text, "--json")
            self.assertEqual(done.returncode, 1, done.stderr)
            self.assertIsNone(json.loads(done.stdout)["lower"])

    def test_usage(self) -> None:
        self.assert_fails(2, "needs points", "eval", "sin(y)")
        self.assert_fails(2, "needs points", "eval", "pi", "--map", "phi5")
        self.assert_fails(2, "-o saves a constant", "eval", "t", "--at", "1", "-o", "f.json")


class Direct(ProgramTest):
    def direct(self, *args: str) -> Any:
        result = self.json("eval", *args)
        self.assertEqual((result["method"], result["guarantee"]), ("direct", "proved"))
        self.assertEqual([result[key] for key in SERIES_KEYS], [None] * len(SERIES_KEYS))
        return result["results"]

    def test_falls_back(self) -> None:
        for text, points in [("sin(t)", "1,pi/4,1e100"), ("t^2", "3,-0.1"), ("log(t)", "2,1e-99"),
                             ("gamma(t)", "1/3,-2.5,60"), ("tan(t)", "1.5707963267948966"),
                             ("besselj(0,t)", "1,1e6"), ("sin(t)/t", "1"), ("asin(t)", "1,0.3")]:
            for row in self.direct(text, "--at", points, "--digits", "30"):
                with self.subTest(text=text, t=row["t"]):
                    self.assert_encloses(row, value(text, value(row["t"])), "1e-30")

    def test_hopeless_searches_are_not_run(self) -> None:
        for text, on, why in [("sin(t)", "-inf,inf", "has a limit"),
                              ("airyai(y)", "-inf,inf", "too fast for a series near y ="),
                              ("sin(t)/(1+t^2)", "0,inf", "oscillates"),
                              ("t*sin(1/t)", "0,1", "oscillates")]:
            self.assertIn(why, self.output("eval", text, "--on", on, "--at", "0.5"))
        for text, true in ("atan(t)+atan(1/t)", mpmath.pi / 2), ("sqrt(t)^2/t", 1):
            args = "eval", text, "--on", "0,1", "--at", "0.5"
            self.assertNotIn("effort", self.output(*args))
            self.assert_encloses(self.json(*args)["results"][0], true, "1e-15")

    def test_approximants_stay(self) -> None:
        for args in [F3], [F2], [F2, *H2], ["sin(1000*t)", "--on", "0,1"], ["1+exp(-(t-100)^2)"]:
            self.assertEqual(self.json("eval", *args, "--at", "0.5")["method"], "sinc")

    def test_no_fallback(self) -> None:
        for flags in ["--map", "phi4"], ["--primitive"]:
            self.assertNotEqual(run("eval", "t^2", "--at", "1", *flags).returncode, 0)
            self.assert_fails(2, "not both", "eval", F3, "--at", "1", "--direct", *flags)
        self.assert_fails(3, "unbounded", "build", "t^2", "-o", str(self.folder / "f.json"))

    def test_random_points(self) -> None:
        chance = random.Random(int(os.environ.get("DESINC_SEED", 1)))
        points = [f"{chance.uniform(1, 9):.6f}e{chance.randint(-30, 1)}" for _ in range(40)]
        for text in "(1-cos(t))/t^2", "exp(t)-1-t", "gamma(t)*sin(1/t)", "log(1+t)-t+t^2/2":
            for row in self.direct(text, "--direct", "--relative", "--at", ",".join(points)):
                true = value(text, mpf(row["t"]))
                self.assert_encloses(row, true, str(abs(true) / 10**15))

    def test_special_points(self) -> None:
        for text, point, true, *flags in [
                ("sin(t)/t", "0", 1), ("floor(10*t)", "0.3", 3), ("sign(sin(t))", "pi", 0),
                ("sqrt(t)", "0", 0), ("t*log(t)", "0", 0, "--on", "0,inf"),
                ("sin(t)", "pi", 0, "--relative"), ("atan(t)", "-inf", -mpmath.pi / 2),
                ("(t>0)", "0", 0, "--on", "0,1"), ("floor(t)", "1-1e-500", 0)]:
            with self.subTest(text=text):
                row, = self.direct(text, "--direct", "--at", point, *flags)
                self.assert_encloses(row, true, "1e-15")
        row, = self.direct("t^3", "--at", "-inf")
        self.assertEqual((row["lower"], row["upper"]), ("-inf", "-inf"))

    def test_points_with_no_value(self) -> None:
        for text, point, words in [("1/t", "0", "no value"), ("tan(t)", "pi/2", "no value"),
                                   ("gamma(t)", "-3", "no value"), ("abs(t)/t", "0", "no value"),
                                   ("0*log(t)", "-1", "not real"), ("sin(1/t)", "0", "no value"),
                                   ("diff(abs(t))", "0", "no derivative")]:
            with self.subTest(text=text):
                self.assert_fails(2, words, "eval", text, "--direct", "--at", point)
        self.assert_fails(2, "outside", "eval", "log(t)", "--on", "0,1", "--at", "1+1e-99")
        self.assert_fails(3, "over the ball", "eval", "1/t", "--at", "[0 +/- 1]")

    def test_series_is_not_continued_through_a_missing_derivative(self) -> None:
        args = "eval", "diff(cot(t))*t^2", "--on", "-1,1", "--at"
        for points in "0", "0.5,0", "[0.1 +/- 0.2]":
            self.assert_fails(3, "under diff", *args, points)
        self.assert_encloses(self.json(*args, "1e-99")["results"][0], -1, "1e-15")

    def test_balls(self) -> None:
        for text, ball, low, high in [("sin(t)", "[1 +/- 0.1]", "sin(0.9)", "sin(1.1)"),
                                      ("sin(t)/t", "[0 +/- 1]", "sin(1)", "1"),
                                      ("sqrt(t)", "[1 +/- 1]", "0", "sqrt(2)")]:
            row, = self.direct(text, "--at", ball)
            for end in low, high:
                self.assert_encloses(row, value(end), str(value(high) - value(low)))

    def test_complex(self) -> None:
        row, = self.direct("exp(i*t)/t", "--at", "2")
        self.assert_encloses(row, mpmath.cos(2) / 2, "1e-15")
        self.assert_encloses(row["imag"], mpmath.sin(2) / 2, "1e-15")

    def test_streams_and_threads(self) -> None:
        text = "".join(f"{k / 8}\n" for k in range(-2500, 2500))
        args = "eval", "t+sin(t)/t", "--points", "-", "--csv"
        rows = self.output(*args, text=text)
        self.assertEqual(self.output(*args, "--threads", "2", text=text), rows)
        self.assertEqual(len(rows.splitlines()), 5001)
        done = run("eval", "1/t", "--points", "-", "--json", text=text)
        result = json.loads(done.stdout)
        self.assertEqual((done.returncode, len(result["results"]), result["incomplete"]),
                         (2, 2500, True))
        self.assertIn("line 2501", done.stderr)


class Certificates(SavedTest):
    def saved(self, *args: str) -> tuple[str, Any]:
        """The file, and what verify says of it, which must agree with the answer."""
        path = str(self.folder / "saved.json")
        result, verified = self.json(*args, "-o", path), self.json("verify", path)
        if args[0] not in ("build", "integrate"):
            self.assertEqual(verified["statement"], result["statement"])
        return path, verified

    def test_versions(self) -> None:
        for version, *args in [
                (2, "prove", "sin(t) < t", "--on", "0,1"), (2, "integrate", "np.exp(-x^2+x)"),
                (2, "integrate", "t", "--on", "[0,1]"), (1, "build", "exp(-x^2)"),
                (3, "prove", "sin(t) <= t", "--on", "[0,1)"), (3, "prove", "pi < 22/7"),
                (3, "prove", "for t in (0,1): t^2 < t"), (3, "build", "exp(-y^2)"),
                (3, "integrate", "factorial(t)", "--on", "0,1"), (3, "range", "sech(t)"),
                (3, "integrate", "Re(exp(i*t))", "--on", "0,1"), (3, "eval", "pi"),
                (3, "integrate", "exp(-t^2)")]:
            with self.subTest(args=args), open(self.saved(*args)[0], encoding="utf-8") as file:
                self.assertEqual(json.load(file)["version"], version)

    def test_closed_ends(self) -> None:
        path, verified = self.saved("prove", "sin(t) < t", "--on", "(0,1]")
        self.assertIn("(0, 1]", verified["statement"])
        self.assert_edits_refused(path, [(put(closed=[True, True]), 1), (put(closed=[1, 1]), 2),
                                         (put(closed=[True]), 2)])

    def test_claim_about_constants(self) -> None:
        path, _ = self.saved("prove", "pi < 22/7")
        self.assert_edits_refused(path, [(put(claim="pi < 3"), 1), (put(claim="t < 4"), 2)])

    def test_constant(self) -> None:
        path, verified = self.saved("eval", "pi^2/6+i", "--digits", "30")
        self.assertEqual(verified["kind"], "constant")
        self.assert_encloses(verified, mpmath.zeta(2), "1e-30")
        self.assert_edits_refused(path, [
            (put(expression="pi^2/6+1e-25+i"), 1), (put(upper="1.6449"), 1), (put(imag=None), 2),
            (put(imag={"lower": "2", "upper": "3"}), 1), (put(lower="inf", upper="inf"), 1),
            (put(expression="t+i"), 2), (put(expression="pi^2/6"), 2), (put(tolerance="0"), 2)])
        path, _ = self.saved("eval", "limit(1/x,x,0,1)")
        self.assert_edits_refused(path, [(put(lower="-inf", upper="-inf"), 1),
                                         (put(lower="0", upper="1"), 1)])

    def test_ranges(self) -> None:
        for args in [("t^3/expm1(t)", "--on", "0,inf"), ("tan(t)",), ("sin(t)", "--digits", "60"),
                     ("floor(t)", "--on", "[0,pi]"), ("for y in [1,2]: y*exp(-y)", "--relative"),
                     ("t^2", "--only", "inf"), ("t^2", "--only", "sup")]:
            with self.subTest(args=args):
                self.assertEqual(self.saved("range", *args)[1]["kind"], "range")

    def test_false_ranges(self) -> None:
        def end(name: str, **fields: Any) -> Any:
            return lambda file: file[name].update(fields)

        path, _ = self.saved("range", "t*exp(-t)", "--on", "0,inf")
        self.assert_edits_refused(path, [
            (end("sup", upper="0.36"), 1), (end("inf", lower="0.1", upper="0.2"), 1),
            (end("sup", lower="inf", upper="inf"), 1), (end("sup", at="2"), 3),
            (end("sup", at="-1"), 3), (end("sup", at=None), 3), (end("sup", bottom=None), 3),
            (end("sup", at="2", bottom="-2*exp(-2)", lower="0.27", upper="0.28"), 3),
            (end("sup", plan=None), 2), (end("sup", side=2), 2), (put(inf=None, sup=None), 2),
            (put(expression="t*exp(-t)+exp(-1e6*(t-9)^2)"), 3), (put(interval=["-1", "inf"]), 3),
            (put(interval=["1", "0"]), 2)])

    def test_one_end_alone(self) -> None:
        result = self.json("range", "t*exp(-t)", "--on", "0,inf", "--only", "sup")
        self.assertIsNone(result["inf"])
        self.assertNotIn("inf f", result["statement"])
        self.assert_encloses(result["sup"], 1 / mpmath.e, "1e-15")
        self.assert_fails(2, "inf or sup", "range", "t", "--only", "max")

    def test_approximant_speaks_of_the_users_variable(self) -> None:
        for name, words in ("y", "real y = T(x)"), ("x", "real x = T(t)"), ("k", "real t = T(x)"):
            self.assertIn(words, self.saved("build", f"exp(-{name}^2)")[1]["statement"])
