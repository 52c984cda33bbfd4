"""Inputs that invite a false answer or a false message, each with a true neighbour."""
import json
from typing import Any

import mpmath
from mpmath import mpf

from program import ProgramTest, run, value

NESTED_WAVES = "sin(t)+cos(t)+5*cos(t+sin(t)-sin(t))+2+1e9/t"
LONG_CLAIM = ("w=sin(t)^2; m=min(t,700); (floor(m)-m)*(atan(t+1/t)*log(2+t+sqrt(t))+exp(1/t)"
              "+sqrt(1+t^2)+tanh(t/3)*asinh(2*t)) <= 0 < ")
# Each is false at 0 alone, and is followed by a true claim.
FALSE_AT_ZERO = [
    ("abs(t)^(t^2+1)+sign(t)^2", "> 1/2", "> -1/2"),
    ("bessely(-1/2,abs(t))+sign(t)^2", "> 1/2", "> -1/2"),
    ("sign(diff(t*abs(t)))", "> 0", ">= 0"),
    ("abs(t)^(1-abs(sign(t)))", "> 0", "> -1/2"),
    ("floor(sin(t)/t)", "< 1/2", "< 3/2"),
    ("floor(sinc(t))", "< 1/2", "< 3/2"),
]
# Each is false at 0 alone, where a part has a value that no ball shows, or has only a limit.
HIDDEN_AT_ZERO = ["bessely(-1/2,abs(t))^(sign(t)^2) < 0.9",
                  "(lambertw(t^2-1/e)+1)^(sign(t)^2) < 0.9",
                  "(abs(t)*(sin(t)/t))^(sign(t)^2) < 0.9",
                  "abs((i*exp(-1/t^2))^(t^2))+t^2 > 1/e",
                  "(1/t >= 1/t+t^2)+t^2 > 0", "t^3*diff(t*sin(1/t))/t < 1",
                  "diff(t^2*sin(1/t),2)*t^4/t < 9"]
FILLED_AT_ZERO = ["(1/t < 1/t+t^2) > 1/2", "cbrt(t)*sin(1/t) < 2", "(t>0)*t^2*sin(1/t) < 1",
                  "sin(1/t)*sign(t)*t < 2", "abs(sqrt(i*t)) < 2", "abs(t*log(i*t)) < 2",
                  "abs(log(1+(exp(i*t)-1)/(i*t))) < 2"]
# It drops -t, which abs(t) holds only as a hidden kid.
HIDDEN_DROP = {
    "format": "desinc-certificate", "version": 2, "kind": "integral", "interval": ["-1", "1"],
    "expression": "abs(t)", "principal": False, "lower": "-6", "upper": "-1", "imag": None,
    "aim": "1e-6",
    "plan": {"method": "drop", "drop": {"part": "-t", "value": "5"}, "parts": [
        {"method": "panels", "start": "-1", "cells": [["1", 0, 0, 64, 0, 0, 0]]},
        {"method": "panels", "start": "-1",
         "cells": [["0", 4, 2, 64, 0, 0, 0], ["1", 4, 2, 64, 0, 0, 0]]}]}}


class Claims(ProgramTest):
    def proved(self, claim: str, on: str) -> Any:
        """Returns the statement, which the certificate must give again."""
        path = str(self.folder / "claim.json")
        result = self.json("prove", claim, "--on", on, "-o", path)
        self.assertEqual((result["guarantee"], result["holds"]), ("proved", True))
        self.assertEqual(self.json("verify", path)["statement"], result["statement"])
        return result["statement"]

    def witness(self, claim: str, on: str) -> Any:
        done = run("prove", claim, "--on", on, "--json")
        self.assertEqual(done.returncode, 1, done.stderr)
        return value(json.loads(done.stdout)["witness"])

    def test_a_wave_within_a_wave(self) -> None:
        t = self.witness(NESTED_WAVES + " > 0", "1,inf")
        self.assertGreater(t, 1)
        self.assertLess(value(NESTED_WAVES, t), 0)
        self.proved(NESTED_WAVES + " > -5", "1,inf")

    def test_a_derivative_that_gives_up_is_not_flat(self) -> None:
        with mpmath.workdps(1000):
            t = self.witness(LONG_CLAIM + "w*w-w+1/4+1/t-1e-200", "1,inf")
            self.assertGreater(t, 1)
            self.assertLess(value("(sin(t)^2-1/2)^2+1/t-1e-200", t), 0)
        self.proved(LONG_CLAIM + "w*w-w+2+1/t", "1,inf")

    def test_a_constant_divisor_may_be_zero(self) -> None:
        done = run("prove", "exp(t/(lambertw(e)-1)) > 0")
        self.assertIn(done.returncode, (2, 3), done.stdout)
        self.proved("exp(t/(lambertw(e)-2)) > 0", "-inf,inf")

    def test_a_limit_does_not_hide_a_value(self) -> None:
        for formula, false, true in FALSE_AT_ZERO:
            with self.subTest(formula=formula):
                self.assertEqual(self.witness(formula + false, "-1,1"), 0)
                self.proved(formula + true, "-1,1")

    def test_a_value_that_is_hard_to_find_is_not_replaced(self) -> None:
        for claim in HIDDEN_AT_ZERO:
            with self.subTest(claim=claim):
                self.assertIn(run("prove", claim, "--on", "-1/4,1/4").returncode, (1, 3))

    def test_limits_stand_in_beside_switches_and_complex_parts(self) -> None:
        for claim in FILLED_AT_ZERO:
            with self.subTest(claim=claim):
                self.proved(claim, "-1,1")

    def test_no_derivative_at_a_break(self) -> None:
        for claim, on, at, beside in [("diff(min(floor(t),1/2)) < 1", "1/2,3/2", "1", "1,3/2"),
                                      ("diff(abs(t))^2 > 0", "-1,1", "0", "0,1")]:
            with self.subTest(claim=claim):
                self.assert_fails(3, f"t = {at}: a function under diff has no derivative",
                                  "prove", claim, "--on", on)
                self.proved(claim, beside)

    def test_a_definition_uses_only_earlier_names(self) -> None:
        self.assertIn("a > 0,\nwhere a = (t^2+1)*2.",
                      self.proved("a=(t^2+1)*2; x=t^2+1; a>0", "-inf,inf"))

    def test_a_modulus_is_printed_as_typed(self) -> None:
        for claim, on in [("abs(diff(abs(t))+i) < 2", "1,2"),
                          ("abs(diff(floor(t))+i) < 2", "0.1,0.9")]:
            with self.subTest(claim=claim):
                self.assertIn(f"\n    {claim}.", self.proved(claim, on))

    def test_a_constant_with_a_tiny_radius(self) -> None:
        self.proved("erf(t) < erf(1e6)", "0,1")


class Values(ProgramTest):
    def assert_roots(self, zeros: list[Any], *args: str) -> Any:
        result = self.json("roots", *args)
        self.assertEqual((result["guarantee"], len(result["roots"])), ("proved", len(zeros)))
        for ends, zero in zip(result["roots"], zeros):
            self.assert_encloses(ends, zero, "1e-15")
        return result["roots"]

    def assert_range(self, least: Any, most: Any, *args: str) -> None:
        result = self.json("range", *args)
        self.assert_encloses(result["inf"], least, "1e-15")
        self.assert_encloses(result["sup"], most, "1e-15")

    def test_a_hidden_kid_cannot_be_dropped(self) -> None:
        path = self.folder / "integral.json"
        path.write_text(json.dumps(HIDDEN_DROP), encoding="utf-8")
        done = run("verify", str(path))
        self.assertIn(done.returncode, (1, 3), done.stderr)
        self.assertEqual(done.stdout, "")
        self.assert_encloses(self.json("integrate", "abs(t)", "--on", "-1,1", "-o", str(path)), 1,
                             "1e-15")
        self.assertEqual(self.json("verify", str(path))["guarantee"], "proved")

    def test_a_primitive_may_turn_at_any_cut(self) -> None:
        for formula in "t+1-sign(t)^2", "t":
            self.assert_roots([-mpmath.sqrt(0.5), mpmath.sqrt(0.5)], formula, "--primitive",
                              "--on", "-1,2", "--equals", "-1/4")

    def test_a_switch_on_a_jump_has_no_slope_of_its_own(self) -> None:
        self.assert_range(1, 1, "diff(t+t*(abs(sign(t))<1/2))", "--on", "-1,1")
        self.assert_range(2, 2, "diff(t+t*(abs(sign(t))<3/2))", "--on", "-1,1")

    def test_a_jump_that_keeps_the_sign_is_listed(self) -> None:
        self.assertEqual(self.json("roots", "(t>0)+1", "--on", "-1,1")["skipped"],
                         [{"kind": "jump", "at": "0"}])

    def test_a_complex_zero_is_a_value(self) -> None:
        self.assert_range(0, 5, "abs(sqrt(i*t))+5*(1-sign(t)^2)", "--on", "-1,1")
        self.assert_roots([0], "sign(t)+abs(sqrt(i*t))/2", "--on", "-1,1")

    def test_a_function_keeps_its_isolated_values(self) -> None:
        self.assertIn(run("prove", "for t in (-3/2,-1/2): hyp2f1(-2,t,t,1/2) > 0.2").returncode,
                      (1, 3))
        self.assertNotEqual(run("prove", "f(s)=diff(s^(3/2),s); f(0) == 0").returncode, 0)
        self.assertNotEqual(run("prove", "g(x)=diff(polylog(3,1+x^2),x); g(0) < 1").returncode, 0)
        self.assert_encloses(self.json("eval", "g(x)=diff(besselj(1,x),x); g(0)"), 0.5, "1e-15")
        arguments = ["binomial(t,2*t)", "--on", "-1.1,-0.9"]
        self.assert_fails(3, "it may jump", "eval", *arguments, "--at", "-1")
        self.assert_fails(3, "it may jump", "export", *arguments, "--digits", "6", "--name", "f",
                          "-o", str(self.folder / "f.c"))

    def test_a_derivative_that_has_no_limit(self) -> None:
        self.assert_roots([0], "sign(t)+t*diff(t^2*sin(1/t))/9", "--on", "-1,1")
        self.assert_roots([], "t+t^4*diff(t*sin(1/t))/t", "--on", "-1/4,1/4")

    def test_an_unknown_value_is_not_stepped_over(self) -> None:
        for command, formula in [("range", "bessely(-1/2,ceil(t^2))"),
                                 ("range", "abs(log(-1-i*t^2)+i)"),
                                 ("range", "exp(exp(exp(100*(1-sign(t)^2))))")]:
            with self.subTest(formula=formula):
                self.assert_fails(3, "at t = 0", command, formula, "--on", "-1,1")

    def test_an_integral_ignores_where_a_derivative_jumps(self) -> None:
        result = self.json("integrate", "diff(min(floor(t),3/2)*t)*exp(-t)", "--on", "0,inf")
        self.assert_encloses(result, mpmath.exp(-1) + mpmath.exp(-2) / 2, "1e-15")

    def test_recurring_zeros_do_not_make_f_periodic(self) -> None:
        done = run("roots", "exp(t)*sin(t)")
        self.assertEqual(done.returncode, 3)
        self.assertIn("endlessly many zeros", done.stderr)
        self.assertNotIn("periodic", done.stderr)
        self.assert_roots([0, mpmath.pi], "exp(t)*sin(t)", "--on", "-1,4")

    def test_endless_poles_are_refused(self) -> None:
        done = run("range", "erfc(gamma(t))", "--on", "-inf,0")
        self.assertEqual((done.returncode, done.stdout), (3, ""))
        self.assert_range(mpmath.erfc(2), mpmath.erfc(1), "erfc(gamma(t))", "--on", "2,3")

    def test_an_exact_zero_lies_apart_from_the_others(self) -> None:
        below, exact, above = self.assert_roots([mpf("-1e-40"), 0, mpf("1e-30")],
                                                "t*(t-1e-30)*(t+1e-40)", "--relative")
        self.assertEqual((mpf(exact["lower"]), mpf(exact["upper"])), (0, 0))
        self.assertTrue(mpf(below["upper"]) < 0 < mpf(above["lower"]))
