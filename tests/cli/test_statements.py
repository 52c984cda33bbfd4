"""The for grammar in one variable: names, closed ends, definitions, equations and complex parts."""
import json
from typing import Any

import mpmath

from program import ProgramTest, run, value


class Statements(ProgramTest):
    def proved(self, claim: str, *args: str) -> Any:
        """Returns the statement, which the certificate must give again."""
        path = str(self.folder / "claim.json")
        result = self.json("prove", claim, *args, "-o", path)
        self.assertEqual((result["guarantee"], result["holds"]), ("proved", True))
        self.assertEqual(self.json("verify", path)["statement"], result["statement"])
        return result["statement"]

    def witness(self, claim: str, *args: str) -> Any:
        done = run("prove", claim, *args, "--json")
        self.assertEqual(done.returncode, 1, done.stderr)
        return json.loads(done.stdout)["witness"]

    def test_any_name(self) -> None:
        for name in "y", "x", "theta", "\u03b8", "beta", "N":
            with self.subTest(name):
                self.assertIn(f"For all real {name} in the open interval (0, inf),\n"
                              f"    sin({name}) < {name}.",
                              self.proved(f"sin({name}) < {name}", "--on", "(0,oo)"))
        self.assert_fails(2, "unknown name 'z'", "prove", "y < z")
        self.assert_fails(2, "unknown name 'y'", "prove", "y < t")
        self.assert_fails(3, "as y tends to inf", "roots", "sin(y^2)", "--on", "1,inf")

    def test_a_declared_name_is_ordinary(self) -> None:
        self.assertIn("e < exp(1)", self.proved("for e in (0,2): e < exp(1)"))
        self.proved("for u in (0,1): u < 1")
        self.proved("for i in (0,1): abs(exp(I*i)-1) < i")
        self.assertGreater(value(self.witness("for e in (2,3): e < exp(1)")), mpmath.e)
        self.assert_fails(2, "the for does not declare it", "prove", "for y in (0,1): y < t")

    def test_closed_ends(self) -> None:
        self.assertIn("the interval (0, 1]", self.proved("sin(t) < t", "--on", "(0,1]"))
        self.assertEqual(self.witness("sin(t) < t", "--on", "[0,1]"), "0")
        self.assertEqual(self.witness("for x in (0,pi]: sin(x) > 0"), "pi")
        self.assertEqual(self.witness("for x in [0,1]: floor(x) < 1"), "1")
        self.assertIn("filled in", self.proved("for x in [0,1]: x*log(x) <= 0"))
        self.assert_fails(3, "at x = 0", "prove", "for x in [0,1]: 1/x > 0")
        self.assert_fails(3, "at x = 0", "prove", "for x in [0,1]: diff(abs(x)) > 0")
        self.assert_fails(2, "empty", "prove", "for x in (1,0): x < 1")

    def test_closed_ends_of_ranges_and_zeros(self) -> None:
        for on, zeros, most in [("[0,1]", [0, 1], 1), ("[0,1)", [0], 0), ("0,1", [], 0)]:
            with self.subTest(on):
                roots = self.json("roots", "x*(x-1)", "--on", on)["roots"]
                self.assertEqual([value(root["lower"]) for root in roots], zeros)
                ends = self.json("range", "floor(x)", "--on", on)
                self.assert_encloses(ends["sup"], most, "1e-15")
        ends = self.json("range", "for x in (0,1]: floor(x)-ceil(x)")
        self.assert_encloses(ends["inf"], -1, "1e-15")

    def test_a_quantile(self) -> None:
        result = self.json("roots", "for y in (0,inf): exp(-y)", "--primitive", "--equals", "1/2")
        self.assert_encloses(result["roots"][0], mpmath.log(2), "1e-15")

    def test_an_equation(self) -> None:
        [root] = self.json("roots", "cos(x) = x")["roots"]
        self.assert_encloses(root, mpmath.findroot(lambda x: mpmath.cos(x) - x, 1), "1e-15")

    def test_definitions_with_arguments(self) -> None:
        self.assertIn("P(y,1) > P(0,y),\nwhere L = log(2), P(x,y) = x^2+y*L.",
                      self.proved("L=log(2); P(x,y)=x^2+y*L; for y in (0,1): P(y,1) > P(0,y)"))
        # The derivative is by the parameter alone, whatever stands in for it.
        self.proved("g(a,b)=diff(a^2*b,a); for y in (0,1): g(y,y) == 2*y^2")
        self.proved("g(a)=diff(sin(a),a); g(0) == 1")
        self.assertIsNone(self.witness("g(a)=diff(sin(a),a); g(pi) > 0"))
        self.assert_fails(2, "unknown function 'g'", "prove", "g(a)=g(a)+1; g(t) > 0")
        self.assert_fails(2, "does not take 2 arguments", "prove", "g(a)=a; g(t,t) > 0")

    def test_a_parameter_hides_no_variable(self) -> None:
        statement = self.proved("k=x; g(x)=x+k; for x in (0,1): g(5) < 6")
        self.assertIn("g(x_) = x_+x", statement)
        self.assertIn("Let f(y) = 2*f_(y), where f_(a) = a.",
                      self.json("range", "f(a)=a; 2*f(y)", "--on", "0,1")["statement"])

    def test_no_name_is_captured(self) -> None:
        for claim in ["zero(s-y/2-1,0,5) > 1+y", "g(a)=zero(a-1,0,5); g(2*t) == g(t)/2",
                      "g(a,n)=diff(a,n); g(t^3,2) == 0", "g(a)=diff(a*t,t); g(t) == 2*t",
                      "limit(\u03c0+pi,pi,0) > 3"]:
            with self.subTest(claim):
                self.assertEqual(run("prove", claim, "--on", "0,1").returncode, 2)
        self.assertEqual(self.witness("for e in [exp(1),3]: e > exp(1)"), "exp(1)")
        self.assertIn("-exp(1),", self.proved("for e in (0,1): zero(t^3+t-exp(1),0,5) > 1+e/20"))
        [root] = self.json("roots", "for e in (0,3): e^2", "--equals", "exp(1)")["roots"]
        self.assert_encloses(root, mpmath.exp(0.5), "1e-15")

    def test_every_part_keeps_its_domain(self) -> None:
        self.proved("g(a)=2; g(t) > 1", "--on", "0,1")
        for claim, on in [("g(a)=diff(2*a,a); g(sqrt(t)) == 2", "-2,-1"),
                          ("g(a,b)=a; g(t,1/(t-t)) > 0", "1,2"),
                          ("k=re(gamma(1+i*t)/(t-100)); (k+1)^2 == k^2+2*k+1", "0,inf"),
                          ("1+0*im(gamma(i+t)/(t<1e9)) > 0", "0,inf"),
                          ("limit(0*im(gamma(i+s)/(s-s)),s,0,1) == 0", "0,1")]:
            with self.subTest(claim):
                self.assertEqual(run("prove", claim, "--on", on).returncode, 3)

    def test_a_limit_in_a_definition(self) -> None:
        self.proved("g(a)=limit(sin(s*a)/s,s,0); g(2) == 2")
        self.assert_fails(3, "depends on another variable", "prove", "limit(t*s,s,1) > 0")

    def test_equal_and_unequal(self) -> None:
        self.proved("(t+1)^2 == t^2+2*t+1")
        self.witness("(t+1)^2 == t^2+2*t+1+1e-40")
        self.assertLess(value(self.witness("abs(t) == t", "--on", "-1e-9,1")), 0)
        self.proved("sin(t) != 1/2", "--on", "0,1/2")
        self.proved("floor(t) != 1/2", "--on", "-2,2")
        self.assertEqual(self.witness("t^2 != 0"), "0")
        self.witness("exp(t) != 3-t")

    def test_constants(self) -> None:
        self.assertEqual(self.proved("3 < pi < 22/7").strip(),
                         "It is true that\n    3 < pi < 22/7.")
        self.assertIsNone(self.witness("pi > 22/7"))
        self.assert_fails(3, "agree to every digit", "prove",
                          "besselj(0,1)+besselj(2,1) == 2*besselj(1,1)")

    def test_complex_parts(self) -> None:
        self.proved("re(exp(i*t)) <= 1")
        self.proved("im(log(1+i*t)) < t", "--on", "0,inf")
        self.proved("abs(gamma(1+i*t)) < 1", "--on", "1/10,3")
        self.witness("abs(gamma(1+i*t)) < 0.9", "--on", "1/10,3")
        [root] = self.json("roots", "im(zeta(1/2+i*t))", "--on", "14,15")["roots"]
        self.assert_encloses(root, mpmath.zetazero(1).imag, "1e-15")
        # The limit is -pi, but the principal value at 0 is pi.
        self.assertIn(run("prove", "im(log(-1-i*t^2)) < 0", "--on", "-1,1").returncode, (1, 3))
