"""Inequalities, ranges and zeros, against mpmath."""
import json
from typing import Any

import mpmath
from mpmath import mpf

from program import SOURCE, run, value
from saved import SavedTest, put

LINE = "-inf,inf"
ERF_ERROR = ("abs(erf(t)-1+exp(-t^2)*k*(0.254829592+k*(-0.284496736+k*(1.421413741"
             "+k*(-1.453152027+k*1.061405429)))))")
K = "1/(1+0.3275911*t)"
MILLS = "sqrt(pi/2)*exp(t^2/2)*erfc(t/sqrt(2))"

TRUE = [
    ("0,inf", "sin(t) < t"), (LINE, "1+t <= exp(t)"), ("0,inf", f"t/(1+t^2) < {MILLS} < 1/t"),
    ("0,inf", "gamma(t+1) < sqrt(2*pi*t)*(t/e)^t*exp(1/(12*t))"),
    (LINE, "diff(exp(t^2)*erfc(t)) < 0"),
    ("0,inf", "sin(t) > t-t^3/6+t^5/120-t^7/5040"), (LINE, "cos(t) >= 1-t^2/2"),
    ("0,inf", "t*exp(-t) < 1/e+1e-60"), ("0,pi/2", "2*t/pi < sin(t) < tan(t)"),
    ("0,inf", "log(t)-1/t < digamma(t) < log(t)-1/(2*t)"),
    (LINE, "abs(tanh(t)) <= min(abs(t),1)"), ("-1,1", "sin(t)/t <= 1"),
    (LINE, "floor(t) <= t < floor(t)+1"), (LINE, "diff(t/expm1(t),2) > 0"),
    ("20,inf", "sqrt(pi)*exp((4*t+28)^2)*erfc(4*t+28) < 1/(4*t+28)"),
]
FALSE = [
    (LINE, "1+t", "<", "exp(t)"), ("1,inf", "t^(1/1000)", "<", "1e6+log(t)"),
    ("0,inf", "t*exp(-t)", "<=", "1/e-1e-60"), ("0,inf", "2*exp(-1e30*(t-70.123)^2)", "<", "1"),
    ("0,inf", ERF_ERROR.replace("k", f"({K})"), "<=", "1.39e-7"),
]
RANGES = [
    (LINE, "t/2*(tanh(sqrt(2/pi)*(t+0.044715*t^3))-erf(t/sqrt(2)))",
     "-2.3367063211765724947e-4", "4.7323552068728487711e-4"),
    ("0,inf", "t^3/expm1(t)", "0", "1.4214354727477367351"),
    (LINE, "sin(t)", "-1", "1"), (LINE, "t*exp(t)", "-1/e", "inf"),
    ("0,1", "log(t)", "-inf", "0"), ("0,2.5", "t-floor(t)", "0", "1"),
]
ROOTS = [
    (LINE, "exp(t)-t^10", ["-10*lambertw(1/10)", "-10*lambertw(-1/10)", "-10*lambertw(-1/10,-1)"]),
    ("1,8", "tan(t)-t", ["besseljzero(3/2,1)", "besseljzero(3/2,2)"]),
    (LINE, "(t-1/3)^2*exp(-t)", ["1/3"]), ("0,2*pi", "sin(t)", ["pi"]), (LINE, "exp(t)", []),
    (LINE, "(t-1)^2-1e-80", ["1-1e-40", "1+1e-40"]),
    ("0,inf", "log(t)-1000", ["exp(1000)"]),
    (LINE, "exp(-100*(t-1000)^2)*(t-999)*(t+13)^2", ["-13", "999"]),
    # The quick plan for simple zeros, with functions whose Taylor models are wide.
    ("0.1,6", "gamma(t)-1", ["1", "2"]), ("-0.9,-0.3", "gamma(t)-gamma(-0.8)", ["-0.8"]),
    ("0.2,5", "digamma(t)+euler", ["1"]), ("0.5,20", "si(t)-si(1)", ["1"]),
]


class Inequalities(SavedTest):
    def prove(self, on: str, claim: str, *args: str) -> str:
        path = str(self.folder / "claim.json")
        result = self.json("prove", claim, "--on", on, "-o", path, *args)
        self.assertEqual((result["guarantee"], result["holds"]), ("proved", True))
        self.assertIn("open interval", result["statement"])
        self.assertEqual(self.json("verify", path)["statement"], result["statement"])
        return path

    def verdict(self, status: int, *args: str) -> Any:
        done = run("prove", *args, "--json", "-o", str(self.folder / "none.json"))
        self.assertEqual(done.returncode, status, done.stderr)
        self.assertFalse((self.folder / "none.json").exists())
        return json.loads(done.stdout)

    def test_true_claims_are_proved_and_saved(self) -> None:
        for on, claim in TRUE:
            with self.subTest(claim=claim):
                self.prove(on, claim)
        self.prove("0,inf", ERF_ERROR + " <= 1.5e-7", "--let", "k=" + K)

    def test_false_claims_get_a_witness(self) -> None:
        for on, left, relation, right in FALSE:
            with self.subTest(left=left):
                result = self.verdict(1, left + relation + right, "--on", on)
                self.assertIs(result["holds"], False)
                t = value(result["witness"])
                self.assertTrue(value(on)[0] < t < value(on)[1])
                gap = value(left, t) - value(right, t)
                self.assertTrue(gap > 0 or (gap == 0 and relation == "<"))

    def test_an_undecided_claim_names_the_place(self) -> None:
        result = self.verdict(3, "t*(besselj(0,1)+besselj(2,1)) <= 2*t*besselj(1,1)", "--on", "1,2")
        self.assertIsNone(result["holds"])
        self.assertIn("t = ", result["reason"])

    def test_an_undefined_side_proves_nothing(self) -> None:
        for claim in "log(t) < t", "0*sqrt(t) <= 1", "1/t^2 > 0", "abs(t)/t <= 1":
            with self.subTest(claim=claim):
                self.assertIn(run("prove", claim, "--on", "-1,1").returncode, (1, 3))

    def test_a_limit_stands_in_only_where_there_is_no_value(self) -> None:
        self.verdict(3, "exp(1e100000*(t<=0)*(t>=0)) < 2", "--on", "-1,1")

    def test_no_derivative_is_filled_in_at_a_jump(self) -> None:
        for claim in "diff(t-2*(t>0)) > 0", "diff(t^2-abs(t),2) > 0", "diff(atan(1/t)) < 0":
            self.verdict(3, claim, "--on", "-1,1")
        self.prove("-1,1", "diff(abs(t)^3,2) >= 0")

    def test_bad_claims(self) -> None:
        for args in ["sin(t)"], ["t < 1", "--on", "1,0"], ["i*t < 1"], ["k < t", "--let", "k"]:
            self.assert_fails(2, "desinc: ", "prove", *args)

    def test_edited_certificates_are_refused(self) -> None:
        def stretches(file: Any) -> Any:
            return file["links"][0]["stretches"]

        self.assert_edits_refused(self.prove("0,inf", "sin(t) < t"), [
            (put(claim="sin(t) > t"), 3), (put(claim="sin(t)+1e-99 < t"), 3),
            (put(claim="sin(t)+2e9*exp(-(t-1e9)^2) < t"), 3), (put(interval=["-1", "inf"]), 3),
            (put(claim="0 < sin(t) < t"), 2), (put(claim="sin(t)"), 2), (put(links=[]), 2),
            (lambda file: stretches(file)[0].update(right_end=None), 3),
            (lambda file: stretches(file)[0]["middle"].update(cells=[]), 3),
            (lambda file: file["links"][0].update(periodic=True), 3),
        ])
        self.assert_edits_refused(self.prove(LINE, "1+t <= exp(t)"),
                                  [(put(claim="1+t < exp(t)"), 1)])

    def test_a_file_cannot_speak(self) -> None:
        path = self.prove("0,inf", "sin(t) < t")
        said = self.output("verify", path)
        for edit in put(claim="sin(\rt)<\nt"), put(statement="0 < 0", assumptions=["\x1b[2J"]):
            self.assertEqual(self.output("verify", self.edited(path, edit)), said)

    def test_saved_answers_still_verify(self) -> None:
        for kind in "inequality", "integral":
            paths = sorted((SOURCE / "tests/fixtures").glob(f"version-2-{kind}*.json"))
            self.assertTrue(paths)
            for path in paths:
                self.assertEqual(self.json("verify", str(path))["kind"], kind)


class RangesAndZeros(SavedTest):
    def test_ranges(self) -> None:
        for on, expression, *bounds in RANGES:
            result = self.json("range", expression, "--on", on, "--digits", "18")
            for key, bound in zip(["inf", "sup"], bounds):
                with self.subTest(expression=expression, key=key):
                    if bound.endswith("inf"):
                        self.assertEqual({result[key]["lower"], result[key]["upper"]}, {bound})
                    else:
                        self.assert_encloses(result[key], value(bound), "1e-18", slack="1e-19")

    def test_a_relative_range_says_where(self) -> None:
        top = self.json("range", "t^800*exp(-t)", "--on", "700,900", "--relative")["sup"]
        self.assert_encloses(top, value("(800/e)^800"), value("1e-15*(800/e)^800"))
        self.assertAlmostEqual(mpf(top["at"]), 800, delta=1e-4)

    def test_zeros(self) -> None:
        for on, expression, zeros in ROOTS:
            with self.subTest(expression=expression), mpmath.workdps(500):
                found = self.json("roots", expression, "--on", on, "--digits", "30")["roots"]
                self.assertEqual(len(found), len(zeros))
                for ends, zero in zip(found, zeros):
                    self.assert_encloses(ends, mpmath.re(value(zero)), "1e-30")
                for one, other in zip(found, found[1:]):
                    self.assertLess(mpf(one["upper"]), mpf(other["lower"]))

    def test_poles_and_jumps_are_listed(self) -> None:
        self.assertEqual(self.json("roots", "tan(t)-t", "--on", "1,8")["skipped"],
                         [{"kind": "pole", "at": at} for at in ["pi/2", "3*pi/2", "5*pi/2"]])
        self.assertEqual(self.json("roots", "1/cos(t)")["period"], "2*pi")
        result = self.json("roots", "abs(t)/t+t")
        self.assertEqual((result["roots"], result["skipped"]), ([], [{"kind": "jump", "at": "0"}]))

    def test_endlessly_many(self) -> None:
        self.assert_fails(3, "endlessly many", "roots", "cos(t)")
        self.assert_fails(3, "endlessly many", "roots", "sin(1/t)", "--on", "0,1")

    def test_levels_and_quantiles(self) -> None:
        for args, exact in [(["t*exp(t)", "--equals", "2"], "lambertw(2)"),
                            (["exp(-t^2/2)/sqrt(2*pi)", "--primitive", "--equals", "0.975"],
                             "sqrt(2)*erfinv(0.95)")]:
            (root,) = self.json("roots", *args, "--digits", "30")["roots"]
            self.assert_encloses(root, value(exact), "1e-30")
