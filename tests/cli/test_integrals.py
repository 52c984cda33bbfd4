"""Integrals with closed forms, and those that do not exist."""
import re
from decimal import Decimal
from typing import Any

import mpmath

from program import run, value
from saved import SavedTest, put

ORDINARY = [
    ("-inf,inf", "1/((1+t^2)*(1+exp(t)))", "pi/2"),
    ("0,inf", "t*exp(-t)/(1+exp(-t))", "pi^2/12"),
    ("0,inf", "1/(1+t^2)", "pi/2"),
    ("0,inf", "exp(-t)*log(t)", "-euler"),
    ("0,inf", "t^3/expm1(t)", "pi^4/15"),
    ("0,1", "-log(t)/(1+t)", "pi^2/12"),
    ("0,1", "t/sqrt(1-t)", "4/3"),
    ("0,1", "t^(-19/20)*(1-t)^2", "16000/861"),
    ("-inf,inf", "exp(-(t-200)^2/18)", "3*sqrt(2*pi)"),
    ("-inf,40", "exp(-t^2)", "sqrt(pi)*(1+erf(40))/2"),
]
AWKWARD = [
    ("0,1", "t^(-0.999999)", "1e6"),
    ("2,inf", "1/(t*log(t)^2)", "1/log(2)"),
    ("0,pi/2", "log(sin(t))", "-pi/2*log(2)"),
    ("0,inf", "besselk(0,t)", "pi/2"),
    ("0,inf", "1/expm1(t)-exp(-t)/t", "euler"),
    ("0,inf", "log(t)/(t^2-1)", "pi^2/4"),
    ("-1,2", "(t^2)^(-1/4)", "2+2*sqrt(2)"),
    ("0,inf", "exp(-t)+exp(-10^12*(t-700.5)^2)", "1+sqrt(pi)/1e6"),
    ("-1,1", "1/(1e-12+t^2)", "2e6*atan(1e6)"),
    ("0,inf", "exp(-t/10)*sin(10*t)", "10/100.01"),
]


ENDS = [
    ("1,e", "sqrt(1-log(t))", "e*gammainc(3/2,0,1)"),
    ("0,pi/3", "sqrt(cos(t)-1/2)", "2*sqrt(2)*(ellipe(1/4)-3/4*ellipk(1/4))"),
    ("0,2", "sqrt((t-pi/2)^2)", "pi^2/4-pi+2"),
    ("2,inf", "1/(t*log(t)^1.5)", "2/sqrt(log(2))"),
    ("0,inf", "tanh(exp(t))/(1+t^2)", "1.489563679998578423703484879677"),
    ("0,1", "1/cosh(20*(t-0.2))+1/cosh(8000*(t-0.6))",
     "(atan(sinh(16))+atan(sinh(4)))/20+pi/8000"),
    ("1,0", "t", "-1/2"), ("1,1", "t", "0"), ("inf,0", "exp(-t)", "-1"),
]
ALGEBRAIC = [
    ("0,1", "sqrt(1-t^2)", "pi/4"), ("0,1", "t^(-2/3)*(1-t)^(-1/3)", "2*pi/sqrt(3)"),
    ("0,inf", "(1+t^2)^(-3/2)", "1"), ("-inf,-1", "(1-t)^(-4/3)", "3/cbrt(2)"),
    ("0,1", "sin(t)/t", "si(1)"), ("0,1", "sqrt(t)+1/cbrt(t)", "13/6"),
]
EVEN = [
    ("-2,2", "t*sin(t)", "2*sin(2)-4*cos(2)"), ("-inf,inf", "t/sinh(t)", "pi^2/2"),
    ("-pi,pi", "abs(t^3)", "pi^4/2"), ("-1,1", "cos(t^3)*t^2", "2*sin(1)/3"),
]
NOT_EVEN = [
    ("-1,1", "t^2+t^3", "2/3"), ("-1,2", "t^2", "3"), ("-1,1", "t*expm1(t)", "2/e"),
    ("-1,1", "max(t,0)", "1/2"), ("-1,1", "t*floor(t)", "1/2"), ("-1,1", "erfc(t)", "2"),
    ("-1,1", "2^t", "3/(2*log(2))"),
]
PIECES = [
    ("-1e8,1e8", "exp(-abs(t))/2", "1"),
    ("0,2", "abs(t^2-t-1)", "(5*sqrt(5)-1)/6"),
    ("0,2", "log(abs(t^2-2))", "2*log(2)-4+2*sqrt(2)*log(1+sqrt(2))"),
    ("0,2", "floor(exp(t))", "14-log(5040)"),
    ("0,inf", "min(t,1/t^2)", "3/2"),
    ("0,1", "(t>=0.3)*t", "0.455"), ("1,5", "1/floor(t)", "25/12"),
    ("0,inf", "exp(-t)*besselj(0,3*t)", "1/sqrt(10)"),
    ("0,1", "acos(t)^2", "pi-2"),
    ("0,1/2", "t^500000*(1-t)^500000*gamma(1000002)/gamma(500001)^2", "1/2"),
    ("0,inf", "np.exp(-t.^2)./math.pi", "1/(2*sqrt(pi))"),
]
WAVES = [
    ("0,inf", "sin(t)/t", "pi/2"), ("0,inf", "sin(t)^2/t^2", "pi/2"),
    ("-inf,inf", "cos(t)/(1+t^2)", "pi/e"),
    ("0,inf", "sin(t^2)", "sqrt(pi/8)"), ("0,inf", "cos(t)/sqrt(t)", "sqrt(pi/2)"),
    ("0,inf", "besselj(0,t)", "1"), ("0,inf", "besselj(3/2,t)^2/t", "1/3"),
    ("0,1", "cos(1/t)", "cos(1)+si(1)-pi/2"), ("-inf,0", "airyai(t)", "2/3"),
    ("1,inf", "sin(1e6*t)/t", "pi/2-si(1e6)"), ("e,inf", "sin(log(t))/t/log(t)", "pi/2-si(1)"),
]
COMPLEX = [
    ("-inf,inf", "exp(-t^2+3*i*t)", "sqrt(pi)*exp(-9/4)"),
    ("-inf,inf", "exp(i*t)/(t-i)", "2*pi*j/e"),
    ("0,1", "digamma(1+i*t)", "loggamma(1+j)/j"),
]


class Integrals(SavedTest):
    def integrate(self, on: str, integrand: str, *args: str) -> Any:
        """Also checks that verify proves the same statement from the certificate."""
        path = str(self.folder / "integral.json")
        result = self.json("integrate", integrand, "--on", on, "-o", path, *args)
        self.assertEqual(result["guarantee"], "proved")
        verified = self.json("verify", path)
        for ours, theirs in (result, verified), (result.get("imag"), verified.get("imag")):
            for key in ["lower", "upper"] if ours else []:
                self.assertEqual(Decimal(ours[key]), Decimal(theirs[key]))
                self.assertIn(theirs[key], verified["statement"])
        return result

    def check(self, cases: list[tuple[str, str, str]], digits: int, *args: str) -> None:
        for on, integrand, exact in cases:
            with self.subTest(integrand=integrand, digits=digits), mpmath.workdps(digits + 50):
                result = self.integrate(on, integrand, "--digits", str(digits), *args)
                true = mpmath.mpc(value(exact))
                self.assert_encloses(result, true.real, f"1e-{digits}", f"1e-{digits + 40}")
                self.assertEqual("imag" in result, cases is COMPLEX)
                if cases is COMPLEX:
                    self.assert_encloses(result["imag"], true.imag, f"1e-{digits}")

    def test_ordinary(self) -> None:
        self.check(ORDINARY, 30)
        self.check(ORDINARY, 100)

    def test_awkward_on_two_threads(self) -> None:
        self.check(AWKWARD, 20, "--threads", "2")

    def test_ends(self) -> None:
        self.check(ENDS, 22)

    def test_algebraic_ends(self) -> None:
        self.check(ALGEBRAIC, 30)
        self.assertLess(self.integrate("0,1", "sqrt(1-t^2)")["evaluations"], 40)
        self.assert_edits_refused(str(self.folder / "integral.json"), [
            (put(expression="sqrt(1-t^2)+1e-99/(1-t)"), 3), (put(expression="sqrt(t^2-1)"), 3),
            (put(expression="sqrt(1-t^2)+1e-99*sqrt(t-1/2)"), 3)])

    def test_logarithmic_ends(self) -> None:
        self.check([("0,inf", "log(t)^2/(1+t^2)", "pi^3/8"), ("1,inf", "log(t)/t^3", "1/4")], 20)

    def test_parity(self) -> None:
        self.check(EVEN + NOT_EVEN, 20)
        self.integrate("-1,1", "t^2")
        self.assert_edits_refused(str(self.folder / "integral.json"), [
            (put(expression="t*abs(t)"), 3), (put(expression="max(t,0)^2"), 3),
            (put(expression="t^2+0*sqrt(t)"), 3), (put(interval=["-2", "1"]), 3)])

    def test_pieces_and_special_functions(self) -> None:
        self.check(PIECES, 30)

    def test_the_unknown_of_a_drop_reaches_the_search(self) -> None:
        self.assertIn(run("integrate", "besselk(0,t)*exp(t)*lambertw(t)/t^2", "--on", "1,inf",
                          "--digits", "12").returncode, (0, 3))

    def test_thousands_of_jumps(self) -> None:
        self.check([("0,8", "floor(exp(t))", "8*2980-loggamma(2981)")], 15)

    def test_waves(self) -> None:
        self.check(WAVES, 30)
        self.check(WAVES[2:4], 300)

    def test_the_still_part_of_a_squared_wave_takes_few_samples(self) -> None:
        result = self.integrate("0,inf", "besselj(1,t)^2/t", "--digits", "30")
        self.assert_encloses(result, value("1/2"), "1e-30")
        self.assertLess(result["evaluations"], 1300)

    def test_a_higher_frequency_costs_no_more(self) -> None:
        slow, fast = (self.json("integrate", f"cos({w}*t)/(1+t^2)", "--on", "1,inf")["evaluations"]
                      for w in ("10", "1e9"))
        self.assertLess(fast, 1.5 * slow)

    def test_complex(self) -> None:
        self.check(COMPLEX, 30)
        self.assert_fails(3, "t = ", "integrate", "log(t)", "--on", "-1,1")

    def test_principal_values(self) -> None:
        self.check([("-inf,1", "exp(t)/t", "ei(1)"), ("0,inf", "1/(t^2-2)", "0"),
                    ("0,2", "tan(t)", "-log(-cos(2))")], 30, "--principal")
        # In the second, the double poles cancel when f is folded about 0.
        for integrand in "1/t^2", "1/t+1/(t-1/4)^2-1/(t+1/4)^2":
            self.assert_fails(1, "diverges", "integrate", integrand, "--on", "-1,1", "--principal")

    def test_relative(self) -> None:
        for on, integrand, exact in [("-900,-890", "exp(t)", "exp(-890)-exp(-900)"),
                                     ("0,inf", "t^800*exp(-t)", "factorial(800)")]:
            result = self.integrate(on, integrand, "--relative", "--digits", "20")
            self.assert_encloses(result, value(exact), value(exact) * value("1e-20"))
            self.assertLess(result["evaluations"], 3000)

    def test_divergence_names_the_end(self) -> None:
        for on, integrand, end in [("0,1", "t/(1-t)", "1"), ("0,inf", "1/(1+t)", "inf"),
                                   ("-inf,inf", "t/(1+t^2)", "-inf"), ("-1,2", "1/t", "0, inside"),
                                   ("3,inf", "1/t^2+sqrt(2^-254)", "inf"),
                                   ("1,inf", "sin(t)", "inf"), ("1,inf", "sin(t)^2/t", "inf"),
                                   ("2,inf", "sin(t)/(sqrt(t)+sin(t))", "inf")]:
            self.assert_fails(1, f"diverges as t tends to {end}",
                              "integrate", integrand, "--on", on)

    def test_convergence_by_jumps_is_not_called_divergence(self) -> None:
        for args in [], ["--map", "psi2"]:
            self.assertIn(run("integrate", "sign(sin(t))/t", "--on", "1,inf", *args).returncode,
                          (0, 3))

    def test_a_refusal_gives_the_wider_enclosure(self) -> None:
        done = run("integrate", "(t-floor(t))/t^2", "--on", "1,inf")
        self.assertEqual((done.returncode, done.stdout), (3, ""))
        lower, upper = re.findall(r"proved to lie in \[(\S+), (\S+)\]", done.stderr)[0]
        self.assert_encloses({"lower": lower, "upper": upper}, value("1-euler"), "0.1")

    def test_edited_certificates_are_refused(self) -> None:
        self.integrate("0,inf", "sin(t)/t")
        path = str(self.folder / "integral.json")
        self.assert_edits_refused(path, [
            (put(lower="1.5708", upper="1.6"), 1), (put(expression="2*sin(t)/t"), 1),
            (put(lower="pi/2", upper="pi/2"), 3), (put(expression="sin(t)"), 3),
            (put(expression="sin(t)/t+1e-99/(t-1e9)"), 3), (put(interval=["-inf", "inf"]), 3),
            (put(plan={"method": "negligible"}), 3), (put(plan={"method": "guess"}), 2),
            (put(plan=None), 2), (put(upper=None), 2), (put(expression="i*sin(t)/t"), 2),
        ])
        self.integrate("-1,2", "1/t", "--principal")
        self.assert_edits_refused(path, [(put(principal=False), 3)])
