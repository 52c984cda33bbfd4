"""Identities, squares and waves that touch, each with a false neighbour."""
import json
from typing import Any

from program import run
from saved import SavedTest

LINE = "-inf,inf"
L = "log(e/(e-1))"
TO_D_L = f"0,acos(sqrt(2/(1+sqrt(1+(2*pi/{L})^2))))"
PAPER = f"a=asinh({L}/(pi*cos(t))); b=log((1+cos(t))/sin(t)); c=pi/2/cosh(b-a); "

TRUE = [
    (LINE, "sin(2*t) == 2*sin(t)*cos(t)"), (LINE, "abs(sin(t^2))^2 == sin(t^2)^2"),
    ("[-1,1]", "asin(t)+acos(t) == pi/2"), ("0,inf", "atan(t)+atan(1/t) == pi/2"),
    ("-inf,0", "log(t^2) == 2*log(-t)"), (LINE, "sqrt(t^2) == abs(t)"), (LINE, "sqrt(t^2) >= t"),
    (LINE, "atan(sinh(t)) == asin(tanh(t))"), ("[1,inf)", "acosh(2*t^2-1) == 2*acosh(t)"),
    ("0,2*pi", "sin(t/2) == sqrt((1-cos(t))/2)"), ("0,10", "asin(sin(t)) <= t"),
    ("[1,2]", "sqrt(t+2*sqrt(t-1))+sqrt(t-2*sqrt(t-1)) == 2"), (LINE, "erf(-t) == -erf(t)"),
    ("0,inf", "log(lambertw(t))+lambertw(t) == log(t)"), ("e,inf", "lambertw(t) < log(t)"),
    ("0,1", "gamma(t)*gamma(1-t) == pi/sin(pi*t)"), (LINE, "diff(max(t,t)) <= 1"),
    ("0,inf", "besselj(0,t)^2 >= 0"), (LINE, "t^2-2*t*cos(t)+cos(t)^2 >= 0"),
    ("0,inf", "log(1+t)*sin(t^2)^2 >= 0"), (LINE, "asinh(cos(t^2)) <= 3/2"),
    (LINE, "exp(sin(t^2)) <= e"), ("1,inf", "1/(2+cos(t^2)) >= 1/3"),
    ("0,inf", "sin(t)*cos(t) < 0.9+1/t"), ("0,inf", "sin(t)+sin(2*t)/2 < 1.3+1/t"),
    (TO_D_L, PAPER + "a < b"), (TO_D_L, PAPER + "diff(cosh(b-a)) < 0"),
    (TO_D_L, PAPER + "tan(c)/c >= 1/(pi/2*cos(t))^2"),
    (TO_D_L, PAPER + "diff((cosh(a)+cosh(b))*cos(c)) < 0"),
]
FALSE = [
    (LINE, "sin(2*t) < 2*sin(t)*cos(t)"), ("-inf,0", "atan(t)+atan(1/t) == pi/2"),
    ("0,1.5708", "asin(sin(t)) == t"), (LINE, "2*atan(t) == asin(2*t/(1+t^2))"),
    ("-1e-30,inf", "sqrt(t^2) == t"), ("1,2.001", "sqrt(t+2*sqrt(t-1))+sqrt(t-2*sqrt(t-1)) == 2"),
    ("-2,inf", "lambertw(t*exp(t)) == t"), (LINE, "erf(-t) == 1e-200-erf(t)"),
    ("0,inf", "atan(t)+atan(1/t) == pi/2+(t>1e20)"), ("0,inf", "(1e9-t)*sin(t)^2 >= 0"),
    ("1,inf", "atan(sin(t^2)) <= pi/4-1e-30"), ("0,inf", "sin(t)+sin(2*t)/2 < 1.299+1/t"),
    (TO_D_L + "+1e-20", PAPER + "a < b"),
]
UNDEFINED = [("-1,1", "log(t^2) == 2*log(t)"), ("-1,1", "sqrt(t)^2 == t"),
             ("-1,1", "log(t)^2 >= 0"), ("0,2", "tan(t)^2 >= 0")]


class Identities(SavedTest):
    def saved(self, on: str, claim: str) -> Any:
        path = self.folder / "claim.json"
        result = self.json("prove", claim, "--on", on, "-o", str(path))
        self.assertIs(result["holds"], True)
        self.assertEqual(self.json("verify", str(path))["statement"], result["statement"])
        return json.loads(path.read_text())

    def test_true_claims_are_proved_and_saved(self) -> None:
        for on, claim in TRUE:
            with self.subTest(claim=claim):
                self.saved(on, claim)

    def test_false_neighbours_are_refuted(self) -> None:
        for on, claim in FALSE:
            with self.subTest(claim=claim):
                self.assertEqual(run("prove", claim, "--on", on).returncode, 1)

    def test_no_rule_forgets_the_domain(self) -> None:
        for on, claim in UNDEFINED:
            with self.subTest(claim=claim):
                self.assertEqual(run("prove", claim, "--on", on).returncode, 3)

    def test_a_proxy_does_not_serve_another_claim(self) -> None:
        for on, claim, other in [("0,3/2", "asin(sin(t)) >= t", "asin(sin(t+1)) >= t+1"),
                                 ("0,3", "(t-cos(t))^2 >= 0", "(t-cos(t))^2 >= 1e-90"),
                                 ("0,3", "(t-cos(t))^2 >= 0", "(t-cos(t))^2 > 0")]:
            with self.subTest(claim=other):
                certificate = self.saved(on, claim)
                self.assertIn('"proxy"', json.dumps(certificate))
                path = self.folder / "forged.json"
                path.write_text(json.dumps({**certificate, "claim": other}))
                self.assertNotEqual(run("verify", str(path)).returncode, 0)

    def test_ranges_and_zeros(self) -> None:
        crests = run("range", "atan(sin(t^2))", "--on", "1,inf").stdout
        self.assertIn("sup = [0.785398163397448", crests)
        self.assertIn("inf = 1,", run("range", "cos(t)^2+sin(t)^2").stdout)
        self.assertIn("zeros: 0", run("roots", "floor(t^2+3/2)-1/3").stdout)
