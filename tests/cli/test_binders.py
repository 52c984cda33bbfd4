"""Integrals and sums as functions of other variables. The true values are mpmath's."""
import json
from typing import Any

import mpmath
from mpmath import mpf
from program import run
from trees import TreeTest

LAPLACE = "integral(exp(-t*s)/(1+s^3),s,0,inf)"


def laplace(t: Any) -> Any:
    with mpmath.workdps(35):
        return mpmath.quad(lambda s: mpmath.exp(-t * s) / (1 + s**3), [0, 1, 4, 16, mpmath.inf])


# One for each kind of patch. All are tried at 3/4.
FUNCTIONS = [
    ("integral(cos(t*sin(s)),s,0,pi)", lambda t: mpmath.pi * mpmath.besselj(0, t)),
    ("integral(s^(t-1)*exp(-s),s,0,inf)", mpmath.gamma),
    ("integral((s*(1-s))^(t-1),s,0,1)", lambda t: mpmath.beta(t, t)),
    ("integral(exp(t*s-s^2),s,-inf,inf)", lambda t: mpmath.sqrt(mpmath.pi * mpmath.exp(t**2 / 2))),
    ("integral(sin(t*s)*exp(-s),s,0,inf)", lambda t: t / (1 + t**2)),
    ("integral(cos(t*s+1)/(1+s^2),s,-inf,inf)",
     lambda t: mpmath.pi * mpmath.exp(-t) * mpmath.cos(1)),
    ("integral(sin(t*s)^2/s^2,s,0,inf)", lambda t: mpmath.pi * t / 2),
    ("integral(s,s,t^2,-t)", lambda t: (t**2 - t**4) / 2),
    ("integral(abs(s-t)*exp(s),s,0,1)", lambda t: 2 * mpmath.exp(t) - t * (1 + mpmath.e) - 1),
    ("integral(abs(s^2-1/4),s,0,t)", lambda t: t**3 / 3 - t / 4 + mpf(1) / 6),
    ("sum((-t)^n/n!,n,0,inf)", lambda t: mpmath.exp(-t)),
    ("sum(n^(-1-t),n,1,inf)", lambda t: mpmath.zeta(1 + t)),
    ("sum((-1)^n/(n+t),n,0,inf)",
     lambda t: (mpmath.psi(0, (t + 1) / 2) - mpmath.psi(0, t / 2)) / 2),
    ("sum(sin(n*(t+7))/n,n,1,inf)", lambda t: (3 * mpmath.pi - t - 7) / 2),
    ("sum(cos(n*t)^2/n^2,n,1,inf)", lambda t: (mpmath.pi**2 / 3 - mpmath.pi * t + t**2) / 2),
    ("product(1-t^2/n^2,n,1,inf)", mpmath.sincpi),
    ("sum(t^k,k,0,500)", lambda t: (1 - t**501) / (1 - t)),
]

MULTIPLE = [
    ("integral(exp(t*y),y,0,1)", "0,1", mpmath.ei(1) - mpmath.euler),
    ("integral(1/sqrt(t-y),y,0,t)", "0,1", mpf(4) / 3),
    ("integral(1/sqrt(t*y),y,0,1)", "0,1", 4),
    ("integral(sqrt(1-t^2-y^2),y,0,sqrt(1-t^2))", "0,1", mpmath.pi / 6),
    ("integral(abs(t-y),y,0,1)", "-1,1", mpf(4) / 3),
    ("integral(exp(-t^2-y^2),y,-inf,inf)", "-inf,inf", mpmath.pi),
    ("integral(integral(exp(t+y+z),z,0,y),y,0,t)", "0,1", (mpmath.e - 1)**3 / 6),
]

CORNERS = [
    ("integral(1/(1-t*y),y,0,1)", "0,1", mpmath.zeta(2)),
    ("integral(log(t+y),y,0,1)", "0,1", 2 * mpmath.log(2) - 1.5),
    ("integral(exp(-y)/y,y,t,inf)", "0,inf", 1),
]

# Each true claim, and a change to its text that makes it false.
LIMITS = [
    ("for x in [2,inf): integral(1/log(s),s,2,x) < 1.37*x/log(x)", "1.37", "1.36"),
    ("for x in (0,inf): exp(x^2/2)*integral(exp(-s^2/2),s,x,inf) < 1/x", "1/x", "0.99/x"),
    ("for x in (0,inf): integral(sin(s)/s,s,0,x) < x", "< x", "< 0.999*x"),
    ("for x in (0,inf): integral(exp(-s^2),s,0,x) < integral(exp(-s^2),s,0,inf)",
     ") < ", ") < 0.99*"),
    ("for x in [-1,2]: integral(abs(s-x),s,0,1) > 0.249", "0.249", "0.251"),
]

PARAMETERS = [
    (f"for t in [1,3]: {LAPLACE} < 0.6283", "0.6283", "0.6282"),
    ("for x in [0,1]: sum(x^n/n^2,n,1,inf) < 1.645", "1.645", "1.6449"),
    ("for x in [0,1]: integral(exp(-x*s)/(1+s^2),s,0,inf) < 1.58", "1.58", "1.57"),
    ("for x in [0,1]: integral(exp(-s)/(1+x*s),s,0,inf) < 1.01", "1.01", "0.999"),
    ("for x in [1,2]: diff(sum(1/(n^2+x),n,1,inf)) < -0.15", "0.15", "0.17"),
    ("for integer n in [1,3000]: sum(1/k^2,k,1,n) < 1.644601", "1.644601", "1.6446"),
]


class Values(TreeTest):
    def test_each_kind_of_patch(self) -> None:
        for text, true in FUNCTIONS:
            with self.subTest(text):
                row = self.json("eval", text, "--direct", "--digits", "25", "--at", "3/4")
                self.assert_encloses(row["results"][0], true(mpf(3) / 4), "1e-25", "1e-200")

    def test_a_ball_holds_every_value(self) -> None:
        """At a ball there is no falling back on the checkers of constants."""
        for text, true in FUNCTIONS:
            with self.subTest(text):
                row = self.json("eval", text, "--direct", "--at", "[0.75 +/- 1e-14]")["results"][0]
                for shift in ("-1e-14", "1e-14"):
                    self.assert_encloses(row, true(mpf(3) / 4 + mpf(shift)), "1e-10")

    def test_no_value_without_convergence(self) -> None:
        for text in ("integral(s^(-t),s,1,inf)", "sum(n^(-t),n,1,inf)", "sum((2*t)^n,n,0,inf)",
                     "integral(cos(t*s),s,0,inf)", "integral(1/(s-t),s,0,1)",
                     "integral(0,s,log(-t),inf)"):
            with self.subTest(text):
                self.assertNotEqual(run("eval", text, "--direct", "--at", "3/4").returncode, 0)

    def test_multiple_integrals(self) -> None:
        path = str(self.folder / "integral.json")
        for digits, rows in ((15, MULTIPLE), (6, CORNERS)):
            for text, interval, true in rows:
                with self.subTest(text):
                    result = self.json("integrate", text, "--on", interval, "--digits", str(digits),
                                       "-o", path)
                    self.assert_encloses(result, true, f"1e-{digits}")
                    self.output("verify", path)

    def test_a_divergent_corner_has_no_value(self) -> None:
        done = run("integrate", "integral(1/(t+y)^2,y,0,1)", "--on", "0,1", "--digits", "3")
        self.assertIn(done.returncode, (1, 3))

    def test_values_on_the_whole_line_are_direct(self) -> None:
        result = self.json("eval", "integral(exp(-s^2),s,0,t)", "--at", "1")
        self.assertEqual(result["method"], "direct")
        self.assert_encloses(result["results"][0], mpmath.erf(1) * mpmath.gamma(1.5), "1e-15")

    def test_a_limit(self) -> None:
        self.assert_encloses(self.json("eval", "limit(integral(exp(-s^2),s,0,x),x,inf)"),
                             mpmath.sqrt(mpmath.pi) / 2, "1e-15")

    def test_a_limit_of_a_short_sum_has_two_sides(self) -> None:
        """The term is 1/x below 0, where the formula exp(y log x) for it has no value."""
        self.assertIn(run("eval", "limit(sum(x^sign(x),k,1,1),x,0)").returncode, (1, 3))
        self.assert_encloses(self.json("eval", "limit(sum(k+sqrt(x),k,1,2),x,0)"), 3, "1e-15")

    def test_zeros_and_ranges(self) -> None:
        (zero,) = self.json("roots", f"{LAPLACE}-1/2", "--on", "1,3")["roots"]
        self.assert_encloses(zero, mpf("1.505062116658829296844553"), "1e-15")
        result = self.json("range", "integral(sin(s)/s,s,0,t)", "--on", "2,inf", "--digits", "8")
        self.assert_encloses(result["inf"], mpmath.si(2 * mpmath.pi), "1e-8")
        self.assert_encloses(result["sup"], mpmath.si(mpmath.pi), "1e-8")

    def test_a_variable_limit_on_an_unbounded_interval(self) -> None:
        """One tail is slow, one falls steeply to 0, and one settles steeply at another limit."""
        for text, on, exact in (("integral(1/(1+s^2),s,0,t)", "-inf,inf", mpmath.atan),
                                ("integral(exp(-s),s,t,inf)", "0,inf", lambda t: mpmath.exp(-t)),
                                ("2/sqrt(pi)*integral(exp(-s^2),s,0,t)", "0,inf", mpmath.erf)):
            with self.subTest(text):
                path = self.build(text, "--on", on, "--digits", "8")
                self.output("verify", path)
                for row in self.json("eval", "--load", path, "--at", "0.5,3,15,1e6")["results"]:
                    self.assert_encloses(row, exact(mpf(row["t"])), "1e-8")

    def test_an_approximant(self) -> None:
        path = self.build(LAPLACE, "--on", "1,3", "--digits", "10")
        self.output("verify", path)
        for row in self.json("eval", "--load", path, "--at", "1,2,2.9")["results"]:
            self.assert_encloses(row, laplace(mpf(row["t"])), "1e-10")


class Claims(TreeTest):
    def test_a_variable_limit(self) -> None:
        self.assert_neighbours(LIMITS)

    def test_a_parameter(self) -> None:
        self.assert_neighbours(PARAMETERS)

    def test_a_kink_far_out_is_not_missed(self) -> None:
        claim = "for x in (1,inf): integral(max(0,sin(s)-50/s),s,1,x) == 0"
        self.assertNotEqual(run("prove", claim).returncode, 0)

    def test_no_derivative_at_the_edge_of_a_term(self) -> None:
        claim = "for integer n in [1,inf), x in [0,0]: diff(sum(x^(3/2)*k,k,1,n),x) == 0"
        self.assertEqual(run("prove", claim).returncode, 3)

    def test_a_derivative_needs_convergence_near_its_point(self) -> None:
        """At a = 0 the integral or the sum of the derivatives is 0, and the derivative is not."""
        for text in (
                "D(a,y)=diff(integral(a^3*y*exp(-s*a^2),s,0,inf),a); limit(D(0,y),y,1)",
                "limit(sum(diff(integral(k^3*y*exp(-s*k^2),s,0,inf),k),k,0,0),y,1)",
                "D(a)=diff(integral(a^3*exp(-s*a^2),s,0,inf),a); limit(D(max(y-2,0)),y,1)",
                "D(a,b)=diff(integral((a-b)^3*exp(-s*(a-b)^2),s,0,inf),a); limit(D(y,y),y,1)",
                "D(a,m)=diff(sum(sin(n*a)^3/n^2/2^m,n,1,inf),a); sum(D(0,m),m,1,inf)"):
            with self.subTest(text):
                self.assertEqual(run("prove", f"{text} < 1/2").returncode, 3)
        self.assert_encloses(self.json(
            "eval", "D(a)=diff(integral(a^3*exp(-s*a^2),s,0,inf),a); limit(D(y),y,1)"), 1, "1e-15")

    def test_a_derivative_needs_a_continuous_integrand(self) -> None:
        """besseli(s^2,0) is 1 at 0 and 0 elsewhere, so each derivative is 0."""
        spike = "diff(integral(besseli(s^2,0),s,0,a),a)"
        for claim in (f"D(a)={spike}; limit(D(max(y-2,0)),y,1) > 1/2", f"D(a)={spike}; D(0) > 1/2",
                      f"re(sum({spike}+i,a,0,0)) > 1/2",
                      f"for a in [0,0], y in [0,1]: {spike}+y > 1/2",
                      f"for a in [0,0], y in [0,1]: sum({spike},k,1,1)+y > 1/2"):
            with self.subTest(claim):
                self.assertIn(run("prove", claim).returncode, (1, 2, 3))
        self.assert_encloses(self.json("eval", "D(a)=diff(integral(1/(1+s^2),s,0,a),a); D(0)+D(1)"),
                             1.5, "1e-15")

    def test_a_region_may_fix_the_variable_of_a_derivative(self) -> None:
        spike = "diff(integral(besseli(s^2,0),s,0,x),x)"
        fixed = "for x in [0,0], integer n in [1,3]:"
        for claim in (
                f"{fixed} sum({spike},k,1,n) > 1/2", f"c={spike}; {fixed} product(c,k,1,n) > 1/2",
                f"for integer x in [0,0]: sum({spike},k,0,x) > 1/2",
                f"{fixed} sum(diff((-x^2)^(3/2),x),k,1,n) < 1/2",
                f"{fixed} diff(sum(sum(sin(j*x)^3/j^2/2^m,j,1,inf),m,1,n+200),x) < 1/2",
                "for x in [0,0], y in (1,inf): "
                "diff(integral(x^3*exp(-s*(x^2+(y-20)^2)),s,0,inf),x) < 1/2",
                f"{fixed} sum(1,k,1,n+diff(x*(besseli(x^2,0)>1/2),x)) > 3/2",
                f"{fixed} diff(x*(sum(besseli(x^2,0),k,1,n)>1/2),x) > 1/2",
                "D(a)=diff(a*(integral(1,s,0,sqrt(-a^2))<1),a); D(0) > 1/2",
                "for x in [0,1], y in [1,2]: (x/x)*x*diff(log(x),x) < 2+y"):
            with self.subTest(claim):
                self.assertIn(run("prove", claim).returncode, (1, 2, 3))

    def test_a_smooth_integral_has_a_derivative_anywhere(self) -> None:
        text = "D(a)=diff(integral(exp(a*s^2),s,0,1),a); limit(D(y^2),y,0)"
        self.assert_encloses(self.json("eval", text), mpf(1) / 3, "1e-15")
        claim = "for x in [0,1/2], integer n in [1,3]: diff(sum(sin(k*x)/k,k,1,n),x) > "
        self.assertEqual(run("prove", claim + "0.87").returncode, 0)
        self.assertEqual(run("prove", claim + "0.88").returncode, 1)

    def test_no_derivative_of_a_term_at_its_only_point(self) -> None:
        edge = "diff((-a^2)^(3/2),a)"
        for claim in (f"sum({edge},a,0,0) < 1", f"im(sum(i*{edge},a,0,0)) < 1",
                      "D(a)=diff(min(a,5+ellipe(1+a^2)),a); D(0) < 2",
                      "D(a)=diff(integral(1,s,0,a+sqrt(-a^2)^0-1),a); D(0) < 2",
                      "for x in [0,0], integer n in [1,3]: n*diff(x*(asin(1+x^2)>1),x) > 0",
                      "D(a)=diff(a*(besselj(a,-1)>0),a); D(0) < 2",
                      "D(a)=diff(integral(besselj(a,-1)^0,s,0,a),a); D(0) < 2",
                      "D(a)=diff(a+(1/(a==0))^0,a); D(0) < 2",
                      "for x in [0,0], integer n in [1,3]: n*diff(x+(1/floor(1-x^2))^0,x) > 0",
                      f"E(a)={edge}; limit(E(0*y),y,1) < 1",
                      f"for a in [0,0], y in [0,1]: sum({edge},k,1,2)*y == 0"):
            with self.subTest(claim):
                self.assertNotEqual(run("prove", claim).returncode, 0)
        self.assertNotEqual(run("eval", "integral(s*diff((-t^2)^(3/2),t),s,0,1)", "--direct",
                                "--at", "0").returncode, 0)
        self.assert_encloses(self.json("eval", "sum(sum(diff(k^2*sqrt(m),k),k,1,3),m,0,1)"), 12,
                             "1e-15")
        self.assert_encloses(self.json("eval", "sum(diff(k^(3/2),k),k,1,2)"),
                             3 * (1 + mpmath.sqrt(2)) / 2, "1e-15")

    def test_a_moving_end_needs_a_value(self) -> None:
        claim = "for x in [1,inf): integral(1,s,0,x+log(10^6-x)^0) > 0"
        self.assertNotEqual(run("prove", claim).returncode, 0)

    def test_an_empty_range_has_a_value(self) -> None:
        """Below 0 this is -1, so there is no limit."""
        text = "limit(integral(abs(s-sqrt(x)),s,0,max(x,0))+sign(x),x,0)"
        self.assertIn(run("eval", text).returncode, (1, 3))

    def test_a_term_with_a_value_is_not_called_undefined(self) -> None:
        for text in ("sum((k-3)^(k*(k+1)/2),k,0,2)", "sum((k^2)^(k+1/2),k,0,2)"):
            with self.subTest(text):
                self.assertIn(run("eval", text).returncode, (0, 3))

    def test_a_divergent_sum_is_named(self) -> None:
        done = run("prove", "for integer n in [1,inf): sum(1/k,k,n,inf) > 0")
        self.assertEqual(done.returncode, 3)
        self.assertIn("a sum diverges", done.stderr)

    def test_a_jump_in_an_end_is_seen(self) -> None:
        claim = "for x in [0,1], y in [0,1]: integral(1,s,0,sign(x))/10^4000 <= x+y"
        self.assertNotEqual(run("prove", claim).returncode, 0)

    def test_a_short_sum_keeps_the_meaning_of_its_term(self) -> None:
        """Each is 1 at 0, so a refusal is right too."""
        for term in ("diff(integral(t^3*exp(-s*t^2),s,0,inf),t)", "(t^2)^(abs(sign(t))/2)",
                     "diff(t^2*sin(1/t)+t,t)"):
            with self.subTest(term):
                done = run("eval", f"sum({term},k,1,1)", "--direct", "--at", "0", "--json")
                if done.returncode != 3:
                    self.assert_encloses(json.loads(done.stdout)["results"][0], 1, "1e-15")


class Certificates(TreeTest):
    def test_verify_needs_each_part_of_a_plan(self) -> None:
        path = str(self.folder / "claim.json")
        self.output("prove", f"for t in [1,3]: {LAPLACE} < 0.63", "-o", path)

        def patches(**fields: Any) -> Any:
            return lambda file: [plan.update(fields) for entry in file["binders"]
                                 for plan in entry["plans"] if "box" in plan]

        far = [{"centre": "2", "across": "3", "up": "1"}]
        self.assert_edits_refused(path, [
            (lambda file: file.pop("binders"), 3), (patches(bulk=[]), 3), (patches(upper=[]), 3),
            (patches(box=far), 3), (patches(waves=1), 3), (patches(bits=-1), 2),
            (lambda file: file.update(binders=7), 2),
            (lambda file: file.update(json.loads(json.dumps(file).replace("1+s^3", "1-s^3"))), 3)])

    def test_a_path_cannot_hold_a_derivative_still(self) -> None:
        """The integral is x, so f is 0; but the integral of the derivative is 0 at x = 0."""
        ends = {name: {"lower": far, "upper": far, "at": {"x": "0*t", "y": "1+t", "z": z},
                       "bottom": None, "tree": None}
                for name, far, z in (("inf", "-inf", "1"), ("sup", "inf", "-1"))}
        panels = {"method": "panels", "start": "0", "cells": [["1", 0, 0, 64, 2, 4, 0]]}
        parts = [{**panels, "right": "1"}, {"method": "reciprocal", "parts": [panels]}]
        plan = {"bits": 72, "aim": "1e-22", "integral": {"method": "pieces", "parts": parts}}
        for factor, status in (("0*x", 0), ("diff(integral(x^3*exp(-s*x^2),s,0,inf),x)", 1)):
            path = self.folder / "path.json"
            path.write_text(json.dumps({
                "format": "desinc-certificate", "version": 3, "kind": "range",
                "interval": ["-inf", "inf"], "tolerance": "1e-15", "relative": False, **ends,
                "expression": f"for x in [-1,1], y in (1,inf), z in [-1,1]: ({factor}-1)*y*z",
                "binders": [{"of": "integral(0*(-s),s,0,inf)", "plans": [plan]}]}), "utf-8")
            self.assertEqual(min(run("verify", str(path)).returncode, 1), status)

    def test_anchors_in_a_circle(self) -> None:
        path = str(self.folder / "claim.json")
        self.output("prove", "for t in [3,4]: integral(1/sqrt(s),s,1,t) < 9", "-o", path)

        def circle(file: Any) -> None:
            plan = {**file["binders"][0]["plans"][0], "anchored": 1,
                    "box": [{"centre": "3", "across": "9", "up": "9"}]}
            key = file["binders"][0]["of"]
            file["binders"] = [
                {"of": key.replace(",1,", f",{a},"), "plans": [{**plan, "anchor": b}]}
                for a, b in (("1", "2"), ("2", "1"))]

        self.assert_edits_refused(path, [(circle, 3)])

    def test_limits_on_the_text(self) -> None:
        nested = "1"
        for name in "abcdfghj":
            nested = f"integral({nested},{name},0,1)"
        self.assert_fails(2, "within one another", "eval", nested)
        self.assert_fails(2, "at most 4 outer variables", "prove",
                          "for a in [0,1], b in [0,1], c in [0,1], d in [0,1], f in [0,1]: "
                          "integral(a+b+c+d+f+s,s,0,1) < 9")
